import type { FluidSpec } from '../fluid/spec.ts';

/** Incompressible flow on a grid whose cells are spectral elements. */
export interface SpectralFlowSpec extends FluidSpec {
  kind: 'spectral-flow';
  /** Whether a force makes `exact` a solution. Without it, it must be one already. */
  forced: boolean;
  /** Whether convection is integrated exactly, and not by the nodes' own quadrature. */
  dealiased: boolean;
  /** The share of the highest mode of each element that a step removes. */
  filter: number;
  /** The error at which the solves of a step stop, relative to the root mean square of the velocity. */
  tolerance: number;
  /** The mean velocity that a uniform force along it holds. */
  bulkVelocity?: number[];
  /** When time averages begin. */
  averageFrom?: number;
}

/** The choices within the scheme of characteristics. */
export interface CharacteristicsOptions {
  /** Of the backward differences, and of the extrapolation of interface values in time. */
  order: number;
  extrapolation: number;
  /** Stokes solves in a step, with an exchange before each. */
  iterations: number;
}

/** The pressure solver multiplies by dense matrices of this order along each axis of a block. */
export const MOST_NODES_ALONG_AXIS = 1200;
