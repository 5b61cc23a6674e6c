import type { LinearSolverSpec } from '../../linear/solver.ts';
import type { FluidSpec } from '../fluid/spec.ts';

export interface FlowSpec extends FluidSpec {
  kind: 'incompressible-flow';
  pressureCondition: 'curl-curl' | 'div-grad' | 'zero-gradient';
  /** The pressure source on a wall differentiates the given velocity along it, unless it takes the published differences. */
  wallSource?: 'differences';
  /** C_d in the damping rate C_d nu / h^2. */
  divergenceDamping: number;
  /** Adds this many times |u| / h to that rate, for flows in which viscosity alone damps too little. */
  advectiveDamping: number;
  /** C in the cap C / dt on that rate. */
  dampingLimit: number;
  /** Adds the viscosity `artificialViscosity` * h^2 |grad u|, for flows that the grid barely resolves. */
  artificialViscosity: number;
  /** Leaves out u . grad u. */
  equations?: 'stokes';
  /** Given at fourth order. Second order is always centred. */
  advection?: 'centred' | 'bweno';
  /** At fourth order, the most times that rough initial data are smoothed and projected again. */
  initialSmoothing?: number;
  solver: LinearSolverSpec;
}
