// The laws once more, as formulas that can be differentiated: for the initial stress and for manufactured motions.

import { transposed } from '../../../arrays.ts';
import {
  call,
  constant,
  difference,
  product,
  quotient,
  substitute,
  sum,
  variable,
} from '../../../expression/algebra.ts';
import { dotOf, gradientOf } from '../../../expression/calculus.ts';
import { differentiate } from '../../../expression/differentiate.ts';
import type { Expression } from '../../../expression/expression.ts';
import type { MaterialSpec, StressLaw } from '../spec.ts';

type Tensor = Expression[][];

/** No formula of a user can hold this name. */
const SHARE = 'share of the velocity';

const unit = (a: number, b: number): Expression => constant(a === b ? 1 : 0);

function cofactorsOf(F: Tensor): Tensor {
  const entry = (a: number, b: number): Expression => F[a % 3]?.[b % 3] ?? unit(a % 3, b % 3);
  return F.map((row, a) =>
    row.map((_, b) =>
      difference(
        product(entry(a + 1, b + 1), entry(a + 2, b + 2)),
        product(entry(a + 1, b + 2), entry(a + 2, b + 1)),
      ),
    ),
  );
}

export function finiteStressOf(
  law: Exclude<StressLaw, 'linear'>,
  material: MaterialSpec,
  displacement: Expression[],
): Tensor {
  const [lambda, mu] = [material.lambda ?? 0, material.mu].map(constant);
  const F = displacement.map((part, a) =>
    gradientOf(part, displacement.length).map((slope, b) => sum(slope, unit(a, b))),
  );
  if (law === 'neo-hookean') {
    const areas = cofactorsOf(F);
    const J = dotOf(F[0], areas[0]);
    const tension = quotient(difference(product(lambda, call('log', J)), mu), J);
    return F.map((row, a) => row.map((entry, b) => sum(product(mu, entry), product(tension, areas[a][b]))));
  }
  const columns = transposed(F);
  const doubleStrain = columns.map((one, a) =>
    columns.map((other, b) => difference(dotOf(one, other), unit(a, b))),
  );
  const swelling = product(constant(0.5), lambda, sum(...doubleStrain.map((row, a) => row[a])));
  const S = doubleStrain.map((row, a) =>
    row.map((entry, b) => sum(product(mu, entry), product(swelling, unit(a, b)))),
  );
  return F.map((row) => S.map((column) => dotOf(row, column)));
}

/** The rate of a stress when the displacement changes at this velocity. */
export function stressRateOf(
  stressOf: (displacement: Expression[]) => Tensor,
  displacement: Expression[],
  velocity: Expression[],
): Tensor {
  const moved = displacement.map((part, a) => sum(part, product(variable(SHARE), velocity[a])));
  return stressOf(moved).map((row) =>
    row.map((entry) => substitute(differentiate(entry, SHARE), { [SHARE]: constant(0) })),
  );
}
