// The geometry of the cells round a point, for schemes in conservation form.
import { firstDifference } from '../../field/differences.ts';
import { along, type Field, HERE, type Offset, type Samples } from '../../field/field.ts';
import { varies } from '../../field/metrics.ts';
import type { Point } from '../../field/point.ts';
import { add, divide, multiply, type Real, subtract } from '../../kernel/real.ts';
import { scaled, sumOf } from '../../kernel/real-vectors.ts';
import { composed, determinant, inverted, type Tensor, type Vector } from './tensors.ts';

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

/**
 * The gradient of a vector from any difference along each index. The grid's points are differenced alike, so that a
 * rigid turn strains nothing.
 */
export function gradientBy(
  at: Point,
  fields: Field[],
  difference: (u: Samples, axis: number) => Real,
): Tensor {
  const differences = (u: Samples): Vector => at.axes.map((m) => difference(u, m));
  const metrics = isUniform(at)
    ? metricsAt(at, HERE)
    : inverted(at.axes.map((a) => differences(at.coordinate(a))));
  return composed(
    fields.map((field) => differences(at.samples(field))),
    metrics,
  );
}

/** The same, midway between a point and the next along an axis. */
export function sideGradient(at: Point, fields: Field[], axis: number, from: Offset): Tensor {
  const to = along(axis, 1, from);
  return gradientBy(at, fields, (u, m) =>
    m === axis
      ? subtract(u(to), u(from))
      : multiply(0.25, add(firstDifference(2, u, m, from).sum, firstDifference(2, u, m, to).sum)),
  );
}
