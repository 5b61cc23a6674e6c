import { surfaceElement } from '../geometry/matrix.ts';
import { cellBox, cornerOffsets } from './cells/cell-masks.ts';
import { faceLine, forEachPoint, type IndexBox, slab } from './layout.ts';
import { type OversetGrid, type Patch, PointKind } from './overset-grid.ts';
import { type PatchShare, partitionOfUnity } from './partition.ts';
import { faceBox, foldImages, isUsed } from './patch.ts';

export interface FaceWeights {
  patch: number;
  face: number;
  /** Local indices of used real points. */
  points: Int32Array;
  /** The length or area that each stands for. */
  weights: Float64Array;
}

/** Sample points within a cell, or within one side of it. */
interface CellRule {
  /** Three offsets from the cell's lowest corner for each sample. */
  offsets: Float64Array;
  /** For each sample, the part of it that goes to each corner. */
  portions: Float64Array;
}

/** The cells of a patch, or their sides on one face. */
interface Region {
  /** The lowest corner of each. */
  cells: IndexBox;
  /** The axes along which they extend. */
  axes: number[];
  /** The volume or area of a cell at s. It writes the position. */
  measure(s: Float64Array, x: Float64Array): number;
}

/** Weights by global index, for second-order integrals over the domain with overlap counted once. */
export function volumeWeights(grid: OversetGrid): Float64Array {
  const weights = new Float64Array(grid.size);
  partitionOfUnity(grid).forEach((share, n) => {
    const patch = grid.patches[n];
    integrate(weights.subarray(patch.offset, patch.offset + patch.layout.size), share, share.soleVertices(), {
      cells: cellBox(patch),
      axes: axesOf(patch),
      measure: (s, x) => share.geometry.cellVolume(s, x),
    });
  });
  return weights;
}

/** Weights for second-order integrals over named boundaries, with shared walls counted once. */
export function surfaceWeights(grid: OversetGrid, boundaryNames: string[]): FaceWeights[] {
  return partitionOfUnity(grid).flatMap((share, patch) => {
    const named = grid.patches[patch].faces.flatMap((role, face) =>
      role.kind === 'boundary' && boundaryNames.includes(role.name) ? [face] : [],
    );
    if (named.length === 0) return [];
    const sole = share.soleVertices();
    return named
      .map((face) => ({ patch, face, ...weighFace(share, sole, face) }))
      .filter(({ points }) => points.length > 0);
  });
}

function weighFace(
  share: PatchShare,
  sole: Uint8Array,
  face: number,
): Pick<FaceWeights, 'points' | 'weights'> {
  const { geometry } = share;
  const { layout, mask } = geometry.patch;
  const normal = face >> 1;
  const axes = axesOf(geometry.patch).filter((axis) => axis !== normal);
  const sides = axes.reduce((product, axis) => product * layout.cells[axis], 1);
  const all = new Float64Array(layout.size);
  integrate(all, share, sole, {
    cells: slab(cellBox(geometry.patch), normal, faceLine(layout, face)),
    axes,
    measure: (s, x) => surfaceElement(geometry.jacobianAt(s, x), layout.dimension, normal) / sides,
  });
  const points: number[] = [];
  forEachPoint(layout, faceBox(geometry.patch, face), (point) => {
    if (isUsed(mask[point]) && all[point] > 0) points.push(point);
  });
  return { points: Int32Array.from(points), weights: Float64Array.from(points, (point) => all[point]) };
}

/** Integrates the patch's share of each vertex's multilinear hat function. */
function integrate(
  weights: Float64Array,
  share: PatchShare,
  sole: Uint8Array,
  { cells, axes, measure }: Region,
): void {
  const { patch } = share.geometry;
  const { layout, mask } = patch;
  const corners = cornerOffsets(patch, axes);
  const plain = gaussRule(axes, 1);
  const blended = gaussRule(axes, blendPanels(patch, axes.length));
  const s = new Float64Array(3);
  const x = new Float64Array(3);
  const uniformPortion = patch.cartesian && measure(s, x) / corners.length;
  forEachPoint(layout, cells, (point, i, j, k) => {
    let alone = true;
    let present = false;
    for (const corner of corners) {
      if (!isUsed(mask[point + corner])) return;
      alone &&= sole[point + corner] === 1;
      present ||= mask[point + corner] === PointKind.discretization;
    }
    if (!present) return;
    if (alone && uniformPortion) {
      for (const corner of corners) weights[point + corner] += uniformPortion;
      return;
    }
    const { offsets, portions } = alone ? plain : blended;
    for (let sample = 0; 3 * sample < offsets.length; sample++) {
      s[0] = i + offsets[3 * sample];
      s[1] = j + offsets[3 * sample + 1];
      s[2] = k + offsets[3 * sample + 2];
      const amount = measure(s, x) * (alone ? 1 : share.at(s, x));
      for (let n = 0; n < corners.length; n++)
        weights[point + corners[n]] += amount * portions[sample * corners.length + n];
    }
  });
  foldImages(weights, patch);
}

/**
 * Blended cells make a band one power of h wide, with an error that falls as the cube of the panels along
 * each axis. The panels therefore grow as the cube root of the cell count, to keep second order.
 */
function blendPanels({ layout }: Patch, axisCount: number): number {
  const [i, j, k] = layout.cells;
  if (axisCount < 3) return Math.ceil(0.6 * Math.cbrt(Math.max(i, j, k)));
  return Math.max(2, Math.round(0.4 * (i * j * k) ** (1 / 9)));
}

/** Two Gauss points in each of a number of equal panels, along each of some axes. */
function gaussRule(axes: number[], panels: number): CellRule {
  const perAxis = 2 * panels;
  const samples = perAxis ** axes.length;
  const corners = 1 << axes.length;
  const offsets = new Float64Array(3 * samples);
  const portions = new Float64Array(samples * corners).fill(1 / samples);
  for (let sample = 0; sample < samples; sample++) {
    axes.forEach((axis, bit) => {
      const node = Math.floor(sample / perAxis ** bit) % perAxis;
      const t = ((node >> 1) + 0.5 + ((node & 1) - 0.5) / Math.sqrt(3)) / panels;
      offsets[3 * sample + axis] = t;
      for (let n = 0; n < corners; n++) portions[sample * corners + n] *= (n >> bit) & 1 ? t : 1 - t;
    });
  }
  return { offsets, portions };
}

function axesOf({ layout }: Patch): number[] {
  return [0, 1, 2].slice(0, layout.dimension);
}
