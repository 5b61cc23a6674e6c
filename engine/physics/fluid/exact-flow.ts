import { constant, difference, product, quotient, sum } from '../../expression/algebra.ts';
import { dotOf, gradientOf, laplacianOf, rateOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { SmoothFormula } from '../manufactured.ts';
import type { FluidSpec } from './spec.ts';

export interface ExactFlow {
  velocity: SmoothFormula[];
  /** Divided by the density, like the pressure field. */
  pressure: SmoothFormula;
}

/** The schemes all solve for the pressure over the density, and users give the pressure itself. */
export function kinematic(pressure: Expression, { density }: Pick<FluidSpec, 'density'>): Expression {
  return quotient(pressure, constant(density));
}

/** The manufactured flow, if there is one, at the time that a cell holds. */
export function exactFlowOf(spec: FluidSpec, time: Readonly<Cell>): ExactFlow | undefined {
  const { exact, grid } = spec;
  const smooth = (formula: Expression): SmoothFormula => new SmoothFormula(formula, grid.dimension, time);
  return exact && { velocity: exact.velocity.map(smooth), pressure: smooth(kinematic(exact.pressure, spec)) };
}

/** The body force, or the u_t + u . grad u + grad p - nu lap u under which the manufactured flow is a solution. */
export function forcingOf(spec: FluidSpec & { equations?: 'stokes' }): Expression[] {
  const { exact, bodyForce, viscosity, equations } = spec;
  const { dimension } = spec.grid;
  if (!exact) return bodyForce;
  const pressureSlopes = gradientOf(kinematic(exact.pressure, spec), dimension);
  return exact.velocity.map((part, a) => {
    const carried = equations === 'stokes' ? constant(0) : dotOf(exact.velocity, gradientOf(part, dimension));
    const viscous = product(constant(viscosity), laplacianOf(part, dimension));
    return difference(sum(rateOf(part), carried, pressureSlopes[a]), viscous);
  });
}
