import { dot, minus } from '../../../engine/geometry/vector.ts';
import type { PatchView } from '../../../engine/grid/grid-view.ts';
import { PointKind } from '../../../engine/grid/overset-grid.ts';
import { pointAt } from '../vectors.ts';
import { stridesOf } from './cells.ts';
import { type Sheet, sample, triangleNormal } from './sheet.ts';

/** The vertices whose index along `normal` is that of a face, with the lower of the other axes fastest. */
function faceVertices(patch: PatchView, face: number): { from: Uint32Array; width: number } {
  const normal = face >> 1;
  const strides = stridesOf(patch);
  const [a, b] = [0, 1, 2].filter((axis) => axis !== normal);
  const first = (face & 1) * (patch.counts[normal] - 1) * strides[normal];
  const width = patch.counts[a];
  const from = new Uint32Array(width * patch.counts[b]);
  for (let row = 0; row < patch.counts[b]; row++)
    for (let n = 0; n < width; n++) from[row * width + n] = first + n * strides[a] + row * strides[b];
  return { from, width };
}

/** Pairs of points, with room set aside for as many as there can be. */
class Pairs {
  readonly #points: Uint32Array;
  #length = 0;

  constructor(capacity: number) {
    this.#points = new Uint32Array(2 * capacity);
  }

  add(first: number, second: number): void {
    this.#points[this.#length++] = first;
    this.#points[this.#length++] = second;
  }

  list(): Uint32Array {
    return this.#points.slice(0, this.#length);
  }
}

function cellsAndLines(
  mask: Uint8Array,
  from: Uint32Array,
  width: number,
): Pick<Sheet, 'triangles' | 'meshLines' | 'rim'> {
  const isUsed = (point: number): boolean => mask[from[point]] !== PointKind.unused;
  const drawn = new Uint8Array(from.length);
  const [corners, meshLines, rim] = [3, 2, 2].map((each) => new Pairs(each * from.length));
  const addLine = (start: number, end: number, sides: number): void => {
    if (sides > 0) meshLines.add(start, end);
    if (sides === 1) rim.add(start, end);
  };
  for (let p = 0; p < from.length; p++) {
    const above = p + width;
    const hasCell = p % width < width - 1 && above < from.length;
    if (hasCell && isUsed(p) && isUsed(p + 1) && isUsed(above) && isUsed(above + 1)) {
      drawn[p] = 1;
      // Two triangles: p, p + 1, above + 1 and p, above + 1, above.
      corners.add(p, p + 1);
      corners.add(above + 1, p);
      corners.add(above + 1, above);
    }
    addLine(p, p + 1, drawn[p] + (p >= width ? drawn[p - width] : 0));
    addLine(p, above, drawn[p] + (p > 0 ? drawn[p - 1] : 0));
  }
  return { triangles: corners.list(), meshLines: meshLines.list(), rim: rim.list() };
}

/** Winds the triangles so that their normals point into the patch, whichever its handedness. */
function faceInward({ from, points, triangles }: Sheet, patch: PatchView, face: number): void {
  const inward = stridesOf(patch)[face >> 1] * (face & 1 ? -1 : 1);
  let flux = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const vertex = from[triangles[at]];
    const step = minus(pointAt(patch.vertices, vertex + inward), pointAt(patch.vertices, vertex));
    flux += dot(step, triangleNormal(points, triangles, at)) || 0;
  }
  if (flux < 0) triangles.reverse();
}

/** A face of a 3D patch. Face 4 of a 2D patch is the patch itself. */
export function faceSheet(patch: PatchView, place: number, face: number): Sheet {
  const { from, width } = faceVertices(patch, face);
  const sheet = {
    patch: place,
    from,
    points: sample({ from }, patch.vertices, 3),
    ...cellsAndLines(patch.mask, from, width),
  };
  if (patch.counts[2] > 1) faceInward(sheet, patch, face);
  return sheet;
}

/** An edge of a 2D patch, as a sheet that has lines only. */
export function edgeSheet(patch: PatchView, place: number, face: number): Sheet {
  const { from } = faceVertices(patch, face);
  const lines: number[] = [];
  for (let n = 1; n < from.length; n++) {
    if (patch.mask[from[n - 1]] !== PointKind.unused && patch.mask[from[n]] !== PointKind.unused)
      lines.push(n - 1, n);
  }
  const meshLines = new Uint32Array(lines);
  const points = sample({ from }, patch.vertices, 3);
  return { patch: place, from, points, triangles: new Uint32Array(), meshLines, rim: meshLines };
}
