import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';

export type FlowBoundarySpec = { node: string; boundaries: string[] } & (
  | { kind: 'wall' | 'inflow'; velocity: Expression[] }
  | { kind: 'slip' }
  /** The velocity is carried out, and p + mixing * dp/dn = pressure. Along an opening it is zero. */
  | { kind: 'outflow'; pressure: Expression; mixing: number; isOpening?: true }
);

export interface FlowSpec {
  kind: 'incompressible-flow';
  node: string;
  grid: OversetGridSpec;
  /** Kinematic viscosity. */
  viscosity: number;
  density: number;
  /** Force per unit mass. */
  bodyForce: Expression[];
  initialVelocity: Expression[];
  boundaries: FlowBoundarySpec[];
  /** A manufactured solution. It sets the forcing, and replaces the initial and boundary data. */
  exact?: { velocity: Expression[]; pressure: Expression; pressureOn?: string };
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
