import { sequence } from '../arrays.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import {
  forEachPoint,
  type IndexBox,
  localIndex,
  slab,
  tripleOf,
  vertexBox,
  wrapIndex,
} from '../grid/layout.ts';
import type { Patch } from '../grid/overset-grid.ts';
import { isUsed } from '../grid/patch.ts';
import type { Runtime } from '../kernel/runtime.ts';
import { type Combination, Combinations } from './combinations.ts';
import { extrapolationWeights } from './differences.ts';
import { along, HERE, type Offset } from './field.ts';
import { boxesMeet } from './parts.ts';
import { boxOn, type Face, meetings, outward, wholeBox } from './region.ts';

function wrapped(patch: Patch, vertex: number[]): number[] {
  return vertex.map((index, axis) => {
    const cells = patch.layout.cells[axis];
    return isPeriodic(patch.faces, axis) ? wrapIndex(index, cells) : index;
  });
}

export function indexAt(patch: Patch, [i, j, k]: number[]): number {
  return localIndex(patch.layout, i, j, k);
}

/** Copies from real points, and from their ghosts, to their images across periodic faces. */
export function periodicCopies(patch: Patch): Combination[] {
  const { cells, ghosts, dimension } = patch.layout;
  const whole = wholeBox(patch);
  const copies = new Map<number, Combination>();
  for (const axis of sequence(dimension).filter((candidate) => isPeriodic(patch.faces, candidate))) {
    const images = [slab(whole, axis, -ghosts, -1), slab(whole, axis, cells[axis], cells[axis] + ghosts)];
    for (const box of images) {
      forEachPoint(patch.layout, box, (point, ...vertex) => {
        const target = patch.offset + point;
        const source = patch.offset + indexAt(patch, wrapped(patch, vertex));
        copies.set(target, { target, indices: [source], weights: [1] });
      });
    }
  }
  return [...copies.values()];
}

/** The step into the domain from a face, or diagonally from an edge or corner where several meet. */
export function inwardStep(faces: Face[]): Offset {
  return tripleOf((axis) => faces.reduce((sum, face) => sum - outward(face)[axis], 0));
}

/** From a point on all of the faces to each ghost that lies beyond all of them, nearer ones first. */
export function ghostShifts(faces: Face[]): Offset[] {
  const lines = sequence(faces[0].patch.layout.ghosts);
  return faces.reduce(
    (shifts, { axis, side }) =>
      shifts.flatMap((shift) => lines.map((n) => along(axis, (2 * side - 1) * (n + 1), shift))),
    [HERE],
  );
}

/**
 * Extrapolation to the ghosts beyond one face, or diagonally to those beyond an edge or corner where
 * several meet. It runs through `width` points, or as many as are in use. Nearer ghosts come first.
 */
function extrapolations(faces: Face[], width: number): Combination[] {
  const { patch } = faces[0];
  const { cells } = patch.layout;
  const inward = inwardStep(faces);
  const isAvailable = (vertex: number[]): boolean =>
    faces.some((face) => (vertex[face.axis] - face.side * cells[face.axis]) * inward[face.axis] < 0) ||
    (vertex.every((index, axis) => index >= 0 && index <= cells[axis]) &&
      isUsed(patch.mask[indexAt(patch, vertex)]));
  const rows: Combination[] = [];
  for (const shift of ghostShifts(faces)) {
    forEachPoint(patch.layout, boxOn(patch, faces), (point, ...vertex) => {
      if (!isUsed(patch.mask[point])) return;
      const ghost = vertex.map((index, axis) => index + shift[axis]);
      const indices: number[] = [];
      for (let n = 1; n <= width; n++) {
        const source = ghost.map((index, axis) => index + n * inward[axis]);
        if (!isAvailable(source)) break;
        indices.push(patch.offset + indexAt(patch, source));
      }
      rows.push({
        target: patch.offset + indexAt(patch, ghost),
        indices,
        weights: extrapolationWeights(indices.length),
      });
    });
  }
  return rows;
}

/** The lists that extrapolate to the ghosts beyond some faces, through `width` points. Each is applied in order. */
export class Extrapolations {
  readonly beyondFaces: Combinations;
  /** And beyond edges. They read the ghosts beyond the faces. */
  readonly beyondCorners: Combinations;
  readonly #faces: Face[];
  readonly #width: number;

  constructor(runtime: Runtime, faces: Face[], width: number) {
    [this.beyondFaces, this.beyondCorners] = [new Combinations(runtime, []), new Combinations(runtime, [])];
    this.#faces = [...faces];
    this.#width = width;
    this.#load();
  }

  /** Takes the box in which the mask of each patch has changed, once the faces hold the new patches. */
  follow(changes: Map<Patch, IndexBox | undefined>): void {
    const isReached = ({ patch, axis, side }: Face): boolean => {
      const [changed, line] = [changes.get(patch), side * patch.layout.cells[axis]];
      const near = slab(wholeBox(patch), axis, line - this.#width, line + this.#width);
      return changed !== undefined && boxesMeet(changed, near);
    };
    if (this.#faces.some(isReached)) this.#load();
  }

  #load(): void {
    const rows = (groups: Face[][]): Combination[] =>
      groups.flatMap((faces) => extrapolations(faces, this.#width));
    this.beyondFaces.load(rows(this.#faces.map((face) => [face])));
    this.beyondCorners.load(rows(meetings(this.#faces).filter((faces) => faces.length > 1)));
  }
}

/** Gives every ghost of a patch's own array a value, from `width` points. Holes count like any other point. */
export function continueToGhosts(values: Float64Array, { layout, faces }: Patch, width: number): void {
  const { cells, ghosts, strides } = layout;
  const weights = extrapolationWeights(width);
  for (const axis of sequence(layout.dimension)) {
    const periodic = isPeriodic(faces, axis);
    const fill = (index: number, inward: number): void =>
      forEachPoint(layout, slab(vertexBox(layout, ghosts), axis, index), (point) => {
        const step = inward * strides[axis];
        let sum = 0;
        for (let n = 0; !periodic && n < width; n++) sum += weights[n] * values[point + (n + 1) * step];
        values[point] = periodic ? values[point + step * cells[axis]] : sum;
      });
    if (periodic) fill(cells[axis], -1);
    for (let line = 1; line <= ghosts; line++) {
      fill(-line, 1);
      fill(cells[axis] + line, -1);
    }
  }
}
