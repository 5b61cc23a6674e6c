import type { FluidSpec } from '../fluid/spec.ts';

/** What both staggered schemes share. */
export interface StaggeredSpec extends FluidSpec {
  /** Leaves out div(u u). */
  equations?: 'stokes';
  /** Whether the initial flow is made free of divergence. */
  projectsStart: boolean;
  tolerance: number;
}

/** `radial` is Crank-Nicolson along the radius of a ring, and `implicit` is that for all viscous terms. */
export type ViscousTreatment = 'explicit' | 'radial' | 'implicit';

/** Burton and Eaton's scheme. */
export interface FractionalStepSpec extends StaggeredSpec {
  kind: 'staggered-flow';
  /** A background is a rectangle without an overlap face, and a patch is any other. */
  viscousTerms: { background: ViscousTreatment; patches: ViscousTreatment; rings: ViscousTreatment };
  /** The order in time of the pressure, which chooses the Runge-Kutta coefficients. */
  pressureOrder: 1 | 2;
  /** Whether interpolated fluxes are corrected so that each grid keeps its mass. */
  correctsFluxes: boolean;
}

/** A uniform acceleration along a periodic axis, which holds the mean velocity of the fluid. */
export interface FlowRateSpec {
  axis: number;
  meanVelocity: number;
  /** Zero for none. */
  largestAcceleration: number;
}

/** Vreman's scheme. */
export interface SpheresSpec extends StaggeredSpec {
  kind: 'staggered-spheres';
  flowRate?: FlowRateSpec;
  /** Lets free spheres be lighter than the scheme is stable for. */
  takesLightSpheres: boolean;
}

/** The channels of SPHERE_CHANNELS, along one axis. */
export interface SphereTotalsSpec {
  kind: 'sphere-totals';
  axis: number;
}

/** Forces and torques are means over the spheres. */
export const SPHERE_CHANNELS = ['total', 'pressure', 'viscous', 'driving', 'torque', 'meanVelocity'] as const;

export function isStaggered<Spec extends { kind: string }>(
  model: Spec,
): model is Extract<Spec, FractionalStepSpec | SpheresSpec> {
  return model.kind === 'staggered-flow' || model.kind === 'staggered-spheres';
}
