import { expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { component, overset, rectangle } from '../../host/verify/grids.ts';
import { addManufacturedFlow } from '../../host/verify/manufactured-flow.ts';
import { addErrorMeasure } from '../../host/verify/parts.ts';
import { complaintOf, measureGraph } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { example, orderOf, withParameters } from './support.ts';

/** A solid below y = 0, and above it a solid or a flow, on points that do not match. */
function layers({ cells, ratio, flows = false, gap = 0, coupled = true }) {
  const graph = new GraphBuilder(catalogue);
  const side = (grid, conductivity, diffusivity) => {
    const value = `cos(2*x + t)*(1 + y^2) + sin(2*y)*(1 + t*x)*${Math.min(1, ratio) / conductivity}`;
    const conditions = [
      graph.add('physics.fixed-value'),
      graph.add('physics.interface'),
      graph.add('physics.exact-solution', { value }),
    ];
    return graph.add(
      'physics.heat-transport',
      { conductivity, diffusivity },
      { inputs: { grid, conditions } },
    );
  };
  const below = overset(graph, [
    component(graph, rectangle(graph, [0, -1], [1, -gap], { top: 'interface' }), [cells, cells]),
  ]);
  const above = overset(graph, [
    component(graph, rectangle(graph, [0, 0], [1, 1], { bottom: 'interface' }), [1.25 * cells, cells]),
  ]);
  const first = side(below, ratio, Math.sqrt(ratio));
  let second = coupled ? side(above, 1, 0.1) : undefined;
  if (flows) {
    const solution = { velocity: ['y*(1 + t)', 0], pressure: 'x' };
    const flow = addManufacturedFlow(graph, above, {
      solution,
      flow: {},
      boundaries: { 'physics.wall': { boundaries: ['wall', 'interface'] } },
    });
    second = graph.add('coupler.boussinesq', {}, { inputs: { flow, heat: second } });
  }
  const model = coupled ? graph.add('coupler.conjugate-heat', {}, { inputs: { first, second } }) : first;
  addErrorMeasure(
    graph,
    graph.add('stepper.adams', { endTime: 1, step: 'fixed', stepSize: 0.25 / cells }, { inputs: { model } }),
    'temperature',
  );
  return graph.build();
}

test.each([
  [0.001, false],
  [1, false],
  [1000, false],
  [0.001, true],
  [1000, true],
])(
  'a conductivity ratio of %d converges at second order in space and time (flow: %s)',
  async (ratio, flows) => {
    expect(
      await orderOf(16, async (cells) => (await measureGraph(layers({ cells, ratio, flows }))).temperature),
    ).toBeGreaterThan(1.75);
  },
);

test.each([0.001, 10, 1000])(
  'concentric rings with a ratio of %d reach the exact steady state at second order',
  async (ratio) => {
    const error = async (resolution) =>
      (await measureGraph(example('conjugate-heat'), { overrides: { ratio, resolution } })).error;
    expect(await orderOf(0.5, error)).toBeGreaterThan(1.75);
  },
);

test('domains that do not touch, a lone interface and explicit steps are refused', async () => {
  expect(await complaintOf(layers({ cells: 8, ratio: 1, gap: 0.2 }))).toMatch(
    /passes through \(.*\), and that of the other does not/,
  );
  expect(await complaintOf(layers({ cells: 8, ratio: 1, coupled: false }))).toMatch(
    /Nothing lies beyond this interface/,
  );
  expect(
    await complaintOf(withParameters(example('conjugate-heat'), 'stepper', { scheme: 'explicit' })),
  ).toMatch(/semi-implicit/);
});
