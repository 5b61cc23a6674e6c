import type { Expression } from '../../expression/expression.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';
import type { FluidSpec } from '../fluid/spec.ts';

/** Incompressible flow by space-time finite volumes, in 2D. */
export interface AderSpec extends FluidSpec {
  kind: 'ader-flow';
  solver: LinearSolverSpec;
  /** The non-incremental step leaves the old pressure out and freezes the advecting velocity. It is of first order. */
  projection: 'incremental' | 'non-incremental';
  /** Fixed-point sweeps of the predictor. Each gains an order in time. */
  sweeps: number;
  /** The epsilon of the flux. Zero takes h^2 / (2 C_2 nu) at each face. */
  relaxationTime: number;
  /** Where `solid` is above zero, the term -u / permeability holds the fluid still. */
  penalty?: { solid: Expression; permeability: number };
}

/** C_2 of the paper's relaxation time, with the sign of its exponent corrected. */
export const RELAXATION_CONSTANT = (1 - 2 ** -0.5) / (2 ** 1.5 - 1);
