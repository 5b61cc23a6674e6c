import type { GraphDocument } from '../../../engine/graph/document.ts';
import { below, type Check, happens, type VerificationCase, withinPercent } from '../case.ts';
import { type Parameters, unitSquare } from '../grids.ts';
import type { Part } from '../parts.ts';
import { measureGraph, runGraph } from '../run-graph.ts';
import { type ScalarProblem, scalarGraph } from '../scalar-graph.ts';
import { COMPUTED, ORDERS } from './paper.ts';

/** By cells, for each order. */
const ERRORS = new Map([
  [20, [2.58e-2, 7.03e-4, 2.5e-5]],
  [40, [6.48e-3, 4.47e-5, 4.02e-7]],
  [80, [1.63e-3, 2.82e-6, 6.35e-9]],
]);

function onSquare(
  cells: number,
  order: number,
  data: Part,
  stepper: Parameters,
  rest: Partial<ScalarProblem>,
): GraphDocument {
  return scalarGraph({
    grid: unitSquare(cells, { bottom: 'hard', top: 'hard' }),
    model: ['wave', { order }],
    conditions: [['fixed-value'], ['fixed-slope', { boundaries: ['hard'] }], data],
    stepper: ['modified-equation', stepper],
    ...rest,
  });
}

function fromNoise(order: number, safety: number): GraphDocument {
  const noise: Part = ['initial-value', { value: 'sin(12345*x^2 + 6789*y^3 + 321*x*y)' }];
  return onSquare(
    20,
    order,
    noise,
    { endTime: 60, safety },
    { outputs: [['error', { against: 'formula' }, { maximum: 'size' }]] },
  );
}

export const standingWave: VerificationCase = {
  name: '4-standing-wave',
  tier: 'quick',
  source: COMPUTED,
  run: async () => {
    const exact: Part = [
      'exact-solution',
      { value: 'sin(3*pi*x)*cos(2*pi*y)*cos(sqrt(13)*pi*t)', forced: false },
    ];
    const checks: Check[] = [];
    for (const [n, order] of ORDERS.entries()) {
      for (const [cells, errors] of ERRORS) {
        const { u } = await measureGraph(
          onSquare(
            cells,
            order,
            exact,
            { endTime: 1, step: 'fixed', stepSize: 1 / (1.6 * cells) },
            { errors: ['u'] },
          ),
        );
        checks.push({
          name: `order-${order}-cells-${cells}`,
          measured: u,
          mark: withinPercent(5, errors[n]),
        });
      }
      const { status } = await runGraph(fromNoise(order, 1.02));
      checks.push(
        {
          name: `order-${order}-size-at-0.99`,
          measured: (await measureGraph(fromNoise(order, 0.99))).size,
          mark: below(10),
        },
        {
          name: `control-order-${order}-at-1.02`,
          measured: Number(status === 'failed'),
          mark: happens('a blow-up'),
        },
      );
    }
    return checks;
  },
};
