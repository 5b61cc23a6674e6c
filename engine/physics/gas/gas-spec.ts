import type { Expression } from '../../expression/expression.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';

/** p = sum of amplitude * exp(-decay * v) + grueneisen / v * (specificHeat * T + a constant). */
export interface MaterialSpec {
  /** For an ideal gas, gamma - 1. */
  grueneisen: number;
  /** At constant volume. */
  specificHeat: number;
  /** The terms of a Jones-Wilkins-Lee law. An ideal gas has none. */
  stiffening: { amplitude: number; decay: number }[];
  /** The specific volume at which the stiffening adds nothing to the energy. */
  referenceVolume: number;
}

/** The rate factor * exp((1 / temperature - 1 / T) / epsilon). */
export interface ArrheniusSpec {
  temperature: number;
  epsilon: number;
}

/** `heats` is the chemical energy of each species, negative where forming it releases heat. */
export type KineticsSpec = { heats: readonly number[]; tolerance: number } & (
  | { kind: 'one-step'; rate: ArrheniusSpec; factor: number }
  | { kind: 'chain-branching'; initiation: ArrheniusSpec; branching: ArrheniusSpec }
);

export interface GasFormulas {
  density: Expression;
  velocity: Expression[];
  pressure: Expression;
  /** By mass: of the second material, or of the product and the radical. */
  fractions: Expression[];
}

/** A plane wave through `position` at t = 0, which runs along the unit `direction` into the gas there. */
export type FrontSpec = { node: string; position: number[]; direction: number[] } & (
  | { kind: 'shock'; mach: number }
  | { kind: 'detonation'; overdrive: number }
);

/** Each region covers those before it, and the gas behind the front covers all. */
export interface InitialGasSpec {
  background: GasFormulas;
  regions: { where: Expression; gas: GasFormulas }[];
  front?: FrontSpec;
}

export type GasBoundarySpec = { node: string; boundaries: string[] } & (
  | { kind: 'slip' | 'symmetry' | 'outflow' }
  /** Without `gas`, the formulas of the initial state hold, at the present time. */
  | { kind: 'inflow'; gas?: GasFormulas }
);

export interface GasSpec {
  kind: 'gas';
  node: string;
  grid: OversetGridSpec;
  /** One, or two that are inert. */
  materials: MaterialSpec[];
  kinetics?: KineticsSpec;
  initial: InitialGasSpec;
  /** Whether the equations are forced so that the initial state's background solves them at all times. */
  manufactured: boolean;
  boundaries: GasBoundarySpec[];
  /** `mc` is van Leer's monotonised central limiter. */
  slopes: 'minmod' | 'mc' | 'average' | 'none';
  flux: 'roe' | 'hllc' | 'hlle';
  /** Times the rate of compression, the rate at which neighbouring cells mix. */
  artificialViscosity: number;
  energyCorrection: boolean;
  /** The field `schlieren` is exp(-length |grad rho| / rho). Zero takes a share of the domain. */
  schlierenLength: number;
}

/** How many fields the scheme keeps: the state, its values at each face, the fluxes and a few more. */
export function gasFieldCount(spec: GasSpec): number {
  const { dimension } = spec.grid;
  return (dimension + 2 + fractionNames(spec).length) * (1 + 3 * dimension) + 6;
}

export function fractionNames({ materials, kinetics }: Pick<GasSpec, 'materials' | 'kinetics'>): string[] {
  if (materials.length > 1) return ['fraction'];
  return ['product', 'radical'].slice(0, kinetics?.heats.length ?? 0);
}
