import { expect, test } from 'vitest';
import { withoutUnusedFiles } from '../../engine/graph/file-edits.ts';
import { copyFragment, pasteFragment } from '../../engine/graph/fragment.ts';
import { renameGraphParameter } from '../../engine/graph/parameter-edits.ts';
import { readPointTable } from '../../engine/study/point-table.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { plateGraph } from '../host/graphs.ts';
import { varying, withSweep } from './support.ts';

const PLATE = {
  ...plateGraph(),
  parameters: [
    { name: 'diffusivity', value: 0.1 },
    { name: 'endTime', value: 3 },
    { name: 'shape', kind: 'file', value: 'a.dat' },
  ],
  files: ['a.dat', 'b c.dat', 'unused.dat'].map((name) => ({ name, hash: name })),
};
const pointsOf = (graph) => compile(graph).nodes['study.sweep'].sweep.points;

test.each([
  ['1, 2*endTime; max(1, 4)', [1, 6, 4]],
  ['0 to 0.3 by 0.1', [0, 0.1, 0.2, 0.3]],
  ['-0.3 to 0.15 by 0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
  ['3 to 1, 7', [3, 2, 1, 7]],
  ['1 to 2 in 3', [1, 1.5, 2]],
  ['1e-3 to 1 in 4 log', [0.001, 0.01, 0.1, 1]],
])('the values %s', (text, values) => {
  expect(pointsOf(varying(PLATE, ['diffusivity', text])).flat()).toEqual(values);
});

test('lists and a table combine as a product or in step', () => {
  const both = { table: [['endTime'], [7], [8]], vary: [['diffusivity', '1, 2']] };
  expect(pointsOf(withSweep(PLATE, both)).map(String)).toEqual(['7,1', '7,2', '8,1', '8,2']);
  expect(pointsOf(withSweep(PLATE, { ...both, combine: 'together' })).map(String)).toEqual(['7,1', '8,2']);
});

test('a sweep follows a renamed parameter, and keeps the files that it names', () => {
  const graph = varying(PLATE, ['endTime', 'endTime to 4'], ['shape', 'b c.dat']);
  const renamed = withoutUnusedFiles(renameGraphParameter(graph, catalogue, '', 1, 'span'));
  expect(compile(renamed).nodes['study.sweep'].sweep).toMatchObject({
    parameters: ['span', 'shape'],
    points: [3, 4].map((span) => [span, 'b c.dat']),
  });
  expect(renamed.files.map(({ name }) => name)).toEqual(['a.dat', 'b c.dat']);
});

test('a file that a sweep names keeps its name when a parameter that is part of it is renamed', () => {
  const files = ['shape.dat', 'shape-2.dat'];
  const graph = { ...PLATE, files: files.map((name) => ({ name, hash: name })) };
  for (const given of [
    { vary: [['shape', files.join(', ')]] },
    { table: [['shape'], [files[0]], [files[1]]] },
  ])
    expect(pointsOf(renameGraphParameter(withSweep(graph, given), catalogue, '', 2, 'body')).flat()).toEqual(
      files,
    );
});

test('a pasted sweep goes over its own files, where the graph has others of their names', () => {
  const source = varying(PLATE, ['shape', 'a.dat; b c.dat']);
  const fragment = copyFragment(source, catalogue, '', { nodes: new Set(['study.sweep']) });
  const target = { ...PLATE, files: PLATE.files.map(({ name }) => ({ name, hash: 'another' })) };
  const pasted = pasteFragment(target, catalogue, '', fragment, { x: 0, y: 0 });
  const hashOf = ([file]) => pasted.files.find(({ name }) => name === file).hash;
  expect(pointsOf(pasted).map(hashOf)).toEqual(['a.dat', 'b c.dat']);
});

test.each([
  [{ vary: [['difusivity', '1']] }, /Did you mean “diffusivity”/],
  [{ vary: [['endTime', '1 2 3']] }, /neither a value nor a range/],
  [{ vary: [['endTime', '1 to 5 step 2']] }, /not understood/],
  [{ vary: [['endTime', '1 to 5 by -1']] }, /do not lead from 1 to 5/],
  [{ vary: [['endTime', '0 to 5 in 3 log']] }, /cannot reach or cross 0/],
  [{ vary: [['endTime', '0 to 1 by 1e-12']] }, /limit is 1000/],
  [{ vary: ['endTime', 'diffusivity'].map((name) => [name, '1 to 40']) }, /1600 points/],
  [{ vary: [['shape', 'c.dat']] }, /holds no file “c.dat”/],
  [{ vary: [['endTime', '1']], table: [['endTime'], [2]] }, /varied twice/],
  [
    { vary: [['endTime', '1, 2']], table: [['diffusivity'], [2]], combine: 'together' },
    /1 value, but “endTime” has 2/,
  ],
  [{ table: [['endTime'], [1, 2]] }, /differ in length/],
  [{ vary: 7 }, /not a list/],
])('the faulty sweep %j is explained, and lets a single run go', (parameters, message) => {
  const { diagnostics, plan, nodes } = compile(withSweep(PLATE, parameters));
  expect(diagnostics).toMatchObject([
    { severity: 'warning', node: 'study.sweep', message: expect.stringMatching(message) },
  ]);
  expect([plan.stepper.endTime, nodes['study.sweep'].sweep]).toEqual([1, undefined]);
});

const read = (text) => readPointTable(Buffer.from(text), PLATE.parameters);

test.each([
  'diffusivity,endTime\n0.5,1200\n2,3',
  '\ufeffsep=;\r\nSweep of diffusivity;\r\n\r\nDiffusivity [m²/s];End time (s)\r\n0,5;1.200\r\n;\r\n2;3\r\n',
  '# diffusivity end_time\n5e-1   1.2D3\n# a remark\n2 3\n',
  '| diffusivity | endTime |\n|---|---|\n| 0.5 | 1200 |\n| 2 | 3 |',
  'case,diffusivity,note,endTime\n,[m²/s],,[s]\nA,0.5,"two,\nlines","1,200"\nB,2,,3\nTotal,2.5,,1203\nMade in May',
])('the table %j', (text) => {
  expect(read(text).rows.map(String)).toEqual(['diffusivity,endTime', '0.5,1200', '2,3']);
});

test('a table may have one column or name files, and says what it leaves out', () => {
  expect(read('endTime\n1,5\n2').rows.flat()).toEqual(['endTime', 1.5, 2]);
  expect(read('shape,endTine\na.dat,2')).toEqual({
    rows: [['shape'], ['a.dat']],
    notes: [expect.stringMatching(/“endTine”.*left out. Did you mean “endTime”/)],
  });
});

test.each([
  ['1,2\n3,4', /No column is named/],
  ['endTime,diffusivity\n1,5,2', /Line 2 has 3 cells/],
  ['endTime,diffusivity\n1,\n2,3', /Line 2 has no value for “diffusivity”/],
  ['endTime\n1\n5%', /“5%” in line 3/],
  ['endTime\n1,500', /decimals or thousands/],
  ['endTime,endTime\n1,2', /Two columns/],
  ['endTime,note\n1,"open\n2,x', /line 2 is not closed/],
  [`endTime${'\n1'.repeat(1001)}`, /limit is 1000/],
])('the table of case %# is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
