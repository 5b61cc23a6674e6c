import { describe, expect, test } from 'vitest';
import type { CurveSpec } from '../../engine/geometry/curve/curve-spec.ts';
import type { BodySpec } from '../../engine/geometry/solid/body-spec.ts';
import { createSurface, sketchBodies } from '../../engine/geometry/solid/create-surface.ts';
import { fitMesh } from '../../engine/geometry/solid/star/fit.ts';
import { clearanceOf, samplesOf } from '../../engine/geometry/solid/surface.ts';
import { bodyGrids } from '../../engine/grid/body-grids.ts';
import { positionOf } from '../../engine/grid/patch.ts';
import { surfaceWeights } from '../../engine/grid/quadrature.ts';
import { errorsOf, expectValid } from './invariants.ts';
import { allOf, assemble, inside } from './shapes.ts';
import { boxedBody, can, ellipse, ellipsoid, meshOf, moved, pathOf, swept } from './solids.ts';

const { PI, hypot } = Math;
const straight = pathOf(['s', '0', '0'], [-1, 1]);
const polygon = (points: number[][], closed: boolean, radius = 0): CurveSpec => ({
  kind: 'polygon',
  points,
  closed,
  radius,
});
const wallOf = (grid: ReturnType<typeof assemble>) => surfaceWeights(grid, ['body']);
const areaOf = (grid: ReturnType<typeof assemble>) =>
  wallOf(grid)
    .flatMap(({ weights }) => [...weights])
    .reduce((a, b) => a + b);

describe('a shell in a box', () => {
  // Each has a signed distance, or near enough, a volume and an area.
  const known: [string, BodySpec, (x: number[]) => number, number, number][] = [
    [
      'a sphere',
      moved(ellipsoid([0.5, 0.5, 0.5]), [1, 0, 0], 1),
      ([x, y, z]) => hypot(x - 1, y, z) - 0.5,
      PI / 6,
      PI,
    ],
    [
      'a can',
      can(0.5, 0.6, 0.2),
      ([x, y, z]) => {
        const [a, b] = [Math.abs(x) - 0.4, hypot(y, z) - 0.3];
        return hypot(Math.max(a, 0), Math.max(b, 0)) + Math.min(Math.max(a, b), 0) - 0.2;
      },
      PI * (0.25 * 0.8 + 2 * (0.09 * 0.2 + (PI / 2) * 0.3 * 0.04 + (2 / 3) * 0.008)),
      PI * (0.8 + 2 * (0.09 + PI * 0.06 + 0.08)),
    ],
    [
      'a swept capsule',
      swept(ellipse([0.5, 0.5]), straight, 1),
      ([x, y, z]) => hypot(Math.max(0, Math.abs(x) - 0.5), y, z) - 0.5,
      PI / 4 + PI / 6,
      2 * PI,
    ],
  ];

  test.each(known)('is a valid grid round %s', (_, body, distance, volume, area) => {
    const boxed = boxedBody(body, 0.2, 0.05);
    const grid = assemble(boxed.components);
    expect(grid.diagnostics).toEqual([]);
    const domain = allOf(inside(boxed.lower, boxed.upper), (x) => distance(x) + 2e-4);
    expectValid(grid, domain, boxed.volume - volume, (0.005 * volume) / boxed.volume);
    expect(areaOf(grid) / area).toBeCloseTo(1, 3);
    const gaps = wallOf(grid).flatMap(({ patch, points }) =>
      [...points].map((point) => distance(positionOf(grid.patches[patch], point))),
    );
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-4);
  });

  test.each<[string, BodySpec, number, number]>([
    ['a ring', { kind: 'revolved', profile: ellipse([0.4, 0.4], [0, 1.5]) }, 5, 4 * PI * PI * 0.6],
    ['a slanted needle', moved(ellipsoid([1.5, 0.15, 0.15]), [0, 0, 0], 0.2), 5, 2.2312],
    ['a revolved ellipse, for fourth order', { kind: 'revolved', profile: ellipse([0.5, 0.5]) }, 7, PI],
  ])('has no orphans round %s, and its area', (_, body, lines, area) => {
    const layers = (lines - 3) / 2;
    const grid = assemble(boxedBody(body, 0.2, 0.04, lines).components, {
      layers,
      interpolationWidth: 2 * layers + 1,
    });
    expect(errorsOf(grid)).toEqual([]);
    expect(areaOf(grid) / area).toBeCloseTo(1, 2);
  });

  test('has the wall spacing asked for, and is thinner where room is short', () => {
    const shape = {
      node: 'n',
      name: 'ball',
      boundary: 'wall',
      dimension: 3 as const,
      body: ellipsoid([1, 1, 1]),
    };
    const shell = bodyGrids(shape, { wallSpacing: 0.002, outerSpacing: 0.2, lines: 5, room: 0.4 });
    expect([shell.thickness, shell.outerSpacing]).toEqual([0.4, 0.08]);
    const [band] = assemble(shell.components.slice(0, 1), { unjoined: true }).patches;
    const first = hypot(...positionOf(band, band.layout.origin + band.layout.strides[2])) - 1;
    expect(Math.abs(first / 0.002 - 1)).toBeLessThan(0.15);
  });
});

test('the clearance of a body is the radius of its tightest hollow or gap', () => {
  expect(clearanceOf(createSurface(ellipsoid([1, 2, 3]))).radius).toBe(Infinity);
  expect(
    clearanceOf(createSurface({ kind: 'revolved', profile: ellipse([0.3, 0.3], [0, 1]) })).radius,
  ).toBeCloseTo(0.7, 2);
  const spring = swept(ellipse([0.2, 0.2]), pathOf(['cos(s)', 'sin(s)', '0.6*s/(2*pi)'], [0, 10]));
  expect(clearanceOf(createSurface(spring)).radius).toBeCloseTo(0.1, 2);
});

test.each<[BodySpec, RegExp]>([
  [
    {
      kind: 'revolved',
      profile: polygon(
        [
          [0, 0],
          [0, 1],
          [2, 1],
          [2, 0],
        ],
        false,
      ),
    },
    /corner at \(0, 1\)/,
  ],
  [
    {
      kind: 'revolved',
      profile: polygon(
        [
          [0, 0],
          [1, 1],
          [2, 0],
        ],
        false,
        0.3,
      ),
    },
    /at 45° at x = 0/,
  ],
  [
    {
      kind: 'revolved',
      profile: polygon(
        [
          [0, 0],
          [0, 1],
          [2, 1],
        ],
        false,
        0.3,
      ),
    },
    /ends at \(2, 1\)/,
  ],
  [{ kind: 'revolved', profile: ellipse([1, 1], [0, 1]) }, /touches the x axis/],
  [
    swept(
      polygon(
        [
          [0, 0],
          [0.1, 0],
          [0, 0.1],
        ],
        true,
      ),
      straight,
    ),
    /section has a corner/,
  ],
  [
    swept(
      polygon(
        [
          [0, 0],
          [1, 0],
        ],
        false,
      ),
      straight,
    ),
    /open curve/,
  ],
  [swept(ellipse([0.6, 0.6]), pathOf(['s', 's^2', '0'], [-2, 2])), /bends too tightly/],
  [swept(ellipse([0.2, 0.2]), pathOf(['cos(s)', 'sin(s)', 's/30'], [0, 9])), /runs into itself/],
  [swept(ellipse([0.1, 0.1]), pathOf(['s', 'abs(s)', '0'], [-1, 1])), /kink at \(0, 0, 0\)/],
  [swept(ellipse([0.1, 0.1]), pathOf(['s', 'log(s)', '0'], [-1, 1])), /no value/],
  [
    swept(ellipse([0.1, 0.1]), pathOf(['cos(s)', 'sin(s)', '0'], [0, 6], true)),
    /starts at \(1, 0, 0\) but ends/,
  ],
])('a body that is not smooth and closed is refused: %#', (body, reason) => {
  expect(() => createSurface(body)).toThrow(reason);
});

describe('a mesh', () => {
  const scaled = (radius: (direction: number[]) => number) => (direction: number[]) =>
    direction.map((value) => value * radius(direction));
  const ball = meshOf(6, (direction) => direction);

  test('is fitted to within the sag of its facets, wherever it lies and however it winds', () => {
    const mesh = meshOf(16, ([x, y, z]) => [1000 + 3 * x + y, y - 500, -0.5 * z]);
    const { surface, deviation } = fitMesh(mesh);
    const radii = samplesOf(surface, 17, 20).map(([x, y, z]) => hypot((x - y - 1500) / 3, y + 500, 2 * z));
    expect(Math.max(...radii)).toBeLessThan(1);
    expect(Math.min(...radii)).toBeGreaterThan(0.996);
    expect(deviation).toBeGreaterThan(1e-4);
    expect(deviation).toBeLessThan(0.01);
  });

  test('keeps its hollows', () => {
    const waisted = ([x]: number[]) => 0.7 + 0.5 * x * x;
    const points = samplesOf(fitMesh(meshOf(20, scaled(waisted))).surface, 11, 30);
    const errors = points.map((x) => Math.abs(hypot(...x) - waisted([x[0] / hypot(...x)])));
    expect(Math.max(...errors)).toBeLessThan(0.006);
  });

  test('may hold collapsed triangles', () => {
    const triangles = Int32Array.of(...ball.triangles, 0, 0, 1);
    expect(fitMesh({ vertices: ball.vertices.slice(), triangles }).deviation).toBeLessThan(0.02);
  });

  const twin = ball.vertices.map((value) => value + 5);
  test.each<[string, { vertices: Float64Array; triangles: Int32Array }, RegExp]>([
    ['open', { ...ball, triangles: ball.triangles.slice(3) }, /not closed: it has 3 open edges/],
    ['miswound', { ...ball, triangles: ball.triangles.with(0, 1).with(1, 0) }, /face opposite ways/],
    [
      'in two pieces',
      {
        vertices: Float64Array.of(...ball.vertices, ...twin),
        triangles: Int32Array.of(...ball.triangles, ...ball.triangles.map((n) => n + twin.length / 3)),
      },
      /several pieces/,
    ],
    [
      'a cube',
      meshOf(
        3,
        scaled((d) => 1 / Math.max(...d.map(Math.abs))),
      ),
      /bends by 90°/,
    ],
    ['a banana', meshOf(12, ([x, y, z]) => [2 * x, 0.3 * y + 2 * x * x, 0.3 * z]), /not star-shaped/],
    ['flat', meshOf(3, ([x, y]) => [x, y, 0]), /encloses no volume/],
  ])('that is %s is refused, but still drawn', (_, given, reason) => {
    const mesh = { kind: 'mesh' as const, vertices: given.vertices.slice(), triangles: given.triangles };
    expect(() => createSurface(mesh)).toThrow(reason);
    const [drawn] = sketchBodies([moved(mesh, [0, 0, 7])]).surfaces;
    expect(drawn.vertices[2]).toBeCloseTo(mesh.vertices[2] + 7, 5);
  });
});
