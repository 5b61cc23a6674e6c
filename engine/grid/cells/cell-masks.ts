// A cell is kept at the index of its lowest vertex, and so are its low faces. An ordinary field thus holds either.
import { forEachPoint, type IndexBox, slab, tripleOf } from '../layout.ts';
import { type OversetGrid, type Patch, PointKind } from '../overset-grid.ts';
import { copyToImages, isUsed } from '../patch.ts';

/** By the mask of the vertices, which a moving grid keeps for as long as it does not change. */
const known = new WeakMap<Uint8Array, Uint8Array>();

/** The cells without ghosts and periodic images. */
export function cellBox({ layout }: Patch): IndexBox {
  return { first: [0, 0, 0], last: tripleOf((axis) => Math.max(0, layout.cells[axis] - 1)) };
}

/** From a cell's index to those of its corners, or of the corners of its side along some axes. */
export function cornerOffsets({ layout }: Patch, axes = [0, 1, 2].slice(0, layout.dimension)): number[] {
  return axes.reduce(
    (offsets, axis) => offsets.concat(offsets.map((offset) => offset + layout.strides[axis])),
    [0],
  );
}

/**
 * The PointKind of each cell, by patch and local index. A live cell, which is solved for, has all its corners in use.
 * An interpolation cell lies in a hole or beyond an overlap face, and shares a face with a live one. Periodic images
 * repeat their kind.
 */
export function cellMasks({ patches }: OversetGrid): Uint8Array[] {
  return patches.map((patch) => {
    const cells = patch.cellMask ?? known.get(patch.mask) ?? classifyCells(patch);
    known.set(patch.mask, cells);
    return cells;
  });
}

function classifyCells(patch: Patch): Uint8Array {
  const { layout, mask, faces } = patch;
  const { dimension, strides } = layout;
  const cells = new Uint8Array(layout.size);
  const corners = cornerOffsets(patch);
  const box = cellBox(patch);
  const dead: number[] = [];
  forEachPoint(layout, box, (cell) => {
    let corner = 0;
    while (corner < corners.length && isUsed(mask[cell + corners[corner]])) corner++;
    if (corner === corners.length) cells[cell] = PointKind.discretization;
    else dead.push(cell);
  });
  copyToImages(cells, patch);
  const markIfBeside = (cell: number, step: number): void => {
    if (cells[cell + step] === PointKind.discretization) cells[cell] = PointKind.interpolation;
  };
  for (const cell of dead) {
    for (let axis = 0; axis < dimension; axis++) {
      markIfBeside(cell, strides[axis]);
      markIfBeside(cell, -strides[axis]);
    }
  }
  faces.forEach(({ kind }, face) => {
    if (kind !== 'overlap') return;
    const axis = face >> 1;
    const [ghost, inward] = face & 1 ? [layout.cells[axis], -strides[axis]] : [-1, strides[axis]];
    forEachPoint(layout, slab(box, axis, ghost), (cell) => markIfBeside(cell, inward));
  });
  copyToImages(cells, patch);
  return cells;
}
