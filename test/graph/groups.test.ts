import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emptyGraph } from '../../engine/graph/document.ts';
import {
  addNote,
  changeGraphParameter,
  removeElements,
  renameNode,
  setBypassed,
  setNodeParameter,
} from '../../engine/graph/edits.ts';
import { readGraph, writeGraph } from '../../engine/graph/file.ts';
import { copyFragment, pasteFragment } from '../../engine/graph/fragment.ts';
import { groupNodes, removeFromSheet, ungroupNode } from '../../engine/graph/grouping.ts';
import {
  promoteParameter,
  removeGraphParameter,
  renameGraphParameter,
} from '../../engine/graph/parameter-edits.ts';
import { changeSheet, findNode } from '../../engine/graph/sheets.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { catalogueOf, chosen, errorsOf, flowGraph, gridsOf, physicsOf, wire } from './flow-graph.ts';

const ORIGIN = { x: 0, y: 0 };
const group = (graph, ids, path = '') => groupNodes(graph, catalogueOf(graph), path, chosen(...ids));
const ungroup = (graph, path) => ungroupNode(graph, catalogueOf(graph), path);
const copy = (graph, ...ids) =>
  readGraph(writeGraph(copyFragment(graph, catalogueOf(graph), '', chosen(...ids))));
const paste = (graph, fragment, path = '') => pasteFragment(graph, catalogue, path, fragment, ORIGIN);
const cylinder = () => group(flowGraph(), ['ring', 'stretch', 'collar']);
const radiiOf = (graph) =>
  gridsOf(graph)
    .slice(1)
    .map(({ mapping }) => mapping.source.innerRadius);

function twoCylinders() {
  const graph = paste(cylinder(), copy(cylinder(), 'group'));
  return { ...graph, wires: [...graph.wires, wire('group-2', 'grid', 'overset', 'grids')] };
}

test('any grouping, also of groups, leaves the physics as it was, and so does ungrouping', () => {
  const expected = physicsOf(flowGraph());
  const picks = fc.array(fc.array(fc.nat(20), { minLength: 1, maxLength: 8 }), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(picks, (rounds) => {
    let graph = flowGraph();
    for (const round of rounds)
      graph = group(
        graph,
        round.map((at) => graph.nodes[at % graph.nodes.length].id),
      );
    expect(physicsOf(readGraph(writeGraph(graph)))).toEqual(expected);
    while (graph.groups) graph = ungroup(graph, graph.nodes.find(({ type }) => type.startsWith('group.')).id);
    expect(physicsOf(graph)).toEqual(expected);
    expect(graph.nodes).toHaveLength(flowGraph().nodes.length);
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
});

test('a group has the ports that its wires crossed, and the parameters that its nodes used', () => {
  expect(catalogueOf(group(flowGraph(), ['flow', 'inflow'])).nodes.at(-1)).toMatchObject({
    inputs: [
      { type: 'overset-grid', multiple: false, optional: false },
      { type: 'flow-condition', multiple: true },
      { label: 'Conditions 2' },
    ],
    outputs: [{ label: 'Model', type: 'model' }],
    parameters: [{ name: 'viscosity', default: 0.02 }],
  });
});

test('each instance has its own values, and an edit inside reaches them all', () => {
  const graph = setNodeParameter(twoCylinders(), 'group-2', 'radius', 'radius/2 + 0.025');
  expect(graph.groups).toHaveLength(1);
  expect(radiiOf(graph)).toEqual([0.15, 0.1]);
  expect(radiiOf(setNodeParameter(graph, 'group/ring', 'innerRadius', '2*radius'))).toEqual([0.3, 0.2]);
  expect(compile(graph).nodes['group-2']).toMatchObject({
    parameters: { radius: 0.1 },
    preview: { node: 'group-2/collar' },
  });
  const ungrouped = ungroup(graph, 'group-2');
  expect(findNode(ungrouped, 'ring').parameters.outerRadius).toBe('(radius/2 + 0.025) + 0.22');
  expect(physicsOf(ungrouped)).toEqual(physicsOf(graph));
});

test('an instance with no value takes the default, whatever the graph has under that name', () => {
  const graph = changeGraphParameter(setNodeParameter(twoCylinders(), 'group-2', 'radius', undefined), 0, {
    value: 0.2,
  });
  expect(radiiOf(graph)).toEqual([0.2, 0.15]);
});

test('a bypassed instance is left out', () => {
  expect(radiiOf(setBypassed(twoCylinders(), 'group', true))).toHaveLength(1);
});

describe('a diagnostic finds', () => {
  test('the node inside the one instance that is at fault, through any nesting', () => {
    const nested = renameNode(
      group(setNodeParameter(twoCylinders(), 'group-2', 'radius', -0.1), ['group-2']),
      'group-3',
      'Outer',
    );
    expect(errorsOf(nested)).toMatchObject([
      {
        node: 'group-3/group-2/ring',
        parameter: 'innerRadius',
        message: expect.stringMatching(/^“Outer › Group 2 › Ring”, parameter “Inner radius”/),
      },
    ]);
  });

  test('an instance that leads nowhere, and not its inside', () => {
    expect(compile(paste(cylinder(), copy(cylinder(), 'group'))).diagnostics).toMatchObject([
      { severity: 'warning', node: 'group-2' },
    ]);
  });

  test('a faulty value on the instance', () => {
    expect(errorsOf(setNodeParameter(cylinder(), 'group', 'radius', '2*radios'))).toMatchObject([
      { node: 'group', parameter: 'radius', span: { start: 2, end: 8 } },
    ]);
  });

  test('an unwired input on the instance, once', () => {
    const graph = group(flowGraph(), ['collar']);
    expect(errorsOf(removeElements(graph, chosen('stretch')))).toMatchObject([
      {
        node: 'group',
        port: 'mapping',
        message: expect.stringMatching(/^“Group”, input “Mapping”: No wire/),
      },
    ]);
  });
});

describe('limits', () => {
  const instance = (id, of) => ({ id, type: `group.g${of}`, version: 1, position: ORIGIN, parameters: {} });
  const tower = (depth, width) => ({
    ...emptyGraph(),
    nodes: [instance('top', 0)],
    groups: Array.from({ length: depth }, (_, level) => ({
      ...emptyGraph(),
      id: `g${level}`,
      nodes: level + 1 < depth ? Array.from({ length: width }, (_, at) => instance(`n${at}`, level + 1)) : [],
    })),
  });
  const messagesOf = (graph) =>
    errorsOf(graph)
      .map(({ message }) => message)
      .join('\n');

  test('eight levels are allowed, and nine are not', () => {
    expect(messagesOf(tower(8, 1))).not.toMatch(/nest/);
    expect(messagesOf(tower(9, 1))).toMatch(/nest more than 8 deep/);
    let graph = flowGraph();
    for (let level = 0; level < 8; level++) graph = group(graph, [graph.nodes.at(-1).id]);
    expect(() => group(graph, [graph.nodes.at(-1).id])).toThrow(/more than 8 deep/);
  });

  test('a small file that would grow to billions of nodes is refused', () => {
    expect(messagesOf(tower(8, 50))).toMatch(/more than 5000 nodes/);
  });

  test('so is one whose wires multiply at a terminal', () => {
    const many = (type) => Array.from({ length: 900 }, (_, at) => ({ ...instance(`n${at}`), type }));
    const graph = tower(1, 0);
    graph.nodes.push(...many('physics.wall'));
    graph.wires = many().map(({ id }) => wire(id, 'condition', 'top', 'in'));
    graph.groups[0].nodes = [
      { ...instance('in'), type: 'terminal.input' },
      ...many('physics.incompressible-flow'),
    ];
    graph.groups[0].wires = many().map(({ id }) => wire('in', 'value', id, 'conditions'));
    expect(messagesOf(graph)).toMatch(/more than 25000 wires/);
  });

  test('a group cannot hold itself', () => {
    const graph = tower(2, 1);
    graph.groups[1].nodes.push(instance('again', 0));
    expect(messagesOf(graph)).toMatch(/holds itself/);
    expect(() => paste(cylinder(), copy(cylinder(), 'group'), 'group')).toThrow(/cannot hold itself/);
  });
});

test('a removed terminal takes the outer wires with it, and the last instance its group', () => {
  expect(
    removeFromSheet(twoCylinders(), 'group', chosen('grid')).wires.filter(({ from }) =>
      from.node.startsWith('group'),
    ),
  ).toEqual([]);
  expect(removeFromSheet(twoCylinders(), '', chosen('group')).groups).toHaveLength(1);
  expect(removeFromSheet(cylinder(), '', chosen('group')).groups).toBeUndefined();
});

describe('pasting', () => {
  test('brings the parameters that the nodes need, and those that these need, but changes none', () => {
    const source = changeGraphParameter(flowGraph(), 0, { value: '5*viscosity' });
    const target = { ...emptyGraph(), parameters: [{ name: 'viscosity', value: 0.04 }] };
    const { parameters, nodes } = compile(paste(target, copy(source, 'ring', 'stretch')));
    expect(parameters).toEqual({ viscosity: 0.04, radius: 0.2 });
    expect(nodes.stretch.preview.components[0].mapping.source.innerRadius).toBe(0.2);
  });

  test('keeps apart two groups of one name that differ', () => {
    const other = setNodeParameter(cylinder(), 'group/stretch', 'ratio', 5);
    const graph = paste(paste(cylinder(), copy(other, 'group')), copy(other, 'group'));
    expect(graph.groups.map(({ title }) => title)).toEqual(['Group', 'Group 2']);
    expect(
      ['group', 'group-2', 'group-3'].map((id) => findNode(graph, `${id}/stretch`).parameters.ratio),
    ).toEqual([2, 5, 5]);
  });

  test('keeps apart two files of one name that differ, and leaves unused files behind', () => {
    const withFile = (digit) => ({
      ...emptyGraph(),
      nodes: [
        {
          id: 'wing',
          type: 'geometry.imported-curve',
          version: 1,
          position: ORIGIN,
          parameters: { file: 'wing.dat' },
        },
      ],
      files: ['wing.dat', `spare${digit}.dat`].map((name) => ({ name, hash: digit.repeat(64) })),
    });
    const graph = paste(withFile('1'), copy(withFile('2'), 'wing'));
    expect(graph.files.slice(2)).toEqual([{ name: graph.nodes[1].parameters.file, hash: '2'.repeat(64) }]);
    expect(graph.nodes[1].parameters.file).not.toBe('wing.dat');
  });

  test('gives notes new ids', () => {
    const graph = addNote(emptyGraph(), { position: ORIGIN, text: 'Hello' });
    expect(paste(graph, graph).notes).toMatchObject([{ id: 'note' }, { id: 'note-2', text: 'Hello' }]);
  });
});

describe('parameters', () => {
  const rename = (graph, path, name) => renameGraphParameter(graph, catalogueOf(graph), path, 0, name);

  test('a new name reaches every mention, but not a boundary or an inner parameter of the old name', () => {
    const graph = setNodeParameter(cylinder(), 'channel', 'top', 'radius');
    const renamed = rename(graph, '', 'r');
    expect(findNode(renamed, 'group').parameters).toEqual({ radius: 'r' });
    expect(findNode(renamed, 'channel').parameters.top).toBe('radius');
    expect(renamed.groups).toEqual(graph.groups);
    expect(physicsOf(rename(cylinder(), 'group', 'size'))).toEqual(physicsOf(flowGraph()));
    expect(physicsOf(rename(flowGraph(), '', 'r'), { r: 0.1 })).toEqual(
      physicsOf(flowGraph(), { radius: 0.1 }),
    );
  });

  test.each(['viscosity', 'x', 'two words', ''])('“%s” is refused as a new name', (name) => {
    expect(() => rename(flowGraph(), '', name)).toThrow(/Choose another|Start it with a letter/);
  });

  test('a new name is refused where a formula has a variable of that name', () => {
    const curve = (x) => ({
      ...emptyGraph(),
      parameters: [{ name: 'k', value: 2 }],
      nodes: [{ id: 'c', type: 'geometry.formula-curve', version: 1, position: ORIGIN, parameters: { x } }],
    });
    expect(() => rename(curve('k*cos(s)'), '', 's')).toThrow(/“Formula curve” has a variable “s”/);
    expect(rename(curve('2*cos(s)'), '', 's').parameters[0].name).toBe('s');
  });

  test('a new name is refused where the group also uses an outer parameter of that name', () => {
    const graph = setNodeParameter(cylinder(), 'group/stretch', 'ratio', '100*viscosity');
    expect(() => rename(graph, 'group', 'viscosity')).toThrow(/“viscosity” from outside/);
    expect(physicsOf(rename(cylinder(), 'group', 'viscosity'))).toEqual(physicsOf(flowGraph()));
  });

  test('a value becomes a parameter of its group, and the values of a removed one go', () => {
    const centre = catalogue.nodes
      .find(({ type }) => type === 'geometry.annulus')
      .parameters.find(({ name }) => name === 'centre');
    const graph = promoteParameter(cylinder(), catalogue, 'group/ring', centre, [0.8, 0.6]);
    expect(gridsOf(setNodeParameter(graph, 'group', 'centreX', 2))[1].mapping.source.centre).toEqual([
      2, 0.6,
    ]);
    expect(physicsOf(removeGraphParameter(graph, 'group', 0))).toEqual(physicsOf(flowGraph()));
  });

  test('a default may use the other parameters of its group', () => {
    const graph = changeSheet(
      setNodeParameter(cylinder(), 'group/ring', 'innerRadius', 'half'),
      'group',
      (sheet) => ({ ...sheet, parameters: [{ name: 'half', value: 'radius/2' }, ...sheet.parameters] }),
    );
    const tuned = setNodeParameter(graph, 'group', 'radius', 0.2);
    expect([radiiOf(tuned), radiiOf(ungroup(tuned, 'group'))]).toEqual([[0.1], [0.1]]);
  });
});
