import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { convergenceOf } from '../../engine/study/convergence.ts';
import { withValues } from '../../engine/study/graphs.ts';
import { studyResults } from '../../engine/study/results.ts';
import { estimateError } from '../../engine/study/richardson.ts';
import { proposeStudy, withFinerGrid } from '../../host/study/design.ts';
import { inTurn } from '../../host/verify/case.ts';
import { runGraph } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { example } from '../physics/support.ts';

const levels = (values, resolutions = [1, 2, 4]) =>
  values.map((value, n) => ({ value, resolution: resolutions[n] }));
const propose = (graph, resolutions?) =>
  proposeStudy({ graph, contents: () => undefined }, { kind: 'convergence', resolutions });

function conclude(design, summaries) {
  const runs = summaries.map((summary, id) => ({ id, status: summary.status, summary }));
  return convergenceOf(studyResults({ ...design, runs }, runs));
}

async function study(given, resolutions?) {
  const { graph, design } = propose(given, resolutions);
  const run = (values) => runGraph(withValues(graph, design.parameters, values), { threads: 1 });
  return conclude(design, await inTurn(design.points, run));
}

test('the order and limit of a power law are found at any ratios of refinement', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(
    between(0.6, 6),
    between(1.1, 3),
    between(1.1, 3),
    between(0.1, 9),
    (power, a, b, size) => {
      const resolutions = [1, a, a * b];
      const values = resolutions.map((resolution) => 3 - size / resolution ** power);
      const { order, extrapolated, uncertainty, verdict } = estimateError(levels(values, resolutions), power);
      expect([order, extrapolated, uncertainty, verdict]).toEqual([
        expect.closeTo(power, 6),
        expect.closeTo(3, 6),
        expect.closeTo(1.25 * (3 - values[2]), 6),
        'converging',
      ]);
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  [
    'too fast',
    [17, 2, 1.0625],
    { verdict: 'uneven', order: expect.closeTo(4), uncertainty: expect.closeTo(0.9375) },
  ],
  ['too slow', [5, 3, 2], { verdict: 'uneven', order: expect.closeTo(1), uncertainty: expect.closeTo(3) }],
  ['swinging', [1, 3, 2.5], { verdict: 'oscillating', uncertainty: 6 }],
  ['at rest', [2, 2, 2], { verdict: 'unchanged', uncertainty: 0 }],
])('results that are %s', (_, values, expected) => {
  expect(estimateError(levels(values), 2)).toMatchObject(expected);
});

test.each([[[1, 2, 3]], [[1, 2, 5]], [[1, 2, -1]], [[1, 1, 2]]])(
  '%j gets no interval, and a warning',
  (values) => {
    const summaries = values.map((drag, n) => ({
      status: 'completed',
      measures: { drag },
      points: n,
      steps: n,
      diagnostics: [],
    }));
    const { estimates, warnings } = conclude(propose(example('drag-curve'), [1, 2, 4]).design, summaries);
    expect(estimates[0].interval).toBeUndefined();
    expect(warnings).toEqual([expect.stringMatching(/^drag: It is not converging:/)]);
  },
);

test('a fixed grid or step, and too few results, are warned of', () => {
  const { design } = propose(example('drag-curve'));
  const summaries = [4, 2, 1.2].map((drag) => ({
    status: 'completed',
    measures: { drag },
    points: 9,
    steps: 5,
    diagnostics: [],
  }));
  expect(conclude(design, summaries).warnings.join()).toMatch(/did not grow.*same time steps/);
  expect(conclude(design, summaries.with(0, { status: 'failed', diagnostics: [] })).warnings.join()).toMatch(
    /needs three/,
  );
});

test('resolutions follow the graph’s own, and can be added to', () => {
  const { design } = propose(withValues(example('drag-curve'), ['resolution'], [0.7]));
  expect(withFinerGrid(design).points.flat()).toEqual([0.7, 0.98, 1.4, 2]);
  expect(() => propose(example('drag-curve'), [1, 2])).toThrow('3 to 12');
  expect(() => propose(example('drag-curve'), [1, 1.05, 2])).toThrow('at least 1.1 times');
});

test('a graph without a resolution is refined in space and time, and its interval holds the exact value', async () => {
  const graph = new GraphBuilder(catalogue);
  const mapping = graph.add('geometry.rectangle', {
    lower: [0, 0],
    upper: [1, 1],
    left: 'wall',
    right: 'wall',
  });
  const grids = graph.add('grid.component', { spacing: 0.1 }, { inputs: { mapping } });
  const conditions = [
    graph.add('physics.fixed-value', { value: 0 }),
    graph.add('physics.initial-value', { value: 'sin(pi*x)*sin(pi*y)' }),
  ];
  const inputs = { grid: graph.add('grid.overset', {}, { inputs: { grids } }), conditions };
  const model = graph.add('physics.heat-transport', { diffusivity: 0.1 }, { inputs });
  const solution = graph.add(
    'stepper.adams',
    { endTime: 1, step: 'fixed', stepSize: 0.1 },
    { inputs: { model } },
  );
  expect(() => propose(graph.build())).toThrow('no measure');
  const series = graph.add(
    'output.probe',
    { field: 'temperature', position: [0.5, 0.5] },
    { inputs: { solution } },
  );
  graph.add('output.statistics', { final: 'middle' }, { inputs: { series } });
  const { estimates, warnings } = await study(graph.build());
  const [{ verdict, value, uncertainty, extrapolated }] = estimates;
  const exact = Math.exp(-0.2 * Math.PI ** 2);
  expect([verdict, warnings]).toEqual(['converging', []]);
  expect(uncertainty / Math.abs(value - exact)).toBeCloseTo(1.25, 1);
  expect(Math.abs(extrapolated - exact)).toBeLessThan(uncertainty / 20);
});

test('the interval holds the drag of Schäfer and Turek’s 2D-1, on coarse grids', {
  timeout: 400_000,
}, async () => {
  const steady = withValues(example('cylinder-channel'), ['peakInflow', 'referenceSpeed'], [0.3, 0.2]);
  const { interval, gci } = (await study(steady, [0.6, 0.8, 1])).estimates.find(
    ({ measure }) => measure === 'drag',
  );
  expect(interval[0]).toBeLessThan(5.57953523384);
  expect(interval[1]).toBeGreaterThan(5.57953523384);
  expect(gci).toBeLessThan(0.01);
});
