import { sequence } from '../../arrays.ts';
import type { Mapping } from '../../geometry/mapping.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import type { ComponentGridSpec } from '../../grid/grid-spec.ts';
import { forEachPoint, localIndex, wrapIndex } from '../../grid/layout.ts';
import { buildComponent } from '../../grid/overset/component.ts';
import { type Patch, PointKind } from '../../grid/overset-grid.ts';
import { copyToImages, faceBox, isUsed, patchPosition, realBox } from '../../grid/patch.ts';
import { type Extent, extendedMapping } from './extended-mapping.ts';

/** Coarse index I lies at the fine index ratio * (I - before). */
export interface AxisCoarsening {
  cells: number;
  ratio: number;
  before: number;
}

/** A patch on one level, and the part of the finest patch's mapping that it covers. Its mask is empty. */
export interface LevelPatch {
  patch: Patch;
  base: Mapping;
  extents: Extent[];
  /** How it relates to its namesake on the level above. */
  axes: AxisCoarsening[];
}

const FEWEST_TO_HALVE = { open: 4, periodic: 12 };
/** In 3D, an axis whose cells are this much longer than those of both others waits a level. */
const LONG_CELLS = 1.7;

export function finestPatch(patch: Patch): LevelPatch {
  const extents = sequence(patch.layout.dimension).map(() => ({ from: 0, to: 1 }));
  return { patch, base: patch.mapping, extents, axes: [] };
}

/**
 * Halves the cells, and adds one beyond each overlap face that is in use, or may come to be. `masked` is the fine
 * patch with its points marked.
 */
export function coarsenPatch(fine: LevelPatch, masked: Patch, mayMove: boolean): LevelPatch {
  const { layout, faces } = masked;
  const spacings = meanSpacings(masked);
  const middleSpacing = layout.dimension === 3 ? spacings.toSorted((a, b) => a - b)[1] : Infinity;
  const axes = spacings.map((spacing, m): AxisCoarsening => {
    const cells = layout.cells[m];
    const fewest = FEWEST_TO_HALVE[isPeriodic(faces, m) ? 'periodic' : 'open'];
    const kept = cells >= fewest && spacing < LONG_CELLS * middleSpacing ? Math.ceil(cells / 2) : cells;
    const [before, after] = [2 * m, 2 * m + 1].map((face) => (needsRoom(masked, face, mayMove) ? 1 : 0));
    return { cells: before + kept + after, ratio: cells / kept, before };
  });
  const extents = axes.map(({ cells, ratio, before }, m) => {
    const { from, to } = fine.extents[m];
    const step = ((to - from) * ratio) / layout.cells[m];
    return { from: from - before * step, to: from + (cells - before) * step };
  });
  const cells = axes.map((axis) => axis.cells);
  return { patch: patchOver(masked, fine.base, extents, cells), base: fine.base, extents, axes };
}

/** The same part of the finest patch, in the shape that this now has. */
export function reshapedPatch({ patch, extents }: LevelPatch, finest: Patch): Patch {
  return patchOver(patch, finest.mapping, extents, patch.layout.cells.slice(0, extents.length));
}

function patchOver({ node, name }: Patch, base: Mapping, extents: Extent[], cells: number[]): Patch {
  return buildComponent({ node, name, cells } as ComponentGridSpec, extendedMapping(base, extents), 1).patch;
}

function needsRoom(patch: Patch, face: number, mayMove: boolean): boolean {
  let used = mayMove;
  if (patch.faces[face].kind !== 'overlap') return false;
  forEachPoint(patch.layout, faceBox(patch, face), (point) => {
    used ||= isUsed(patch.mask[point]);
  });
  return used;
}

/** The geometric mean along each axis, over a sample of the points that are solved for. */
function meanSpacings(patch: Patch): number[] {
  const { layout, mask, cartesian } = patch;
  const axes = sequence(layout.dimension);
  if (cartesian) return axes.map((m) => cartesian.spacing[m]);
  const [here, there] = [new Float64Array(3), new Float64Array(3)];
  const sums = axes.map(() => 0);
  let count = 0;
  for (let point = 0; point < layout.size; point += layout.size > 10_000 ? 37 : 1) {
    if (mask[point] !== PointKind.discretization || point + layout.strides[axes.length - 1] >= layout.size)
      continue;
    patchPosition(here, patch, point);
    for (const m of axes) {
      patchPosition(there, patch, point + layout.strides[m]);
      sums[m] += Math.log(Math.hypot(there[0] - here[0], there[1] - here[1], there[2] - here[2]));
    }
    count++;
  }
  return sums.map((sum) => Math.exp(sum / Math.max(1, count)));
}

/** Marks the points to solve for: those that the fine patch solves for, and those of its fringe that are `promoted`. */
export function copyMask(
  patch: Patch,
  axes: AxisCoarsening[],
  fine: Patch,
  promoted: (point: number) => boolean,
): void {
  const { layout, faces, mask } = fine;
  const [across, up, deep] = sequence(3).map((m) =>
    Int32Array.from({ length: patch.layout.cells[m] + 1 }, (_, index) => {
      if (m >= axes.length) return 0;
      const fineIndex = Math.round(axes[m].ratio * (index - axes[m].before));
      if (isPeriodic(faces, m)) return wrapIndex(fineIndex, layout.cells[m]);
      return fineIndex <= layout.cells[m] ? fineIndex : -1;
    }),
  );
  const { last } = realBox(patch);
  for (let k = 0; k <= last[2]; k++) {
    for (let j = 0; j <= last[1]; j++) {
      if (up[j] < 0 || deep[k] < 0) continue;
      const [row, fineRow] = [localIndex(patch.layout, 0, j, k), localIndex(layout, 0, up[j], deep[k])];
      for (let i = 0; i <= last[0]; i++) {
        const kind = across[i] < 0 ? PointKind.unused : mask[fineRow + across[i]];
        if (kind === PointKind.discretization || (isUsed(kind) && promoted(fineRow + across[i])))
          patch.mask[row + i] = PointKind.discretization;
      }
    }
  }
  copyToImages(patch.mask, patch);
}
