import { along } from '../../field/field.ts';
import { isAny } from '../../field/region.ts';
import type { Half } from '../../field/staggered/site.ts';
import type { CellPart, StaggeredSpace } from '../../field/staggered/staggered-space.ts';
import { cellBox } from '../../grid/cells/cell-masks.ts';
import { CENTRE } from '../../grid/cells/frame.ts';
import { slab } from '../../grid/layout.ts';
import type { FlowBoundarySpec } from '../fluid/spec.ts';

/** A side of a patch on a boundary. It is swept by the cells whose low faces lie on it, which are ghosts on a high side. */
export interface BoundaryFace {
  /** The patch's place in the grid. */
  number: number;
  name: string;
  axis: number;
  /** The step into the fluid: 1 on the low side, and -1 on the high one. */
  inward: number;
  condition: FlowBoundarySpec;
  /** One cell for each real face. */
  real: CellPart;
  /** With the last line of the other axes, and the ghosts that earlier sides have filled. */
  whole: CellPart;
  /** The middle of the face. */
  middle: Half;
}

/** By rising axis within each patch. */
export function boundaryFacesOf(cells: StaggeredSpace, conditions: FlowBoundarySpec[]): BoundaryFace[] {
  return cells.space.faces.map(({ patch, axis, side, name }) => {
    const number = cells.space.grid.patches.indexOf(patch);
    const real = slab(cellBox(patch), axis, side * patch.layout.cells[axis]);
    const whole = cells.space.axes.reduce((box, other) => {
      if (other === axis) return box;
      const hasGhosts = other < axis && patch.faces[2 * other].kind === 'boundary';
      return slab(box, other, hasGhosts ? -1 : 0, patch.layout.cells[other]);
    }, real);
    return {
      number,
      name,
      axis,
      inward: 1 - 2 * side,
      condition: conditions.filter(({ boundaries }) => boundaries.includes(name))[0],
      real: cells.cells(number, real, isAny),
      whole: cells.cells(number, whole, isAny),
      middle: along(axis, -1, CENTRE),
    };
  });
}

/** So many half steps into the fluid from the place on the face that is in line with `where`. */
export function inside({ axis, inward }: BoundaryFace, where: Half, depth: number): Half {
  return along(axis, inward * depth - where[axis], where);
}
