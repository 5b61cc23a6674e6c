import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entriesOf } from '../../engine/graph/shown-values.ts';
import { catalogue } from '../../nodes/index.ts';
import { freePosition } from '../../renderer/canvas/geometry.ts';
import { splitMessage } from '../../renderer/canvas/messages.ts';
import { scaleFor } from '../../renderer/inspector/slider-scale.ts';
import { pointAfter, pointsFromText, withSuggestion } from '../../renderer/inspector/values.ts';
import { searchNodes } from '../../renderer/palette/search.ts';
import { withToggled } from '../../renderer/state/boundaries.ts';

test('a slider never leaves the bounds, rises from left to right, and starts at the value', () => {
  const bounds = fc.constantFrom(
    {},
    { above: 0 },
    { min: 0 },
    { min: 1, integer: true },
    { above: 0, max: 3000 },
    { min: 0, max: 5000 },
  );
  const property = fc.property(
    fc.integer({ min: 1, max: 2000 }),
    fc.constantFrom(1, 1e-7),
    bounds,
    (count, unit, given) => {
      const anchor = given.integer ? count : count * unit;
      const scale = scaleFor(anchor, given);
      const values = Array.from({ length: 101 }, (_, step) => scale.valueAt(step / 100));
      expect(values).toEqual(values.toSorted((a, b) => a - b));
      expect(values[0] >= (given.min ?? -Infinity) && values[0] > (given.above ?? -Infinity)).toBe(true);
      expect(values[100]).toBeLessThanOrEqual(given.max ?? Infinity);
      expect(!given.integer || values.every(Number.isInteger)).toBe(true);
      expect(Math.abs(scale.valueAt(scale.fractionOf(anchor)) - anchor)).toBeLessThanOrEqual(
        (scale.high - scale.low) / 100,
      );
    },
  );
  fc.assert(property, { seed: 8 });
});

test('a range of several decades is walked by ratios', () => {
  expect([0, 0.5, 1].map(scaleFor(100, { range: [10, 1000] }).valueAt)).toEqual([10, 100, 1000]);
  expect([0, 0.3, 1].map(scaleFor(5, { range: [0, 1] }).valueAt)).toEqual([0, 0.3, 1]);
});

test.each([
  '0\t1.5\n2\t-3\n',
  'x,y\r\n0,1.5\r\n2,-3\r\n',
  '0;1,5\n2;−3',
  '0\t1,5\r\n2\t-3',
  '  0  1.5\n\n  2e0  -3',
  '0, 1.5\n2, -3',
])('pasted rows %j are points', (text) => {
  expect(pointsFromText(text, 2)).toEqual([
    [0, 1.5],
    [2, -3],
  ]);
});

test.each(['0.5', '1,5', 'a + b', '1 2 3\n4 5 6', ''])('%j is left to the cell', (text) => {
  expect(pointsFromText(text, 2)).toBeUndefined();
});

test('a new point lies between its neighbours, or carries on past the last', () => {
  const points = [
    [0, 'h'],
    [1, 0.1],
    [3, 0.2],
  ];
  expect([0, 1, 2].map((row) => pointAfter(points, row))).toEqual([
    [0.5, 'h'],
    [2, 0.15],
    [5, 0.3],
  ]);
});

test('a suggested name goes into the entry at fault, unless the text has moved on', () => {
  const found = {
    message: 'The name “raduis” is not known. Did you mean “radius”?',
    span: { start: 2, end: 8 },
    entry: 3,
  };
  expect(
    withSuggestion(
      [
        [0, 1],
        [2, '2*raduis + 1'],
      ],
      found,
    ),
  ).toEqual([
    [0, 1],
    [2, '2*radius + 1'],
  ]);
  expect(
    withSuggestion(
      [
        [0, 1],
        [2, '20*raduis'],
      ],
      found,
    ),
  ).toBeUndefined();
});

test('the first boundary that is picked takes the place of a default that the grid lacks', () => {
  const pick = (chosen, known) => withToggled(chosen, 'pipe', known, ['wall']);
  expect(pick(['wall'], ['duct', 'pipe'])).toEqual(['pipe']);
  expect(pick(['wall'], ['wall', 'pipe'])).toEqual(['wall', 'pipe']);
  expect(pick(['wall'], [])).toEqual(['wall', 'pipe']);
  expect(pick(['flap'], ['duct', 'pipe'])).toEqual(['flap', 'pipe']);
  expect(pick(['duct', 'pipe'], ['duct', 'pipe'])).toEqual(['duct']);
});

test('a spatial vector follows the dimension, and takes a missing entry from its default', () => {
  const parameter = { spatial: true, components: ['x', 'y', 'z'], default: [7, 8, 9] };
  expect([
    entriesOf(parameter, [1, 2], 3),
    entriesOf(parameter, [1, 2, 3], 2),
    entriesOf(parameter, 'odd'),
  ]).toEqual([
    [1, 2, 9],
    [1, 2],
    [7, 8],
  ]);
});

test.each([
  ['wall', 'Wall'],
  ['grid comp', 'Component grid'],
  ['anulus', 'Annulus'],
  ['INCOMP', 'Incompressible flow'],
  ['strouhal', 'Statistics'],
])('a search for “%s” finds %s first', (query, label) => {
  expect(searchNodes(catalogue.nodes, query)[0].label).toBe(label);
});

test('a search for nonsense finds nothing', () => expect(searchNodes(catalogue.nodes, 'qqzz')).toEqual([]));

test('pasted nodes cover none that are there', () => {
  const nodes = [0, 250, 500].map((x) => ({ position: { x, y: 0 } }));
  const shape = nodes.map(({ position }) => position);
  expect(Math.abs(freePosition(nodes, { x: 10, y: 0 }, shape).y)).toBeGreaterThan(150);
  expect(freePosition(nodes, { x: 900, y: 0 }, shape)).toEqual({ x: 900, y: 0 });
});

test('only the compiler’s heading is split from a message', () => {
  expect(splitMessage('“A: b”, input “Grid”: No wire.')).toEqual({
    place: '“A: b”, input “Grid”',
    text: 'No wire.',
  });
  expect(splitMessage('“A” and “B” do not overlap: move one.').place).toBeUndefined();
});
