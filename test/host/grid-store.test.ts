import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { emptyGraph } from '../../engine/graph/document.ts';
import { viewGrid } from '../../engine/grid/view-grid.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { rescueProject } from '../../host/project/rescue.ts';
import { copyRun } from '../../host/project/transfer.ts';
import { decodeBinary, encodeBinary } from '../../host/protocol/binary.ts';
import { scratchFolder } from '../support/command.ts';
import { circleAt, refined } from '../viewer/changing-grids.ts';
import { pointsOf, sphereInCube } from '../viewer/support.ts';

function keep(views) {
  const project = Project.create(join(scratchFolder(), 'a.patchwork'), emptyGraph());
  onTestFinished(() => project.close());
  const run = project.recorder.add({ graph: emptyGraph(), contents: NO_CONTENTS });
  project.recorder.append(
    run,
    views.map((grid, n) => ({ type: 'grid', key: `${n}`, grid })),
  );
  return project;
}

const shapesIn = ({ store }) => store.rows('SELECT hash FROM shapes').length;

/** All patches but the first are moved. */
function moved({ dimension, patches: [still, ...rest] }, move) {
  const movedPatch = (patch) => ({
    ...patch,
    vertices: Float32Array.from(pointsOf(patch.vertices).flatMap(move)),
  });
  return { dimension, patches: [still, ...rest.map(movedPatch)] };
}

const turn =
  (angle) =>
  ([x, y, z]) => [
    0.3 * angle + x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
    z,
  ];

const withoutVertices = ({ patches }) =>
  JSON.stringify(
    patches
      .map((patch) => ({ ...patch, vertices: 0, mask: [...patch.mask] }))
      .map((patch) => Object.entries(patch).sort()),
  );

function greatestMiss(found, given) {
  expect(withoutVertices(found)).toBe(withoutVertices(given));
  return Math.max(
    ...found.patches.map(({ vertices }, n) =>
      vertices.reduce((most, x, at) => Math.max(most, Math.abs(x - given.patches[n].vertices[at])), 0),
    ),
  );
}

test.each([
  ['2D', () => circleAt(0), 1],
  ['3D', sphereInCube, 2],
])('a patch that moves rigidly in %s is kept once, and comes back to rounding', (_, make, curved) => {
  const first = viewGrid(make());
  const views = [first, ...[0.01, 1, 3].map((angle) => moved(first, turn(angle)))];
  const project = keep(views);
  expect(shapesIn(project)).toBe(curved);
  const misses = views.map((view, n) => greatestMiss(project.runs.grid(1, `${n}`), view));
  expect(misses[0]).toBe(0);
  expect(Math.max(...misses)).toBeLessThan(6e-7);
  const [{ bytes }] = project.store.rows("SELECT length(view) AS bytes FROM grids WHERE key = '2'");
  expect(bytes).toBeLessThan(encodeBinary(first).length / 8);
});

test('a patch that bends, however little, and refinement patches come back exactly', () => {
  const first = viewGrid(circleAt(0));
  const onRing = { level: 1, base: 1, first: [10, 0], cells: [20, 6] };
  const views = [
    first,
    moved(first, ([x, y]) => [x + 1e-5 * y * y, y, 0]),
    viewGrid(refined(circleAt(0), [onRing])),
    viewGrid(refined(circleAt(0), [onRing, { level: 1, first: [0, 0], cells: [8, 8] }])),
  ];
  const project = keep(views);
  expect(views.map((view, n) => greatestMiss(project.runs.grid(1, `${n}`), view))).toEqual([0, 0, 0, 0]);
  expect(shapesIn(project)).toBe(3);
});

test('shapes go along with a copy and a rescue, and away with their run', () => {
  const first = viewGrid(circleAt(0));
  const last = moved(first, turn(1));
  const project = keep([first, last]);
  const copy = Project.build(join(scratchFolder(), 'copy.patchwork'), (to) => copyRun(project, to, 1));
  const rescued = rescueProject(project.path, join(scratchFolder(), 'rescued.patchwork')).project;
  for (const other of [copy, rescued]) {
    expect(greatestMiss(other.runs.grid(1, '1'), last)).toBeLessThan(6e-7);
    other.close();
  }
  project.recorder.remove(1);
  expect(shapesIn(project)).toBe(0);
});

test.each([
  ['a shape that is not there', (patch) => ({ ...patch, shape: 'lost' })],
  ['a shape of another size', (patch) => ({ ...patch, counts: [3, 3, 1], runs: [1, 9] })],
  ['too few point kinds', (patch) => ({ ...patch, runs: [1, 9] })],
  [
    'more vertices than a frame can have',
    (patch) => ({ ...patch, counts: [4e3, 4e3, 4e3], runs: [1, 64e9], axes: new Float32Array(12e3) }),
  ],
])('a grid with %s reads as damaged', (_, spoil) => {
  const { store, runs } = keep([viewGrid(circleAt(0))]);
  const { dimension, patches } = decodeBinary(store.rows('SELECT view FROM grids')[0].view);
  store.write('UPDATE grids SET view = ?', encodeBinary({ dimension, patches: [spoil(patches[1])] }));
  expect(() => runs.grid(1, '0')).toThrow(/is damaged: grid "0" of run 1/);
});
