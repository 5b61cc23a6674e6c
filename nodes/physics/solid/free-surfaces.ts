import { formatNumber, formatPosition } from '../../../engine/diagnostic.ts';
import { quote } from '../../../engine/expression/wording.ts';
import type { NodeContext } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import { deepestSurfaceCell } from '../../../engine/grid/surface-cells.ts';
import { boundariesOf } from '../../../engine/physics/boundary-names.ts';
import type { SolidSpec } from '../../../engine/physics/solid/spec.ts';

/** Surface waves grow where cells are deeper than this for their width. */
const DEEPEST_STABLE_CELL = 1.5;

/** For the schemes that keep no energy: all but the second-order system. */
export function checkFreeSurfaces(solid: SolidSpec, context: NodeContext): void {
  warnOfDeepCells(solid.grid, boundariesOf(solid, 'traction'), context);
}

/** For a solid's free surfaces, and for a fluid's against a solid that is too light to hold it. */
export function warnOfDeepCells(grid: OversetGridSpec, boundaries: string[], { warn }: NodeContext): void {
  const cell = deepestSurfaceCell(grid, boundaries);
  if (!cell || cell.ratio <= DEEPEST_STABLE_CELL * (1 + 1e-9)) return;
  const { name, boundary, position, ratio, node } = cell;
  warn(
    `The cells of ${quote(name)} on the free surface ${quote(boundary)} are too stretched: at ${formatPosition(position)} they are ${formatNumber(Number(ratio.toPrecision(3)))} times as deep as wide. Above ${DEEPEST_STABLE_CELL} the run is likely to be unstable.`,
    'Use more cells across the surface or fewer along it, or stretch the grid towards it.',
    { node, position },
  );
}
