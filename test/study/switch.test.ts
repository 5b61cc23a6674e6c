import { expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { portsOf } from '../../engine/graph/ports.ts';
import { proposeStudy } from '../../host/study/design.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { example } from '../physics/support.ts';

/** Two models on one grid, with the switch after them or after a stepper for each. */
function twoModels(isLate) {
  const graph = new GraphBuilder(catalogue).parameter('which', 1);
  const mapping = graph.add('geometry.rectangle', { left: 'wall', right: 'wall' });
  const grid = graph.add(
    'grid.overset',
    {},
    { inputs: { grids: graph.add('grid.component', {}, { inputs: { mapping } }) } },
  );
  const step = (model, id) => graph.add('stepper.adams', {}, { id, inputs: { model } });
  const alternatives = [2, 4].map((order) => {
    const conditions = graph.add('physics.fixed-value', {}, { id: `wall${order}` });
    const model = graph.add(
      'physics.heat-transport',
      { order },
      { id: `model${order}`, inputs: { grid, conditions } },
    );
    return isLate ? step(model, `stepper${order}`) : model;
  });
  const chosen = graph.add('study.switch', { choice: 'which' }, { id: 'switch', inputs: { alternatives } });
  graph.add('output.frames', {}, { inputs: { solution: isLate ? chosen : step(chosen, 'stepper') } });
  if (isLate)
    graph.add('output.probe', { field: 'temperature' }, { id: 'own', inputs: { solution: 'stepper4' } });
  return graph.build();
}

const leftOut = ({ nodes }) => Object.keys(nodes).filter((id) => nodes[id].leftOut);

test.each([
  [false, 1, 1, ['wall4', 'model4']],
  [false, 2, 2, ['wall2', 'model2']],
  [true, 1, 1, ['wall4', 'model4', 'stepper4', 'own']],
  [true, 2, 2, ['wall2', 'model2', 'stepper2']],
])('a switch (late: %s) at %i asks only its own needs of the grid', (isLate, which, layers, dormant) => {
  const compilation = compile(twoModels(isLate), { which });
  expect(compilation.diagnostics).toEqual([]);
  expect(compilation.plan.system.models[0].grid.layers).toBe(layers);
  expect(leftOut(compilation)).toEqual(dormant);
});

test.each([
  [3, /choice is 3, but the switch has 2 alternatives/],
  [0, /out of range/],
])('the choice %i blocks the run', (which, message) => {
  const { plan, diagnostics } = compile(twoModels(true), { which });
  expect(plan).toBeUndefined();
  expect(diagnostics).toMatchObject([
    { severity: 'error', node: 'switch', message: expect.stringMatching(message) },
  ]);
});

test('a switch takes the type of its alternatives, and tells those of one name apart', () => {
  const graph = twoModels(false);
  const { inputs, outputs } = portsOf(
    graph,
    catalogue,
    graph.nodes.find(({ id }) => id === 'switch'),
  );
  expect([inputs[0].type, outputs[0].type]).toEqual(['model', 'model']);
  for (const node of graph.nodes) node.label = 'Same';
  expect(compile(graph).nodes.switch.alternatives).toEqual(['Same 1', 'Same 2']);
});

test('compare-schemes sweeps over every scheme, each with a plan of its own', () => {
  const graph = example('compare-schemes');
  const { alternatives, points } = proposeStudy(
    { graph, contents: () => undefined },
    { kind: 'sweep' },
  ).design;
  expect(alternatives[0]).toEqual(graph.groups.map(({ title }) => title));
  expect(new Set(points.map(([scheme]) => scheme)).size).toBe(graph.groups.length);
  for (const [scheme, resolution] of points) {
    const { plan, diagnostics, nodes } = compile(graph, { scheme, resolution });
    expect(diagnostics).toEqual([]);
    expect(graph.groups.filter(({ id }) => !nodes[id].leftOut).map(({ id }) => `${id}/stepper`)).toEqual([
      plan.stepper.node,
    ]);
  }
});
