import { forEachPoint as forEachInBox, type IndexBox, slab, vertexBox } from '../grid/layout.ts';
import { type Patch, PointKind } from '../grid/overset-grid.ts';
import { realBox } from '../grid/patch.ts';
import { along, type Offset } from './field.ts';

/** A face of a patch that lies on a boundary of the domain. */
export interface Face {
  patch: Patch;
  axis: number;
  side: 0 | 1;
  name: string;
}

/** Points of one patch, as runs along the first axis. Kernels skip holes by walking the runs. */
export interface Part {
  patch: Patch;
  /** Faces on which all of its points lie. */
  faces: Face[];
  /** SPAN_FIELDS numbers a run: its first local index, its length, and its first i, j and k. */
  spans: Int32Array;
  /** On a moving grid the runs change from step to step, and there may be none. */
  points: number;
  /** Where rows are packed, there are no strides. This gives, for each run, the step to the row so far along j and k. */
  rowShifts?(j: number, k: number): { readonly data: Int32Array };
}

export type Region = Part[];

export const SPAN_FIELDS = 5;

export function boundaryFaces(patch: Patch): Face[] {
  return patch.faces.flatMap((role, face) =>
    role.kind === 'boundary'
      ? [{ patch, axis: face >> 1, side: face % 2 === 0 ? 0 : 1, name: role.name }]
      : [],
  );
}

/** Whether the face runs on into another patch or level, so that some of its points are interpolated. */
export function isShared({ patch, axis }: Face): boolean {
  return (
    patch.refinement !== undefined ||
    patch.faces.some(({ kind }, face) => kind === 'overlap' && face >> 1 !== axis)
  );
}

/** From a point on the face to its ghost on the given line, or inward if that is negative. */
export function outward(face: Face, lines = 1): Offset {
  return along(face.axis, face.side === 0 ? -lines : lines);
}

/** All points of a patch, ghosts too. */
export function wholeBox({ layout }: Patch): IndexBox {
  return vertexBox(layout, layout.ghosts);
}

/** One within so many lines of a real discretization point. */
export function haloMask(patch: Patch, lines: number): Uint8Array {
  const { layout } = patch;
  let mask = new Uint8Array(layout.size);
  forEachInBox(layout, realBox(patch), (point) => {
    mask[point] = Number(isDiscretization(patch.mask[point]));
  });
  for (let pass = 0; pass < lines * layout.dimension; pass++) {
    const stride = layout.strides[pass % layout.dimension];
    const grown = mask.slice();
    for (let point = stride; point < layout.size; point++) {
      grown[point] |= mask[point - stride];
      grown[point - stride] |= mask[point];
    }
    mask = grown;
  }
  return mask;
}

/** The real points that lie on all of `faces`, less the lines of the faces `without` on other axes. */
export function boxOn(patch: Patch, faces: Face[], without: Face[] = []): IndexBox {
  let box = realBox(patch);
  const { cells } = patch.layout;
  for (const { axis, side } of without.filter((face) => face.patch === patch))
    box = side === 0 ? slab(box, axis, 1, box.last[axis]) : slab(box, axis, box.first[axis], cells[axis] - 1);
  for (const { axis, side } of faces) box = slab(box, axis, side * cells[axis]);
  return box;
}

export type KindFilter = (kind: number) => boolean;

export const isDiscretization: KindFilter = (kind) => kind === PointKind.discretization;
export const isInterpolation: KindFilter = (kind) => kind === PointKind.interpolation;
export const isAny: KindFilter = () => true;

export function spansOf(patch: Patch, box: IndexBox, accepts: KindFilter): number[] {
  const spans: number[] = [];
  const [first, last] = [box.first[0], box.last[0]];
  const { mask } = patch;
  const isAccepted = Object.values(PointKind).reduce<number>(
    (bits, kind) => bits | (Number(accepts(kind)) << kind),
    0,
  );
  forEachInBox(patch.layout, slab(box, 0, 0), (row, _, j, k) => {
    for (let i = first; i <= last; i++) {
      const start = i;
      while (i <= last && (isAccepted >> mask[row + i]) & 1) i++;
      if (i > start) spans.push(row + start, i - start, start, j, k);
    }
  });
  return spans;
}

/** Every way of lying on some of the faces at once: each face, edge and corner. */
export function meetings(faces: Face[]): Face[][] {
  const found: Face[][] = [];
  for (const face of faces) {
    const met = found.filter((group) =>
      group.every((other) => other.patch === face.patch && other.axis !== face.axis),
    );
    found.push([face], ...met.map((group) => [...group, face]));
  }
  return found;
}

export function globalShift(patch: Patch, [i, j, k]: Offset): number {
  const { strides } = patch.layout;
  return patch.offset + i + j * strides[1] + k * strides[2];
}

/** Visits each point by its global index. */
export function forEachPoint(region: Region, visit: (index: number, patch: Patch) => void): void {
  for (const { spans, patch } of region) {
    for (let span = 0; span < spans.length; span += SPAN_FIELDS) {
      const start = patch.offset + spans[span];
      for (let index = start; index < start + spans[span + 1]; index++) visit(index, patch);
    }
  }
}
