// The geometry of the cells round a point, for schemes in conservation form.
import { along, HERE, type Offset } from '../../field/field.ts';
import { varies } from '../../field/metrics.ts';
import type { Point } from '../../field/point.ts';
import { divide, type Real } from '../../kernel/real.ts';
import { determinant, scaled, sumOf, type Vector } from './tensors.ts';

/** Whether all cells of the patch are alike. */
export function isUniform({ metrics }: Point): boolean {
  return !metrics.gradients.flat().some(varies);
}

/** The gradient of each index coordinate. */
export function metricsAt(at: Point, offset: Offset): Vector[] {
  return at.metrics.gradients.map((row) => row.map((entry) => at.coefficient(entry, offset)));
}

/** The volume of a neighbour's cell over that of the point's own. */
export function volumeRatio(at: Point, offset: Offset): Real {
  return isUniform(at) ? 1 : divide(determinant(metricsAt(at, HERE)), determinant(metricsAt(at, offset)));
}

/** The area vector of the cell's side towards a neighbour, over the cell's volume. It points up the axis. */
export function sideArea(at: Point, axis: number, side: number): Vector {
  const own = metricsAt(at, HERE)[axis];
  if (isUniform(at)) return own;
  const next = along(axis, side);
  return scaled(0.5, sumOf(own, scaled(volumeRatio(at, next), metricsAt(at, next)[axis])));
}
