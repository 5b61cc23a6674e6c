import { type BlockTree, createBlockTree, leavesNear } from '../geometry/block-tree.ts';
import type { Bounds } from '../geometry/bounds.ts';
import { createInverse, type Inverse } from '../geometry/inverse.ts';
import { type IndexBox, vertexBox } from './layout.ts';
import type { Patch } from './overset-grid.ts';
import { boundsOfPoints } from './patch.ts';
import { periodicShifts } from './periodicity.ts';

/** What it takes to search a patch where it was drawn. All placed copies of the patch share it. */
export class PatchForm {
  readonly patch: Patch;
  /** Of the vertices. */
  readonly bounds: Bounds;
  readonly inverse: Inverse;
  /** Whether a periodic face of it is a shifted copy of the other, and not the same. */
  readonly repeats: boolean;
  private tree?: BlockTree;

  constructor(patch: Patch, start: 'last-root' | 'afresh') {
    this.patch = patch;
    this.bounds = boundsOfPoints(patch, vertexBox(patch.layout));
    this.inverse = createInverse(patch.mapping, patch.layout.cells, start);
    this.repeats = periodicShifts([patch.mapping]).length > 1;
  }

  /** Blocks of vertices that between them hold every cell that meets a region. */
  blocksNear(region: Bounds): IndexBox[] {
    const { layout, cartesian } = this.patch;
    if (!cartesian) {
      this.tree ??= createBlockTree(vertexBox(layout), (leaf) => boundsOfPoints(this.patch, leaf));
      return leavesNear(this.tree, region, layout.dimension);
    }
    const first: [number, number, number] = [0, 0, 0];
    const last: [number, number, number] = [0, 0, 0];
    for (let axis = 0; axis < layout.dimension; axis++) {
      const low = Math.floor((region[axis] - cartesian.lower[axis]) / cartesian.spacing[axis]);
      const high = Math.ceil((region[axis + 3] - cartesian.lower[axis]) / cartesian.spacing[axis]);
      first[axis] = Math.max(0, Math.min(layout.cells[axis], low)) | 0;
      last[axis] = Math.max(0, Math.min(layout.cells[axis], high)) | 0;
    }
    return [{ first, last }];
  }
}
