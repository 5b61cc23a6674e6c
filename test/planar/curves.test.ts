import { describe, expect, test } from 'vitest';
import { findCorners } from '../../engine/geometry/curve/corners.ts';
import { createCurve } from '../../engine/geometry/curve/create-curve.ts';
import { pointOn } from '../../engine/geometry/curve/curve.ts';
import type { CurveSpec } from '../../engine/geometry/curve/curve-spec.ts';
import { Outline } from '../../engine/geometry/curve/outline.ts';
import { curvaturesOf, signedArea } from '../../engine/geometry/curve/polyline.ts';
import { roundCorners } from '../../engine/geometry/curve/rounding.ts';
import { lengthOf, orientCurve, sampleCurve } from '../../engine/geometry/curve/sampling.ts';
import { embedFile } from '../../nodes/embedded-files.ts';
import { apart, compiled, SLOT } from './support.ts';

const SQUARE = [
  [0, 0],
  [2, 0],
  [2, 2],
  [0, 2],
];
const ring = (count: number) =>
  Array.from({ length: count }, (_, n) => {
    const angle = (2 * Math.PI * (n + 0.2 * Math.sin((2 * Math.PI * n) / count))) / count;
    return [Math.cos(angle), Math.sin(angle)];
  });
const naca = (camber: number, thickness: number, sharp: boolean): CurveSpec => ({
  kind: 'naca',
  camber,
  crest: 0.4,
  thickness,
  sharp,
});

describe('curves', () => {
  test.each<CurveSpec>([
    { kind: 'ellipse', centre: [1, 2], radii: [3, 1] },
    naca(0.04, 0.15, false),
    { kind: 'spline', points: ring(7), closed: true, corners: [2, 4] },
    { kind: 'spline', points: ring(7), closed: false, corners: [] },
    {
      kind: 'affine',
      source: { kind: 'polygon', points: SQUARE, closed: true, radius: 0.7 },
      matrix: [
        [1, 2],
        [0, -1],
      ],
      shift: [1, 1],
    },
  ])('the tangent of a $kind curve is its derivative', (spec) => {
    const curve = createCurve(spec);
    const tangent = new Float64Array(2);
    for (const t of [-0.03, 0.11, 0.37, 0.62, 1.02]) {
      curve.evaluate(new Float64Array(2), t, tangent);
      const [low, high] = [pointOn(curve, t - 1e-6), pointOn(curve, t + 1e-6)];
      expect(
        apart(
          [...tangent],
          high.map((value, a) => (value - low[a]) / 2e-6),
        ),
      ).toBeLessThan(1e-5);
    }
  });

  test('a closed spline converges to a circle at fourth order', () => {
    const [coarse, fine] = [16, 32].map((count) => {
      const { x, y } = sampleCurve(
        createCurve({ kind: 'spline', points: ring(count), closed: true, corners: [] }),
        999,
      );
      return Math.max(...x.map((value, i) => Math.abs(Math.hypot(value, y[i]) - 1)));
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8);
  });

  test('a rounded square has the exact length and area, and no corners', () => {
    const curve = createCurve({ kind: 'polygon', points: SQUARE, closed: true, radius: 0.5 });
    expect(lengthOf(curve)).toBeCloseTo(4 + Math.PI, 3);
    expect(signedArea(sampleCurve(curve, 4000))).toBeCloseTo(3 + Math.PI / 4, 5);
    expect(curve.corners).toEqual([]);
  });

  test('NACA 0012 has the tabulated ordinates', () => {
    const outline = new Outline(sampleCurve(createCurve(naca(0, 0.12, false)), 4000));
    for (const [x, y] of [
      [0.0125, 0.01894],
      [0.1, 0.04683],
      [0.3, -0.06002],
      [0.7, 0.03664],
      [1, -0.00126],
    ])
      expect(outline.distanceTo(x, y, 1)).toBeLessThan(1e-5);
  });

  test('corners are found at a blunt trailing edge, but not at a coarse nose', () => {
    const upper = [
      [1, 0.002],
      [0.6, 0.045],
      [0.3, 0.06],
      [0.1, 0.047],
      [0.025, 0.026],
      [0.0125, 0.019],
    ];
    const points = [...upper, [0, 0], ...upper.toReversed().map(([x, y]) => [x, -y])];
    expect(findCorners(points, true)).toEqual([0, points.length - 1]);
  });
});

describe('rounding', () => {
  const radii = { convex: 0.004, concave: 0.01 };
  const round = (spec: CurveSpec) => roundCorners(orientCurve(createCurve(spec), 'left'), radii);

  test('leaves a smooth curve exact', () => {
    const { x, y } = round({ kind: 'ellipse', centre: [0, 0], radii: [1, 0.2] });
    expect(Math.max(...x.map((value, i) => Math.abs(Math.hypot(value, 5 * y[i]) - 1)))).toBeLessThan(1e-12);
  });

  test.each<[string, CurveSpec]>([
    ['a thin sharp edge', naca(0.06, 0.02, true)],
    ['a blunt edge', naca(0, 0.12, false)],
    ['a slot', { kind: 'polygon', points: SLOT, closed: true, radius: 0 }],
  ])('bounds the curvature of %s, and moves no point further than a radius or two', (_, spec) => {
    const line = round(spec);
    const curvatures = curvaturesOf(line);
    expect(Math.max(...curvatures) * radii.convex).toBeLessThan(1.3);
    expect(-Math.min(...curvatures) * radii.concave).toBeLessThan(1.01);
    const outline = new Outline(line);
    const given = sampleCurve(createCurve(spec), 2000);
    expect(Math.max(...given.x.map((x, i) => outline.distanceTo(x, given.y[i], 1)))).toBeLessThan(
      2 * radii.convex,
    );
    expect(outline.crossings()).toEqual([]);
  });
});

describe('curve nodes', () => {
  const span = (line: Float32Array, axis: number) => {
    const values = line.filter((_, n) => n % 3 === axis);
    return [Math.min(...values), Math.max(...values)];
  };

  test.each(['circle', 'ellipse', 'naca', 'spline', 'polygon', 'formula-curve'])(
    '%s sketches a closed line',
    (type) => {
      const { diagnostics, report } = compiled((graph) => graph.add(`geometry.${type}`));
      expect(diagnostics).toEqual([]);
      const [line] = report.sketch().lines;
      expect([...line.slice(0, 3)]).toEqual([...line.slice(-3)]);
      expect(span(line, 0)[1] - span(line, 0)[0]).toBeGreaterThan(0.9);
    },
  );

  test.each([
    ['polygon', { radius: 0.6 }, 'radius', /at most 0.5,/],
    [
      'polygon',
      {
        points: [
          [0, 0],
          [1, 0],
          [1, 0],
          [0, 0],
        ],
      },
      'points',
      /needs 3 different points/,
    ],
    ['formula-curve', { y: '1/s' }, 'y', /no finite value at s = 0/],
    ['naca', { position: 0 }, 'position', /crest/],
    ['circle', { boundary: 'overlap' }, 'boundary', /cannot name a wall/],
  ])('%s refuses %j', (type, parameters, parameter, message) => {
    const { diagnostics } = compiled((graph) => graph.add(`geometry.${type}`, parameters));
    expect(diagnostics).toMatchObject([
      { severity: 'error', parameter, message: expect.stringMatching(message) },
    ]);
  });

  test('an imported curve keeps its coordinates, or takes unit chord', () => {
    const text = ring(40)
      .map(([x, y]) => `${300 + 100 * x} ${50 + 10 * y}`)
      .join('\n');
    const spans = (coordinates: string) => {
      const { report } = compiled(
        (graph) => graph.add('geometry.imported-curve', { file: 'a.dat', coordinates }),
        [embedFile('a.dat', Buffer.from(text))],
      );
      return [0, 1].flatMap((axis) => span(report.sketch().lines[0], axis));
    };
    expect(apart(spans('file'), [200, 400, 40, 60])).toBeLessThan(0.1);
    expect(apart(spans('unit-chord'), [0, 1, -0.05, 0.05])).toBeLessThan(1e-3);
  });
});
