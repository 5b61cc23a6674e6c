import { constant, product, sum } from '../../expression/algebra.ts';
import { gradientOf, laplacianOf } from '../../expression/calculus.ts';
import { advection, laplacian, type ScalarOperator } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { abs, add, dot, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import type { Dynamics } from '../model.ts';
import { advectionRate, diffusionRate } from '../transport.ts';
import type { ScalarModel } from './scalar-model.ts';

/** u_t = Q u + source, split so that only the diffusion need be implicit. */
export function transportDynamics(model: ScalarModel): Dynamics {
  const { space, field, rules, carrier, contact } = model;
  const { diffusion, drift, reaction } = model.spec.coefficients;
  const exact = model.unknown.exact?.forced ? model.unknown.exact.value : constant(0);
  // The forcing that cancels the diffusion of a manufactured solution is integrated as the diffusion is.
  const exactDiffusion = product(diffusion, laplacianOf(exact, drift.length));
  const diffusionOn =
    ({ tables }: Space): ScalarOperator =>
    (at, u) =>
      multiply(tables.value(at, diffusion), laplacian(at, u));
  const velocity = (at: Point): Real[] =>
    drift.map((part, a) =>
      subtract(carrier?.velocity(at)[a] ?? 0, add(model.formula(at, part), at.gridVelocity[a])),
    );
  const exactCarriage = (at: Point): Real =>
    carrier
      ? dot(
          (carrier.exact ?? carrier.velocity)(at),
          gradientOf(exact, drift.length).map((slope) => model.formula(at, slope)),
        )
      : 0;
  return {
    region: rules.region,
    explicitRate: (at) => {
      const source = add(model.formula(at, sum(model.equation.source, exactDiffusion)), exactCarriage(at));
      const growth = multiply(model.formula(at, reaction), at.value(field));
      return [subtract(add(source, growth), advection(at, velocity(at), at.samples(field)))];
    },
    diffusion: (at) => [diffusionOn(space)(at, at.samples(field))],
    diffusionSource: (at, time) => [negate(space.tables.value(at, exactDiffusion, time))],
    stiffness: (at) => ({
      oscillation: advectionRate(at, velocity(at)),
      damping: abs(model.formula(at, reaction)),
      diffusion: diffusionRate(at, model.formula(at, diffusion)),
    }),
    compileImplicit: (rightSide) => {
      const solver = model.createSolver(1, rightSide.components[0], { operatorOn: diffusionOn });
      const solve = (weight: number): void => solver.solve(-weight);
      return contact?.enlist(solve) ?? solve;
    },
    takeImplicitGhosts: carrier && space.order > 2 ? rules.compileImplicitCompletion([field]) : undefined,
    initialise: inSequence([model.compileInitial(), ...(contact ? [contact.begin] : [])]),
    constrain: rules.compileCompletion([field]),
  };
}
