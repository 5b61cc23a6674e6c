import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';

export type FlowBoundarySpec = { node: string; boundaries: string[] } & (
  | { kind: 'wall' | 'inflow'; velocity: Expression[] }
  | { kind: 'slip' }
  /** The velocity is carried out, and p + mixing * dp/dn = pressure. Along an opening it is zero. */
  | { kind: 'outflow'; pressure: Expression; mixing: number; isOpening?: true }
);

/** An incompressible flow, whichever scheme solves it. */
export interface FluidSpec {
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
}

export function hasOutflow({ spec }: { spec: Pick<FluidSpec, 'boundaries'> }): boolean {
  return spec.boundaries.some((boundary) => boundary.kind === 'outflow');
}

export function startingVelocity({ exact, initialVelocity }: FluidSpec): Expression[] {
  return exact?.velocity ?? initialVelocity;
}

/** The fields that every scheme gives to outputs. */
export function flowFieldNames(dimension: number): string[] {
  return ['vorticity', 'speed', ...VELOCITY_NAMES.slice(0, dimension), 'p', 'divergence'];
}
