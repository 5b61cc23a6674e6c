// Serino, Banks, Henshaw and Schwendeman, "A Stable Added-Mass Partitioned (AMP) Algorithm for Elastic Solids and
// Incompressible Flow: Model Problem Analysis". Normals point out of the fluid.
import { add, divide, multiply, type Real } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { ByWave } from '../../physics/solid/hooke.ts';
import { stretched, type Vector } from '../../physics/solid/tensors.ts';

/** The velocity on one side of the interface, and its stress there times the normal. */
export interface InterfaceState {
  velocity: Vector;
  traction: Vector;
}

/** rho h / dt + 2 mu / h: the added mass and the added damping of a ripple of one cell. The viscosity is dynamic. */
export function fluidImpedance(density: Real, viscosity: Real, spacing: Real, step: Real): Real {
  return add(divide(multiply(density, spacing), step), divide(multiply(2, viscosity), spacing));
}

/** Scales the part of a vector across the interface by a function of one impedance, and the rest by that of the other. */
export function byImpedance(
  vector: Vector,
  normal: Vector,
  solid: ByWave,
  factor: (z: Real) => Real,
): Vector {
  return stretched(vector, normal, factor(solid.pressure), factor(solid.shear));
}

/** The average by impedances. It keeps sigma n + z v of the solid, and sigma n - z v of the fluid, each with its own z. */
export function project(
  fluid: InterfaceState,
  solid: InterfaceState,
  normal: Vector,
  impedances: { fluid: Real; solid: ByWave },
): InterfaceState {
  const jump = sumOf(
    scaled(impedances.fluid, differenceOf(fluid.velocity, solid.velocity)),
    differenceOf(solid.traction, fluid.traction),
  );
  const change = byImpedance(jump, normal, impedances.solid, (z) => divide(1, add(z, impedances.fluid)));
  return {
    velocity: sumOf(solid.velocity, change),
    traction: differenceOf(
      solid.traction,
      byImpedance(change, normal, impedances.solid, (z) => z),
    ),
  };
}
