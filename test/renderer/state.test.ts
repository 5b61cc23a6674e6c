import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyGraph } from '../../engine/graph/document.ts';
import { meaningOf } from '../../engine/graph/meaning.ts';
import { applicableParameters, evaluatedValue } from '../../engine/graph/shown-values.ts';
import { joinSeries } from '../../host/protocol.ts';
import { numericFrom } from '../../renderer/inspector/values.ts';
import { recorded, redone, startHistory, undone } from '../../renderer/state/history.ts';
import { serial } from '../../renderer/state/serial.ts';

test('the edits of one gesture are undone together', () => {
  const edits = [['a', 'typing'], ['ab', 'typing'], ['moved', 'drag'], ['one'], ['two']];
  const history = edits.reduce((old, [state, gesture]) => recorded(old, state, gesture), startHistory(''));
  expect(history.past).toEqual(['', 'ab', 'moved', 'one']);
  expect(redone(undone(history)).present).toBe('two');
});

test('an edit after an undo starts a new step and drops what was undone', () => {
  const typed = recorded(recorded(startHistory(''), 'x'), 'a', 'typing');
  expect(recorded(undone(typed), 'b', 'typing')).toMatchObject({ past: ['', 'x'], present: 'b', future: [] });
});

test('calls made during a serial task share one further run, also after a failure', async () => {
  const gates = [];
  const run = serial(() => new Promise((resolve, reject) => gates.push({ resolve, reject })));
  const all = Promise.all([run(), run(), run()]);
  expect(gates).toHaveLength(1);
  gates[0].resolve();
  await expect.poll(() => gates.length).toBe(2);
  gates[1].reject(new Error('lost'));
  await expect(all).rejects.toThrow('lost');
  run();
  expect(gates).toHaveLength(3);
});

test('results go stale with values, but not with layout, labels or key order', () => {
  const graph = (node) => ({
    ...emptyGraph(),
    nodes: [{ id: 'a', type: 't', position: { x: 0, y: 0 }, ...node }],
  });
  const meaning = meaningOf(graph({ parameters: { p: 1, q: 2 } }));
  expect(meaningOf(graph({ label: 'A', position: { x: 9, y: 9 }, parameters: { q: 2, p: 1 } }))).toBe(
    meaning,
  );
  expect(meaningOf(graph({ parameters: { p: 1, q: 3 } }))).not.toBe(meaning);
});

test('new samples join the series of their node', () => {
  const piece = (node, ...times) => ({
    node,
    times: Float64Array.from(times),
    channels: [{ name: 'drag', values: Float64Array.from(times, (time) => 2 * time) }],
  });
  expect(joinSeries([piece('a', 1, 2), piece('b', 3), piece('a', 3)])).toEqual([
    piece('a', 1, 2, 3),
    piece('b', 3),
  ]);
});

test('typed text always reads back as it was typed', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123.-+e x'), maxLength: 6 });
  fc.assert(
    fc.property(text, (typed) => String(JSON.parse(JSON.stringify(numericFrom(typed)))) === typed),
    { seed: 1, numRuns: 2000 },
  );
  expect(numericFrom('0.25')).toBe(0.25);
});

test('only a sound constant expression shows a value', () => {
  const values = ['2*radius', '2*', 'radius*t', '1e-3', '', 'constructor'].map((text) =>
    evaluatedValue(text, { radius: 0.5 }),
  );
  expect(values).toEqual([1, undefined, undefined, undefined, undefined, undefined]);
});

test('a parameter applies only while its condition holds', () => {
  const parameters = [
    { name: 'mode', default: 'auto' },
    { name: 'step', when: { parameter: 'mode', isOneOf: ['fixed'] } },
  ];
  const shown = (values) =>
    applicableParameters({ parameters: values }, { parameters }).map(({ name }) => name);
  expect(shown({})).toEqual(['mode']);
  expect(shown({ mode: 'fixed' })).toEqual(['mode', 'step']);
});
