// The order of accuracy in space, which a model asks of its grid.
import { InputError } from '../../engine/diagnostic.ts';
import type { Needs } from '../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import type { ModelSpec } from '../../engine/plan/plan.ts';
import type { Declared } from '../parameters.ts';

export function orderParameter(initial: number): Declared<'number'> {
  const help = 'The order of accuracy in space: 2, 4 or, in 2D, 6. The grid widens its overlaps to suit.';
  return { kind: 'number', label: 'Order', help, default: initial, min: 2, max: 6, integer: true };
}

export function orderNeeds({ order }: { order: number }): Needs {
  const layers = Math.floor(order / 2);
  return { layers, interpolationWidth: 2 * layers + 1 };
}

export function checkOrder(
  order: number,
  { dimension, layers, order: gridOrder = 2 * layers }: OversetGridSpec,
): void {
  const place = { parameter: 'order' };
  if (order % 2 === 1) throw new InputError(`There is no scheme of order ${order}.`, 'Use 2, 4 or 6.', place);
  if (order === 6 && dimension === 3) throw new InputError('Order 6 is for 2D grids.', 'Use 2 or 4.', place);
  if (order !== gridOrder)
    throw new InputError(
      `Another model on this grid is of order ${gridOrder}.`,
      'Give both one order, or each its own overset grid.',
      place,
    );
}

/** `what` is the subject of the refusal, such as a coupling. */
export function requireSecondOrder({ node, grid }: ModelSpec, what: string): void {
  if (grid.layers > 1)
    throw new InputError(`${what} is of second order.`, 'Set the order to 2.', { node, parameter: 'order' });
}
