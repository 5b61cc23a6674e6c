import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { ParameterValue } from '../../engine/graph/document.ts';
import { readGraph } from '../../engine/graph/file.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { summariseGrid } from '../../engine/grid/summary.ts';
import { measureGraph } from '../../host/verify/run-graph.ts';
import { embedFile } from '../../nodes/embedded-files.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { errorsOf } from './invariants.ts';
import { meshOf, stlOf } from './solids.ts';

type Tree = [type: string, parameters?: Record<string, ParameterValue>, inputs?: Record<string, Tree[]>];

/** Compiles the nodes that lead to one. */
function compiled(tree: Tree) {
  const graph = new GraphBuilder(catalogue);
  const add = ([type, parameters, inputs = {}]: Tree): string =>
    graph.add(type.includes('.') ? type : `geometry.${type}`, parameters, {
      inputs: Object.fromEntries(Object.entries(inputs).map(([port, sources]) => [port, sources.map(add)])),
    });
  const id = add(tree);
  const { diagnostics, nodes, grids } = compile(graph.build());
  return {
    errors: diagnostics.filter(({ node, severity }) => node && severity === 'error'),
    report: nodes[id],
    grids,
  };
}

const of = (type: string, source: Tree, parameters = {}): Tree => [type, parameters, { mapping: [source] }];
const ofShape = (type: string, source: Tree, parameters = {}): Tree => [
  type,
  parameters,
  { shape: [source] },
];
const cells = (source: Tree, counts: number[], priority = 0) =>
  of('grid.component', source, { sizing: 'cells', cells: counts, priority });
const spaced = (source: Tree, spacing: number, priority = 0) =>
  of('grid.component', source, { spacing, priority });
const overset = (...grids: Tree[]): Tree => ['grid.overset', {}, { grids }];
const allFaces = (role: string) =>
  Object.fromEntries(['left', 'right', 'bottom', 'top', 'back', 'front'].map((face) => [face, role]));
const cube: Tree = ['box', { upper: [2, 2, 2] }];
const bend: Tree = ['path', { source: 'formula', coordinates: ['3*cos(s)', '3*sin(s)', 0], range: [0, 1] }];
const core: Tree = [
  'rectangle',
  {
    lower: [-0.8, -0.8],
    upper: [0.8, 0.8],
    left: 'overlap',
    right: 'overlap',
    bottom: 'overlap',
    top: 'overlap',
  },
];
const lining: Tree = ['annulus', { inner: 'overlap', outer: 'wall' }];
const along = (section: Tree): Tree => ['sweep', {}, { mapping: [section], path: [bend] }];
const { PI } = Math;

test.each<[string, Tree, number]>([
  [
    'two patches on a sphere',
    overset(cells(cube, [32, 32, 32]), cells(['sphere', { cover: 'two-patches' }], [22, 22, 6], 1)),
    64 - PI / 6,
  ],
  [
    'a stretched ellipsoid',
    overset(
      spaced(cube, 0.14),
      spaced(of('stretch', ['ellipsoid', { thickness: 0.7 }], { axis: 'third' }), 0.11, 1),
    ),
    64 - (4 / 3) * PI * 0.2,
  ],
  [
    'a turned box',
    overset(
      spaced(cube, 0.25),
      spaced(
        of('transform', ['box', { lower: [-1, -1, -1], upper: [1, 1, 1], ...allFaces('overlap') }], {
          angle: 30,
          axis: [1, 1, 1],
        }),
        0.2,
      ),
    ),
    64,
  ],
  [
    'a rod along y',
    overset(spaced(cube, 0.17), spaced(['cylinder', { axis: [0, 1, 0], outerRadius: 1.2 }], 0.15, 1)),
    64 - PI,
  ],
  [
    'an extruded channel',
    overset(
      ...[
        spaced(of('extrusion', ['rectangle'], { range: [0, 0.5] }), 0.12),
        spaced(of('extrusion', ['annulus'], { range: [0, 0.5] }), 0.1),
      ],
    ),
    16 - PI / 8,
  ],
  [
    'half a hollow ring',
    overset(
      spaced(of('revolution', ['annulus', { centre: [0, 2], outer: 'wall' }], { shape: 'sector' }), 0.25),
    ),
    1.5 * PI * PI,
  ],
  ['a bent pipe', overset(cells(along(core), [18, 18, 8]), cells(along(lining), [48, 7, 9], 1)), 3 * PI],
  [
    'a shell on a capsule',
    overset(
      spaced(cube, 0.16),
      spaced(
        ofShape('shell', ['solid-cylinder', { rimRadius: 0.4, axis: [1, 1, 0] }], { thickness: 0.8 }),
        0.14,
        1,
      ),
    ),
    64 - PI * 0.16 * (0.8 + 1.6 / 3),
  ],
  [
    'a staggered bank of tubes',
    overset(
      spaced(['rectangle', { upper: [8, 6] }], 0.1),
      spaced(of('array', ['annulus'], { counts: [4, 3], pitch: [2, 1.7], stagger: 0.5 }), 0.08, 1),
    ),
    80 - 3 * PI,
  ],
])('the nodes make a valid grid of %s', (_, tree, volume) => {
  const { errors, grids } = compiled(tree);
  expect(errors).toEqual([]);
  const grid = assembleOversetGrid(grids[0]);
  expect(errorsOf(grid)).toEqual([]);
  expect(Math.abs(summariseGrid(grid).volume - volume)).toBeLessThan(0.005);
});

test('cell counts go to the band of a sphere, and its caps get cells of that size', () => {
  const { report } = compiled(cells(['sphere'], [48, 16, 5]));
  expect(report.summary).toBe('3 grids of 48 × 16 × 5 and 18 × 15 × 5 cells');
  expect(report.dimension).toBe(3);
});

test('an array round a centre turns its copies, and can number their walls', () => {
  const fan = { pattern: 'circle', count: 3, centre: [0, 2], numberBoundaries: true };
  const { grids } = compiled(overset(spaced(of('array', of('stretch', ['annulus']), fan), 0.2)));
  const { patches } = assembleOversetGrid({ ...grids[0], unjoined: true });
  const last = patches.find(({ name }) => name.endsWith('3'));
  expect(last?.faces[2]).toEqual({ kind: 'boundary', name: 'wall 3' });
  expect(last?.vertices?.[0][last.layout.origin]).toBeCloseTo(-Math.sqrt(3) - 0.25, 12);
});

test('curves and bodies are moved and copied alike', () => {
  const move = { scale: [2, 1, 1], angle: 90, shift: [0, 0, 3] };
  const copies = (source: Tree) =>
    compiled(
      ofShape('array-shape', ofShape('transform-shape', source, move), { counts: [1, 2, 1] }),
    ).report.sketch?.();
  const reach = (values: Float32Array | undefined, axis: number) =>
    Math.max(...(values ?? []).filter((_, n) => n % 3 === axis));
  expect(reach(copies(['circle', { radius: 0.5 }])?.lines[1], 1)).toBeCloseTo(4, 4);
  const ball = copies(['solid-sphere'])?.surfaces[1].vertices;
  expect([0, 1, 2].map((axis) => reach(ball, axis))).toEqual([0.5, 4, 3.5]);
});

test.each<Tree>([
  ['solid-ellipsoid', { exponent: 6 }],
  ['solid-revolution', {}, { profile: [['ellipse']] }],
  ['solid-sweep', { twist: 90, taper: 0.5 }, { section: [['ellipse']], path: [['path']] }],
])('%s gives a body that can be drawn', (...tree) => {
  const { errors, report } = compiled(tree);
  expect(errors).toEqual([]);
  const vertices = report.sketch?.().surfaces[0].vertices;
  expect(vertices?.length).toBeGreaterThan(1000);
  expect(vertices?.every(Number.isFinite)).toBe(true);
});

test.each<[Tree, string | undefined, RegExp]>([
  [['box', { upper: [1, 1, -3] }], 'upper', /no greater z/],
  [['box', { back: 'periodic' }], 'back', /opposite is not/],
  [['sphere', { outerRadius: 0.4 }], 'outerRadius', /above 0.5/],
  [['ellipsoid', { radii: [1, 0, 1] }], 'radii', /above 0/],
  [['cylinder', { axis: [0, 0, 0] }], 'axis', /no direction/],
  [['solid-cylinder', { rimRadius: 0.5 }], 'rimRadius', /from 0.008 to 0.4/],
  [['solid-sphere', { boundary: 'overlap' }], 'boundary', /cannot name a wall/],
  [['solid-sphere', { radius: 1e200 }], undefined, /too large or too small/],
  [
    [
      'path',
      {
        points: [
          [0, 0, 0],
          [0, 0, 0],
        ],
      },
    ],
    undefined,
    /twice in a row/,
  ],
  [of('stretch', ['annulus'], { axis: 'third' }), 'axis', /no third axis/],
  [of('extrusion', ['box']), 'mapping', /3D already/],
  [of('extrusion', ['annulus'], { range: [1, 1] }), 'range', /lesser z first/],
  [of('revolution', ['annulus']), undefined, /reaches the axis/],
  [of('array', ['sphere'], { counts: [1e6, 1e6, 1e6] }), 'counts', /limit is 1000/],
  [of('array', ['annulus'], { pitch: [0, 1] }), 'pitch', /lie on each other/],
  [of('grid.component', ['box'], { sizing: 'native' }), 'sizing', /no points of its own/],
  [spaced(['box'], 0.001), 'spacing', /96,[\d,]+ grid points would need/],
  [overset(spaced(['box'], 1), spaced(['annulus'], 1)), 'grids', /is 2D, but .* is 3D/],
  [ofShape('shell', ['circle']), 'shape', /is a curve/],
  [['solid-revolution', {}, { profile: [['solid-sphere']] }], 'profile', /is a 3D body/],
  [
    [
      'sweep',
      { taper: 2 },
      {
        mapping: [['annulus']],
        path: [
          [
            'path',
            { source: 'formula', coordinates: ['3*cos(s)', '3*sin(s)', 0], range: [0, '2*pi'], closed: true },
          ],
        ],
      },
    ],
    'taper',
    /closed path/,
  ],
  [
    ofShape('shell', ['solid-revolution', {}, { profile: [['circle', { centre: [0, 1], radius: 0.5 }]] }]),
    'thickness',
    /below 0\.3/,
  ],
])('bad input is refused at its place: %#', (tree, place, message) => {
  const { errors } = compiled(tree);
  expect(errors.map(({ parameter, port }) => parameter ?? port)).toEqual([place]);
  expect(errors[0].message).toMatch(message);
});

describe('the pebble example', () => {
  const example = readGraph(
    readFileSync(new URL('../../examples/pebble-potential.json', import.meta.url), 'utf8'),
  );
  const withFile = (bytes: Uint8Array) => ({ ...example, files: [embedFile('pebble.stl', bytes)] });
  const data = new URL('../../../shared/data/stl/', import.meta.url);

  test('grids with no orphans', () => {
    const { diagnostics, grids } = compile(example, { angle: -70 });
    expect(diagnostics).toEqual([]);
    expect(assembleOversetGrid(grids[0]).diagnostics).toEqual([]);
  });

  test('gives the dipole of a sphere, when that is the file', { timeout: 240_000 }, async () => {
    const ball = stlOf(meshOf(20, (direction) => direction.map((value) => 40 * value + 100)));
    const { potentialRise } = await measureGraph(withFile(ball), { threads: 1 });
    // In the open it is 2 (1 + a³/2). The box takes about 3% off the part that the sphere adds.
    expect(Math.abs((potentialRise - 2) / 0.125 - 0.97)).toBeLessThan(0.025);
  });

  test.skipIf(!existsSync(data)).each([
    ['30p30n-slat.stl', /420 open edges/],
    ['42400-IDGH.stl', /10 holes through it/],
  ])('shows %s but refuses it as a body (skipped without the outside data)', (name, reason) => {
    const { diagnostics, nodes } = compile(withFile(readFileSync(new URL(name, data))));
    expect(diagnostics[0]).toMatchObject({
      severity: 'error',
      node: 'pebble',
      message: expect.stringMatching(reason),
    });
    expect(nodes.turn.sketch?.().surfaces[0].triangles.length).toBeGreaterThan(1000);
  });
});
