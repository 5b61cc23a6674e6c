import { sequence } from '../arrays.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import { forEachPoint, localIndex, slab, vertexBox, wrapIndex } from '../grid/layout.ts';
import type { Patch } from '../grid/overset-grid.ts';
import type { Combination } from './combinations.ts';
import { extrapolationWeights } from './differences.ts';
import { type Box, boxOn, type Face, forEachInBox, isUsed, outward, wholeBox } from './region.ts';

export function wrapped(patch: Patch, vertex: number[]): number[] {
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
    const slabs: Box = [
      [-ghosts, -1],
      [cells[axis], cells[axis] + ghosts],
    ];
    for (const slab of slabs) {
      forEachInBox(whole.with(axis, slab), (...vertex) => {
        const target = patch.offset + indexAt(patch, vertex);
        const source = patch.offset + indexAt(patch, wrapped(patch, vertex));
        copies.set(target, { target, indices: [source], weights: [1] });
      });
    }
  }
  return [...copies.values()];
}

/**
 * Extrapolation to the ghosts beyond one face, or diagonally to those beyond an edge or corner where
 * several meet. It runs through `width` points, or as many as are in use. Nearer ghosts come first.
 */
export function extrapolations(faces: Face[], width: number): Combination[] {
  const { patch } = faces[0];
  const { cells, ghosts } = patch.layout;
  const inward = sequence(3).map((axis) => faces.reduce((sum, face) => sum - outward(face)[axis], 0));
  const isAvailable = (vertex: number[]): boolean =>
    faces.some((face) => (vertex[face.axis] - face.side * cells[face.axis]) * inward[face.axis] < 0) ||
    (vertex.every((index, axis) => index >= 0 && index <= cells[axis]) &&
      isUsed(patch.mask[indexAt(patch, vertex)]));
  const lines = faces.reduce<number[][]>(
    (shifts, face) =>
      shifts.flatMap((shift) =>
        sequence(ghosts).map((n) => shift.with(face.axis, outward(face, n + 1)[face.axis])),
      ),
    [[0, 0, 0]],
  );
  const rows: Combination[] = [];
  for (const shift of lines) {
    forEachInBox(boxOn(patch, faces), (...vertex) => {
      if (!isUsed(patch.mask[indexAt(patch, vertex)])) return;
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
