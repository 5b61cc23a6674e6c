import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';

/** A uniform isotropic material. */
export interface MaterialSpec {
  density: number;
  /** The shear modulus. */
  mu: number;
  /** Lamé's first constant. An incompressible material has none. */
  lambda?: number;
}

/** Tractions are forces per area on the solid, and normals point out of it. */
export type SolidBoundarySpec = { node: string; boundaries: string[] } & (
  | { kind: 'displacement'; displacement: Expression[] }
  /** sigma n = traction - pressure n. */
  | { kind: 'traction'; traction: Expression[]; pressure: Expression }
  /** Only the part of the traction along the boundary counts. */
  | { kind: 'slip'; normalDisplacement: Expression; traction: Expression[] }
);

export interface SolidStart {
  displacement: Expression[];
  velocity: Expression[];
}

/** It gives the initial state. If `forced`, it replaces the body force and the boundary data too. */
export interface ExactSolid {
  displacement: Expression[];
  /** For an incompressible solid. */
  pressure: Expression;
  /** For the first-order system, which is then forced in all three equations. */
  independent?: { velocity: Expression[]; stress: Expression[][] };
  forced: boolean;
}

interface SolidBase<Kind> {
  kind: Kind;
  node: string;
  grid: OversetGridSpec;
  material: MaterialSpec;
  /** Force per unit mass. */
  bodyForce: Expression[];
  initial: SolidStart;
  boundaries: SolidBoundarySpec[];
  exact?: ExactSolid;
}

export interface SecondOrderSpec {
  system: 'second-order';
  /** alpha_4 over c_p / (sqrt(3) L), where L is half the longest side of the domain. */
  dissipation: number;
  /** beta_6 over 1 / (64 dimensions), at which the roughest mode is removed in one step. */
  filter: number;
  /** The differences across a traction or slip boundary in the mixed terms. */
  closure: 'one-sided' | 'centred';
}

export type StressLaw = 'neo-hookean' | 'saint-venant-kirchhoff' | 'linear';

/** The first-order system for large motions. Its two shares are for one step. */
export interface HyperelasticSpec {
  system: 'hyperelastic';
  law: StressLaw;
  /** The share of the roughest wave that is removed. */
  dissipation: number;
  /** The share by which the stress approaches that of the displacement. */
  relaxation: number;
}

export interface ElasticSpec extends SolidBase<'elastic-solid'> {
  material: Required<MaterialSpec>;
  scheme: SecondOrderSpec | { system: 'first-order' } | HyperelasticSpec;
}

export interface RubberSpec extends SolidBase<'rubber'> {
  scheme: 'modified-equation' | 'predictor-corrector';
  /** beta_4 over 1 / (8 sqrt(dimensions)). */
  dissipation: number;
  /** c_d. */
  divergenceDamping: number;
  /** Whether rigid motion is taken out from time to time. */
  removesDrift: boolean;
  solver: LinearSolverSpec;
}

export type SolidSpec = ElasticSpec | RubberSpec;

export function isSolid(model: { kind: string }): model is SolidSpec {
  return model.kind === 'elastic-solid' || model.kind === 'rubber';
}

/** Undefined for a solid whose motion must be small. */
export function stressLawOf(spec: SolidSpec): StressLaw | undefined {
  return spec.kind === 'elastic-solid' && spec.scheme.system === 'hyperelastic' ? spec.scheme.law : undefined;
}
