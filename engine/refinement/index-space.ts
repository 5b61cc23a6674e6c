import { isPeriodic } from '../geometry/spec-queries.ts';
import { type IndexBox, tripleOf } from '../grid/layout.ts';
import type { Patch, Triple } from '../grid/overset-grid.ts';

/** The indices of a component grid that has been refined all over. */
export interface IndexSpace {
  dimension: number;
  cells: Triple;
  /** The number of cells along a periodic axis, and zero along any other. */
  periods: Triple;
  cellBox: IndexBox;
  /** The vertices that are neither ghosts nor periodic images. */
  realBox: IndexBox;
}

export function indexSpaceOf({ layout, faces }: Pick<Patch, 'layout' | 'faces'>, factor = 1): IndexSpace {
  const cells = tripleOf((axis) => factor * layout.cells[axis]);
  const periods = tripleOf((axis) => (isPeriodic(faces, axis) ? cells[axis] : 0));
  return {
    dimension: layout.dimension,
    cells,
    periods,
    cellBox: { first: [0, 0, 0], last: tripleOf((axis) => Math.max(0, cells[axis] - 1)) },
    realBox: { first: [0, 0, 0], last: tripleOf((axis) => cells[axis] - (periods[axis] ? 1 : 0)) },
  };
}
