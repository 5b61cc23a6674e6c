import { type Bounds, emptyBounds, includePoint } from '../geometry/bounds.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import {
  faceLine,
  forEachPoint,
  type IndexBox,
  indexAlong,
  localIndex,
  slab,
  tripleOf,
  vertexBox,
  wrapIndex,
} from './layout.ts';
import { type Patch, PointKind } from './overset-grid.ts';

/** Writes the `dimension` coordinates of a vertex or ghost point. */
export function patchPosition(out: Float64Array, patch: Patch, point: number): void {
  const { layout, cartesian, vertices } = patch;
  for (let axis = 0; axis < layout.dimension; axis++) {
    if (vertices) out[axis] = vertices[axis][point];
    else if (cartesian)
      out[axis] = cartesian.lower[axis] + indexAlong(layout, point, axis) * cartesian.spacing[axis];
  }
}

/** The same, for one who has the indices. */
export function vertexPosition(out: Float64Array, patch: Patch, i: number, j: number, k: number): void {
  const { layout, cartesian } = patch;
  if (!cartesian) {
    patchPosition(out, patch, localIndex(layout, i, j, k));
    return;
  }
  const { lower, spacing } = cartesian;
  out[0] = lower[0] + i * spacing[0];
  out[1] = lower[1] + j * spacing[1];
  if (layout.dimension === 3) out[2] = lower[2] + k * spacing[2];
}

export function isUsed(kind: number): boolean {
  return kind === PointKind.discretization || kind === PointKind.interpolation;
}

/** The vertices without ghosts and periodic images. */
export function realBox({ layout, faces }: Patch): IndexBox {
  return {
    first: [0, 0, 0],
    last: tripleOf((axis) => layout.cells[axis] - (isPeriodic(faces, axis) ? 1 : 0)),
  };
}

/** The real vertices of one face. */
export function faceBox(patch: Patch, face: number): IndexBox {
  return slab(realBox(patch), face >> 1, faceLine(patch.layout, face));
}

/** The local index of the real point that a periodic image stands for. Other points stand for themselves. */
export function realPoint({ layout, faces }: Patch, point: number): number {
  let real = point;
  for (let axis = 0; axis < layout.dimension; axis++) {
    if (!isPeriodic(faces, axis)) continue;
    const index = indexAlong(layout, point, axis);
    real += (wrapIndex(index, layout.cells[axis]) - index) * layout.strides[axis];
  }
  return real;
}

/** The real point nearest to some index coordinates. */
export function nearestPoint(patch: Patch, s: ArrayLike<number>): number {
  return realPoint(patch, localIndex(patch.layout, Math.round(s[0]), Math.round(s[1]), Math.round(s[2])));
}

/** Gives each periodic image the entry of its real point. */
export function copyToImages(values: Uint8Array, { layout, faces }: Patch): void {
  const all = vertexBox(layout, layout.ghosts);
  for (let axis = 0; axis < layout.dimension; axis++) {
    if (!isPeriodic(faces, axis)) continue;
    const cells = layout.cells[axis];
    for (
      let index = -layout.ghosts;
      index <= cells + layout.ghosts;
      index = index === -1 ? cells : index + 1
    ) {
      const shift = (wrapIndex(index, cells) - index) * layout.strides[axis];
      const { first, last } = slab(all, axis, index);
      for (let k = first[2]; k <= last[2]; k++) {
        for (let j = first[1]; j <= last[1]; j++) {
          const row = localIndex(layout, 0, j, k);
          for (let point = row + first[0]; point <= row + last[0]; point++)
            values[point] = values[point + shift];
        }
      }
    }
  }
}

/** The bounds of some vertices of a patch. */
export function boundsOfPoints(patch: Patch, box: IndexBox): Bounds {
  const bounds = emptyBounds();
  const x = new Float64Array(3);
  const include = (point: number): void => {
    patchPosition(x, patch, point);
    includePoint(bounds, x);
  };
  if (patch.cartesian)
    for (const [i, j, k] of [box.first, box.last]) include(localIndex(patch.layout, i, j, k));
  else forEachPoint(patch.layout, box, include);
  return bounds;
}

/** The position of a vertex as a plain array, for messages. */
export function positionOf(patch: Patch, point: number): number[] {
  const x = new Float64Array(patch.layout.dimension);
  patchPosition(x, patch, point);
  return [...x];
}

export function countPoints(patch: Patch, kind: number): number {
  let count = 0;
  forEachPoint(patch.layout, realBox(patch), (point) => {
    if (patch.mask[point] === kind) count++;
  });
  return count;
}

/** Moves what has gathered on the last line of each periodic axis to the first line, which it repeats. */
export function foldImages(values: Float64Array, { layout, faces }: Patch): void {
  for (let axis = 0; axis < layout.dimension; axis++) {
    if (!isPeriodic(faces, axis)) continue;
    const period = layout.cells[axis] * layout.strides[axis];
    forEachPoint(layout, slab(vertexBox(layout), axis, 0), (point) => {
      values[point] += values[point + period];
      values[point + period] = 0;
    });
  }
}

/** Gives each patch its offset, and returns the length of a field. */
export function layEndToEnd(patches: Patch[]): number {
  let size = 0;
  for (const patch of patches) {
    patch.offset = size;
    size += patch.layout.size;
  }
  return size;
}
