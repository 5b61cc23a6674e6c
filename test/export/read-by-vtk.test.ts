import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { viewGrid } from '../../engine/grid/view-grid.ts';
import { exportRun } from '../../host/export/export-run.ts';
import { assemble, box, component } from '../grid/shapes.ts';
import { scratchFolder } from '../support/command.ts';
import { refined } from '../viewer/changing-grids.ts';
import { framesOf, gridView, indicesOf, saveProject } from './support.ts';
import { readWithVtk, skipWithoutVtk } from './vtk-reader.ts';

beforeEach(skipWithoutVtk);

async function exportBoth(frames) {
  const folder = scratchFolder();
  const path = saveProject(folder, [{ frames }]);
  const vtk = await exportRun(path, { format: 'vtk', folder: join(folder, 'out') });
  const plot3d = await exportRun(path, { format: 'plot3d', folder: join(folder, 'out') });
  const firstGrid = plot3d.files.find((file) => file.endsWith('.xyz'));
  const [collection, [detected], ...plot3dDomains] = readWithVtk([
    ...vtk.entries,
    firstGrid,
    ...plot3d.entries,
  ]);
  return { collection, detected, plot3dDomains, warnings: vtk.warnings };
}

/** What a reader should find on each patch. The first has the hole at (2, 1, 0), and the last is its donor. */
function expectedPatches({ view, fields }, blankingName) {
  let start = 0;
  return view.patches.map(({ counts, vertices, mask }, n) => {
    const cells = indicesOf(counts.map((count) => Math.max(1, count - 1)));
    const touchesHole = ([i, j, k]) => n === 0 && [1, 2].includes(i) && [0, 1].includes(j) && k === 0;
    start += mask.length;
    const values = fields.map(({ name, values }) => [name, [...values.subarray(start - mask.length, start)]]);
    return {
      counts,
      vertices: [...vertices],
      hiddenCells: cells.flatMap((cell, index) => (touchesHole(cell) ? [index] : [])),
      arrays: {
        ...Object.fromEntries(values),
        [blankingName]: [...mask].map((kind) => [0, 1, -view.patches.length][kind]),
      },
    };
  });
}

test.each([
  ['in 2D', [{ grid: gridView(2), fields: ['p', 'temperature'] }]],
  ['in 3D', [{ grid: gridView(3, ['box', 'north', 'south']), fields: ['p'] }]],
  ['on a moving grid', [{ grid: (frame) => gridView(2, undefined, frame / 4), fields: ['p'] }]],
  ['in arrays of several packed blocks', [{ grid: gridView(2, ['long'], 0, 2 ** 11), fields: ['p'] }]],
  [
    'on two domains',
    [
      { grid: gridView(3), fields: ['p', 'q'] },
      { grid: gridView(2, ['ring'], 9), fields: ['temperature'] },
    ],
  ],
])('VTK finds the times, points, values and blanking %s', async (_, domains) => {
  const frames = framesOf(domains, [0, 1 / 3]);
  const { collection, detected, plot3dDomains } = await exportBoth(frames);
  // JSON compares large arrays much sooner than a matcher does.
  const expectPatches = (found, expected) => {
    const picked = found.map(({ counts, vertices, hiddenCells, arrays }, n) => ({
      counts,
      vertices,
      hiddenCells,
      arrays: Object.fromEntries(Object.keys(expected[n].arrays).map((name) => [name, arrays[name]])),
    }));
    if (JSON.stringify(picked) !== JSON.stringify(expected)) expect(picked).toEqual(expected);
  };
  expect(plot3dDomains).toHaveLength(domains.length);
  for (const found of [collection, ...plot3dDomains])
    expect(found.map(({ time }) => time)).toEqual([0, 1 / 3]);
  for (const [n, frame] of frames.entries()) {
    expectPatches(
      collection[n].patches,
      frame.domains.flatMap((domain) => expectedPatches(domain, 'iblank')),
    );
    for (const [d, domain] of frame.domains.entries())
      expectPatches(plot3dDomains[d][n].patches, expectedPatches(domain, 'IBlank'));
  }
  expectPatches(detected.patches, expectedPatches({ ...frames[0].domains[0], fields: [] }, 'IBlank'));
});

test('names stay text, and cannot take the place of the blanking', async () => {
  const patches = ['../<b>"a" & b</b>', 'Flügel\0\n翼', 'FLÜGEL 翼'];
  const frames = framesOf(
    [{ grid: gridView(2, patches), fields: ['a<b & "c"', 'vtkGhostType', 'iblank'] }],
    [0],
  );
  const { collection, plot3dDomains } = await exportBoth(frames);
  const [{ patches: found }] = collection;
  expect(found.map(({ names }) => names)).toEqual([[patches[0]], ['Flügel  翼'], [patches[2]]]);
  expect(Object.keys(found[0].arrays)).toEqual([
    'a<b & "c"',
    'vtkGhostType-2',
    'iblank-2',
    'iblank',
    'vtkGhostType',
  ]);
  expect(found.map(({ hiddenCells }) => hiddenCells.length)).toEqual([4, 0, 0]);
  expect(plot3dDomains[0][0].patches[0].arrays['a<b & "c"']).toEqual(found[0].arrays['a<b & "c"']);
});

test('modes of equal frequency stay apart, with their labels, and only a flow gets a velocity vector', async () => {
  const domains = [
    { grid: gridView(2, ['fluid']), fields: ['speed', 'u', 'v'] },
    { grid: gridView(2, ['membrane']), fields: ['u', 'v'] },
  ];
  const { collection, warnings } = await exportBoth(framesOf(domains, [2, 2], ['Mode 1', 'Mode 2, ω < 3']));
  expect(collection.map(({ time }) => time)).toEqual([0, 1]);
  expect(warnings).toEqual([expect.stringContaining('indexed by their numbers')]);
  const [fluid, membrane] = collection[1].patches;
  expect(fluid).toMatchObject({
    names: ['domain 1', 'fluid'],
    about: { label: ['Mode 2, ω < 3'], step: [10], TimeValue: [1] },
  });
  expect(fluid.arrays.velocity).toEqual(fluid.arrays.u.flatMap((u, n) => [u, fluid.arrays.v[n], 0]));
  expect(membrane.arrays).not.toHaveProperty('velocity');
});

test('refinement patches come and go, and hide the cells under them; a solid has its vectors', async () => {
  const square = assemble([component('square', box([0, 0], [1, 1]), [8, 8])]);
  const boxes = [[], [{ level: 1, first: [4, 0], cells: [8, 6] }]];
  const fields = ['displacement', 'displacementX', 'displacementY', 'velocityX', 'velocityY'];
  const frames = framesOf([{ grid: (frame) => viewGrid(refined(square, boxes[frame])), fields }], [0, 1]);
  const { collection, plot3dDomains } = await exportBoth(frames);
  const covered = [0, 1, 2].flatMap((j) => [2, 3, 4, 5].map((i) => i + 8 * j));
  for (const found of [collection, plot3dDomains[0]])
    expect(found.map(({ patches }) => patches.map(({ hiddenCells }) => hiddenCells))).toEqual([
      [[]],
      [covered, []],
    ]);
  const { names, about, arrays } = collection[1].patches[1];
  expect([names, about.level]).toEqual([['square level 1'], [1]]);
  for (const name of ['displacement', 'velocity'])
    expect(arrays[name]).toEqual(arrays[`${name}X`].flatMap((x, n) => [x, arrays[`${name}Y`][n], 0]));
});
