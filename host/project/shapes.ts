// Ways to hold a patch's vertices and point kinds in less room than they take.

import { solveSmall } from '../../engine/geometry/matrix.ts';
import type { PatchView } from '../../engine/grid/grid-view.ts';

type Counts = PatchView['counts'];

/** How far a placed vertex may miss, as a share of the greatest coordinate: two roundings in single precision. */
const PLACEMENT_TOLERANCE = 2 ** -22;

/** Each kind and how often it repeats, in turn. */
export function runsOf(mask: Uint8Array): number[] {
  const runs: number[] = [];
  for (let start = 0, end = 0; start < mask.length; start = end) {
    while (mask[end] === mask[start]) end++;
    runs.push(mask[start], end - start);
  }
  return runs;
}

export function maskOf(runs: number[], length: number): Uint8Array {
  const mask = new Uint8Array(length);
  for (let at = 0, start = 0; at < runs.length; start += runs[at + 1], at += 2)
    mask.fill(runs[at], start, start + runs[at + 1]);
  return mask;
}

/** The x of each i, then the y of each j and the z of each k, if that is all there is to the vertices. */
export function axesOf({ counts: [ni, nj, nk], vertices }: PatchView): Float32Array | undefined {
  for (let k = 0, at = 0; k < nk; k++)
    for (let j = 0; j < nj; j++)
      for (let i = 0; i < ni; i++, at += 3)
        if (
          vertices[at] !== vertices[3 * i] ||
          vertices[at + 1] !== vertices[3 * ni * j + 1] ||
          vertices[at + 2] !== vertices[3 * ni * nj * k + 2]
        )
          return undefined;
  const along = (axis: number, count: number, stride: number): number[] =>
    Array.from({ length: count }, (_, n) => vertices[3 * stride * n + axis]);
  return Float32Array.from([...along(0, ni, 1), ...along(1, nj, ni), ...along(2, nk, ni * nj)]);
}

export function verticesOnAxes(axes: Float32Array, [ni, nj, nk]: Counts): Float32Array {
  const vertices = new Float32Array(3 * ni * nj * nk);
  for (let k = 0, at = 0; k < nk; k++)
    for (let j = 0; j < nj; j++)
      for (let i = 0; i < ni; i++, at += 3) {
        vertices[at] = axes[i];
        vertices[at + 1] = axes[ni + j];
        vertices[at + 2] = axes[ni + nj + k];
      }
  return vertices;
}

/** A placement is the three rows of [A b], and takes x to A x + b. */
export function placed(shape: Float32Array, placement: number[]): Float32Array {
  const vertices = new Float32Array(shape.length);
  for (let axis = 0; axis < 3; axis++) {
    const [a, b, c, shift] = placement.slice(4 * axis);
    for (let at = 0; at < shape.length; at += 3)
      vertices[at + axis] = a * shape[at] + b * shape[at + 1] + c * shape[at + 2] + shift;
  }
  return vertices;
}

function meanOf(points: Float32Array): number[] {
  const sums = [0, 0, 0];
  for (let at = 0; at < points.length; at++) sums[at % 3] += points[at];
  return sums.map((sum) => (3 * sum) / points.length);
}

/** The least-squares fit. In 2D the third row and column are zero. */
function nearestPlacement(shape: Float32Array, vertices: Float32Array, dimension: number): number[] {
  const [from, to] = [meanOf(shape), meanOf(vertices)];
  const moments = new Float64Array(9);
  const products = new Float64Array(9);
  for (let at = 0; at < shape.length; at += 3)
    for (let a = 0; a < dimension; a++)
      for (let b = 0; b < dimension; b++) {
        const offset = shape[at + b] - from[b];
        moments[3 * a + b] += (shape[at + a] - from[a]) * offset;
        products[3 * a + b] += (vertices[at + a] - to[a]) * offset;
      }
  return [0, 1, 2].flatMap((axis) => {
    const row = new Float64Array(3);
    solveSmall(row, moments, products.subarray(3 * axis), dimension);
    // Without the fit's own noise, a coordinate that has not changed comes back exactly.
    const clean = [...row].map((entry) =>
      Math.abs(entry - Math.round(entry)) < 1e-12 ? Math.round(entry) : entry,
    );
    return [...clean, clean.reduce((shift, entry, b) => shift - entry * from[b], to[axis])];
  });
}

/** What takes a shape to these vertices, to within their rounding, if any placement does. */
export function placementOf(
  shape: Float32Array,
  vertices: Float32Array,
  dimension: number,
): number[] | undefined {
  if (shape.length !== vertices.length) return undefined;
  const placement = nearestPlacement(shape, vertices, dimension);
  const found = placed(shape, placement);
  let [size, miss] = [0, 0];
  for (let at = 0; at < vertices.length; at++) {
    size = Math.max(size, Math.abs(vertices[at]), Math.abs(shape[at]));
    miss = Math.max(miss, Math.abs(found[at] - vertices[at]));
  }
  return miss <= PLACEMENT_TOLERANCE * size ? placement : undefined;
}
