import { PointKind } from '../../../engine/grid/overset-grid.ts';
import type { Bounds } from '../boxes.ts';
import type { PaintedSheet } from './contours.ts';
import { memoised } from './memory.ts';
import { type Sheet, sample } from './sheet.ts';
import type { Field, Survey } from './survey.ts';

const SAMPLE_COUNT = 4096;

/** Without the arrays of `triangleNormal`, since a grid that changes needs this for each triangle of each frame. */
function areaOf(p: Float32Array, a: number, b: number, c: number): number {
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2) / 2;
}

/** The points that some triangle uses, and the area that falls to each. */
const drawnPoints = memoised(({ points, triangles }: Sheet): { from: Uint32Array; areas: Float64Array } => {
  const areas = new Float64Array(points.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const share = areaOf(points, 3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]) / 3;
    for (let corner = at; corner < at + 3; corner++) areas[triangles[corner]] += share;
  }
  const from = new Uint32Array(areas.length);
  let count = 0;
  for (let n = 0; n < areas.length; n++) {
    if (!(areas[n] > 0)) continue;
    from[count] = n;
    areas[count++] = areas[n];
  }
  return { from: from.subarray(0, count), areas: areas.subarray(0, count) };
});

export function drawnValues({ sheet, scalars }: PaintedSheet): Float32Array {
  return sample(drawnPoints(sheet), scalars);
}

/** Values spread evenly over the area drawn within `focus`, so that fine cells do not outvote coarse ones. */
export function evenSamples(painted: PaintedSheet[], focus?: Bounds): Float32Array {
  const areas = painted.map(({ sheet }) => {
    const { from, areas: all } = drawnPoints(sheet);
    const isWithin = (at: number, axis: number): boolean =>
      !focus || (sheet.points[at + axis] >= focus[axis] && sheet.points[at + axis] <= focus[axis + 3]);
    return focus
      ? all.map((area, n) =>
          isWithin(3 * from[n], 0) && isWithin(3 * from[n], 1) && isWithin(3 * from[n], 2) ? area : 0,
        )
      : all;
  });
  const share =
    areas.reduce((total, list) => list.reduce((sum, area) => sum + area, total), 0) / SAMPLE_COUNT;
  if (!(share > 0)) return focus ? evenSamples(painted) : new Float32Array();
  const samples: number[] = [];
  let covered = 0;
  painted.forEach(({ sheet, scalars }, m) => {
    const { from } = drawnPoints(sheet);
    for (let n = 0; n < from.length; n++) {
      covered += areas[m][n];
      while ((samples.length + 0.5) * share < covered) samples.push(scalars[from[n]]);
    }
  });
  return new Float32Array(samples);
}

/** Every n-th value that lies in no hole. */
export function usedValues({ patches }: Survey, field: Field, stride = 1): number[] {
  const values: number[] = [];
  patches.forEach(({ mask }, patch) => {
    for (let n = 0; n < mask.length; n += stride)
      if (mask[n] !== PointKind.unused) values.push(field[patch][n]);
  });
  return values;
}

/** The greatest finite length of a vector at the points in use. */
export function longestOf({ patches }: Survey, [x, y, z]: Field[]): number {
  let most = 0;
  for (const [patch, { mask }] of patches.entries()) {
    const [u, v, w] = [x[patch], y[patch], z[patch]];
    for (let n = 0; n < mask.length; n++) {
      const square = u[n] * u[n] + v[n] * v[n] + w[n] * w[n];
      if (square > most && square < Infinity && mask[n] !== PointKind.unused) most = square;
    }
  }
  return Math.sqrt(most);
}
