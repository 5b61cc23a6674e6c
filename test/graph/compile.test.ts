import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emptyGraph } from '../../engine/graph/document.ts';
import {
  changeGraphParameter,
  removeElements,
  setBypassed,
  setNodeParameter,
} from '../../engine/graph/edits.ts';
import { validateGraph } from '../../engine/graph/schema.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { chosen, errorsOf, flowGraph, gridsOf, physicsOf, wire } from './flow-graph.ts';

const set = (node, name, value) => (graph) => setNodeParameter(graph, node, name, value);
const wired =
  (...ends) =>
  (graph) => ({ ...graph, wires: [...graph.wires, wire(...ends)] });
const parameter = (index, change) => (graph) => changeGraphParameter(graph, index, change);

test('a sound graph gives a plan that is plain data, with its size and its steps in order', () => {
  const { diagnostics, plan, estimate, steps, parameters } = compile(flowGraph());
  expect(diagnostics).toEqual([]);
  expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
  expect(parameters).toEqual({ radius: 0.15, viscosity: 0.02, endTime: 0.3 });
  const pointsOf = (id) => steps.find(({ node }) => node === id).points;
  expect(pointsOf('background')).toBe(51 * 21);
  expect(estimate.points).toBe(pointsOf('background') + pointsOf('collar'));
  const order = steps.map(({ node }) => node);
  for (const { from, to } of flowGraph().wires)
    expect(order.indexOf(from.node)).toBeLessThan(order.indexOf(to.node));
});

test('an override may be an expression, and a misspelt one is refused', () => {
  expect(physicsOf(flowGraph(), { viscosity: 'radius/3' }).system.models[0].viscosity).toBeCloseTo(0.05, 14);
  expect(errorsOf(flowGraph(), { viscocity: 1 })[0].message).toMatch(/Did you mean “viscosity”/);
});

test.each([
  [
    'a missing wire',
    (graph) => removeElements(graph, chosen('overset')),
    { node: 'flow', port: 'grid' },
    /“Flow”, input “Grid”: No wire.*Wire it from/,
  ],
  [
    'a cycle',
    (graph) => wired('stretch', 'mapping', 'stretch', 'mapping')(removeElements(graph, chosen('ring'))),
    { node: 'stretch', source: 'stretch' },
    /cycle: “Stretch” → “Stretch”. Remove/,
  ],
  [
    'a boundary with no condition',
    set('walls', 'boundaries', ['wall']),
    { node: 'flow', port: 'conditions' },
    /“body” has no condition. Wire in/,
  ],
  [
    'a misspelt boundary',
    set('walls', 'boundaries', ['wall', 'bodi']),
    { node: 'walls', parameter: 'boundaries' },
    /Did you mean “body”/,
  ],
  [
    'a negative viscosity',
    parameter(1, { value: -1 }),
    { node: 'flow', parameter: 'viscosity' },
    /gives -1.*above 0/,
  ],
  [
    'a misspelt name',
    set('ring', 'centre', [1, '4*raduis']),
    { node: 'ring', entry: 1, span: { start: 2, end: 8 } },
    /Did you mean “radius”/,
  ],
  [
    'time in a constant',
    parameter(1, { value: '1 + t' }),
    { node: 'flow', parameter: 'viscosity' },
    /depends on t, but a constant/,
  ],
  ['z in the plane', set('inflow', 'velocity', ['z', 0]), { node: 'inflow', entry: 0 }, /depends on z/],
  ['a division by zero', parameter(0, { value: '1/0' }), { parameter: 'radius' }, /finite number/],
  [
    'a parameter defined by itself',
    parameter(0, { value: '2*radius' }),
    { parameter: 'radius' },
    /radius → radius/,
  ],
  [
    'a wire of the wrong type',
    wired('channel', 'mapping', 'overset', 'grids'),
    { node: 'overset', source: 'channel' },
    /takes the type/,
  ],
  [
    'two wires into one input',
    wired('channel', 'mapping', 'collar', 'mapping'),
    { node: 'collar', port: 'mapping' },
    /takes one wire/,
  ],
  ['an unknown setting', set('flow', 'viscosty', 1), { node: 'flow' }, /Did you mean “viscosity”/],
  ['a grid too large for the machine', set('background', 'spacing', 1e-6), { node: 'background' }, /GB/],
])('%s gets one message, with its place and a remedy', (_, spoil, place, message) => {
  const graph = spoil(flowGraph());
  expect(errorsOf(graph)).toEqual([
    expect.objectContaining({ ...place, message: expect.stringMatching(message) }),
  ]);
  expect(compile(graph).plan).toBeUndefined();
});

test('a formula may use the variables of its node, which hide a graph parameter of that name', () => {
  const curve = {
    id: 'curve',
    type: 'geometry.formula-curve',
    version: 1,
    position: { x: 0, y: 0 },
    parameters: { x: 'k*cos(s)', y: 'sin(s)' },
  };
  const printWith = (...parameters) =>
    compile({ ...emptyGraph(), parameters: [{ name: 'k', value: 2 }, ...parameters], nodes: [curve] }).nodes
      .curve.fingerprint;
  expect(printWith()).toBeDefined();
  expect(printWith({ name: 's', value: 5 })).toBe(printWith());
});

test('an empty graph is told what it lacks', () => {
  expect(errorsOf(emptyGraph())[0].message).toMatch(/no stepper. Add/);
});

test('a faulty node that takes no part in the run only warns', () => {
  const graph = flowGraph();
  graph.nodes.push({ ...graph.nodes[2], id: 'spare', parameters: { innerRadius: -1 } });
  expect(compile(graph).diagnostics).toMatchObject([{ severity: 'warning', node: 'spare' }]);
  expect(physicsOf(graph)).toEqual(physicsOf(flowGraph()));
});

test('parameters that double in size at each step are refused before they are written out', () => {
  const parameters = Array.from({ length: 60 }, (_, at) => ({
    name: `p${at}`,
    value: at === 0 ? 'x' : `sin(p${at - 1})*cos(p${at - 1})`,
  }));
  expect(errorsOf({ ...flowGraph(), parameters: [...flowGraph().parameters, ...parameters] })).toMatchObject([
    { message: expect.stringMatching(/Written out in full.*limit is/) },
  ]);
});

describe('a bypassed node', () => {
  test('hands on its input', () => {
    const without = wired(
      'ring',
      'mapping',
      'collar',
      'mapping',
    )(removeElements(flowGraph(), chosen('stretch')));
    expect(physicsOf(setBypassed(flowGraph(), 'stretch', true))).toEqual(physicsOf(without));
    expect(physicsOf(without)).not.toEqual(physicsOf(flowGraph()));
  });

  test('takes with it the nodes that cannot do without it, and is not checked', () => {
    const graph = setBypassed(set('ring', 'innerRadius', -1)(flowGraph()), 'ring', true);
    const { nodes, diagnostics } = compile(graph);
    expect(Object.keys(nodes).filter((id) => nodes[id].leftOut)).toEqual(['ring', 'stretch', 'collar']);
    expect(gridsOf(graph).map(({ node }) => node)).toEqual(['background']);
    expect(diagnostics.filter(({ node }) => node === 'ring')).toEqual([]);
  });

  test('is named when the run cannot do without it', () => {
    expect(errorsOf(setBypassed(flowGraph(), 'overset', true))).toMatchObject([
      { node: 'stepper', message: expect.stringMatching(/“Overset” is bypassed. Switch/) },
    ]);
  });
});

test('whatever nodes, values and wires a file holds, compiling gives diagnostics and never throws', () => {
  const ids = fc.constantFrom('a', 'b', 'c', '__proto__', 'gone');
  const types = fc.oneof(
    fc.constantFrom(...catalogue.nodes.map(({ type }) => type)),
    fc.constantFrom('group.g', 'group.h', 'terminal.input', 'terminal.output', 'stepper.adams', 'odd'),
  );
  const names = fc.constantFrom(
    'value',
    'mapping',
    'grid',
    'shape',
    'model',
    'a',
    'centre',
    'boundaries',
    'points',
    'file',
    'constructor',
  );
  const value = fc.constantFrom(
    null,
    { a: 1 },
    [null, {}],
    0,
    -1,
    1e308,
    '',
    'a',
    true,
    [],
    [1],
    ['a', 'b'],
    [[1, 2], [3]],
  );
  const port = fc.record({ node: ids, port: names });
  const node = fc.record(
    {
      id: ids,
      type: types,
      bypassed: fc.constant(true),
      parameters: fc.dictionary(names, value, { maxKeys: 1 }),
    },
    { requiredKeys: ['id', 'type'] },
  );
  const sheet = fc.record({
    parameters: fc.array(fc.record({ name: names, value: fc.constantFrom(1, 'a', 'value', '(') }), {
      maxLength: 2,
    }),
    nodes: fc.uniqueArray(node, { selector: ({ id }) => id, maxLength: 4 }),
    wires: fc.array(fc.record({ from: port, to: port }), { maxLength: 6 }),
  });
  const property = fc.property(sheet, sheet, (top, inner) => {
    const { plan, diagnostics } = compile(
      validateGraph({ ...emptyGraph(), ...top, groups: [{ id: 'g', ...inner }] }),
    );
    expect(plan === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});
