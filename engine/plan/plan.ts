import type { FlowBeamSpec } from '../coupling/beam/coupler-spec.ts';
import type { FlowSolidSpec } from '../coupling/flow-solid/spec.ts';
import type { GasSolidSpec } from '../coupling/gas-solid/spec.ts';
import type { Expression } from '../expression/expression.ts';
import type { OversetGridSpec } from '../grid/grid-spec.ts';
import type { CrossingSpec, DriftSpec, SolidMotionSpec } from '../output/sampler-specs.ts';
import type { AderSpec } from '../physics/ader/spec.ts';
import type { BeamSpec } from '../physics/beam/beam-spec.ts';
import type { GasSpec } from '../physics/gas/gas-spec.ts';
import type { BodyOutputSpec, RigidBodiesSpec } from '../physics/rigid/body-spec.ts';
import type { SolidSpec } from '../physics/solid/spec.ts';
import type { CharacteristicsSpec, SpectralFlowSpec } from '../physics/spectral/spec.ts';
import type { FractionalStepSpec, SpheresSpec, SphereTotalsSpec } from '../physics/staggered/spec.ts';
import type { OneStepSpec } from '../stepping/one-step-spec.ts';

/** Everything that a run needs, as plain data. Each `node` is the graph node that a part came from. */
export interface RunPlan {
  system: SystemSpec;
  stepper: StepperSpec;
  outputs: OutputSpec[];
}

/** Models that advance together, and what joins them. Couplers name models by their `node`. */
export interface SystemSpec {
  models: ModelSpec[];
  couplers: CouplerSpec[];
}

export type ModelSpec =
  | FlowSpec
  | ScalarSpec
  | EquationSpec
  | SolidSpec
  | BeamSpec
  | GasSpec
  | FractionalStepSpec
  | SpheresSpec
  | SpectralFlowSpec
  | AderSpec;
export type CouplerSpec =
  BoussinesqSpec | ConjugateHeatSpec | RigidBodiesSpec | FlowBeamSpec | FlowSolidSpec | GasSolidSpec;

export interface LinearSolverSpec {
  method: 'direct' | 'multigrid' | 'bicgstab' | 'gmres';
  /** Relative residual at which an iterative method stops. */
  tolerance: number;
}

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

export type ScalarBoundarySpec = { node: string; boundaries: string[] } & (
  | { kind: 'value'; value: Expression }
  /** du/dn + valueWeight * u = value, with the normal pointing out. */
  | { kind: 'slope'; value: Expression; valueWeight: number }
  /** A coupler sets the condition. */
  | { kind: 'interface' }
);

/** One scalar field and its conditions. */
export interface UnknownSpec {
  name: string;
  boundaries: ScalarBoundarySpec[];
  initial: { value: Expression; rate: Expression };
  /** It replaces the initial and boundary data. If `forced`, it replaces the source too, so as to be a solution. */
  exact?: { value: Expression; forced: boolean };
}

/** The left side of a scalar equation: 0, -frequency^2 u, u_t or u_tt. */
export type Evolution =
  { kind: 'steady' | 'parabolic' | 'hyperbolic' } | { kind: 'harmonic'; frequency: number };

/** A linear equation, left side = diffusion lap u + drift . grad u + reaction u + source. */
export interface ScalarSpec {
  kind: 'scalar';
  node: string;
  grid: OversetGridSpec;
  unknown: UnknownSpec;
  evolution: Evolution;
  /** These three do not change in time. */
  coefficients: { diffusion: Expression; drift: Expression[]; reaction: Expression };
  source: Expression;
  /** How ghosts are found above second order. */
  closure: 'compatibility' | 'extrapolation' | 'reflection';
  /** Given for a temperature. It weighs the flux at an interface. */
  conductivity?: number;
  /** Added to the unknown to give the field `total`. */
  background?: Expression;
  solver: LinearSolverSpec;
}

/** The user's own system. Its right sides hold the variables of `engine/expression/jets.ts`. */
export interface EquationSpec {
  kind: 'equation';
  node: string;
  grid: OversetGridSpec;
  equations: { unknown: UnknownSpec; timeOrder: 1 | 2; rightSide: Expression }[];
  solver: LinearSolverSpec;
}

/** Two temperatures that are equal, with equal heat flux, where their interface boundaries meet. */
export interface ConjugateHeatSpec {
  kind: 'conjugate-heat';
  node: string;
  sides: string[];
}

/** The flow carries the heat, and feels the force -expansion * (T - referenceTemperature) * gravity. */
export interface BoussinesqSpec {
  kind: 'boussinesq';
  node: string;
  flow: string;
  heat: string;
  gravity: number[];
  expansion: number;
  referenceTemperature: number;
}

/** Where there is no time, `endTime` is the last iteration or mode. */
export type StepperSpec =
  | AdamsSpec
  | ModifiedEquationSpec
  | ImplicitWaveSpec
  | BdfSpec
  | SteadySpec
  | WaveHoltzSpec
  | EigenmodesSpec
  | CharacteristicsSpec
  | OneStepSpec;

interface StepperBase<Kind> {
  kind: Kind;
  node: string;
  endTime: number;
}

/** An automatic step is `safety` times the estimated stability limit, and at most `largest` if given. */
export type StepSpec =
  { kind: 'automatic'; safety: number; largest?: number } | { kind: 'fixed'; size: number };

export interface ModifiedEquationSpec extends StepperBase<'modified-equation'> {
  step: StepSpec;
  /** Whether the order in time is that in space, or else two. */
  matchesOrder: boolean;
  /** Zero for none, and one for the usual amount. */
  dissipation: number;
}

export interface ImplicitWaveSpec extends StepperBase<'implicit-wave'> {
  stepSize: number;
}

export interface BdfSpec extends StepperBase<'bdf'> {
  stepSize: number;
  order: number;
}

export type SteadySpec = StepperBase<'steady'>;

export interface WaveHoltzSpec extends StepperBase<'waveholtz'> {
  /** Explicit steps are as many as stability asks for. */
  stepping: { kind: 'explicit' } | { kind: 'implicit'; stepsPerPeriod: number };
  periods: number;
  iteration: 'gmres' | 'fixed-point';
  tolerance: number;
  deflatedModes: number;
  /** Whether the step and the filter are adjusted so that they leave no error. */
  corrected: boolean;
}

export interface EigenmodesSpec extends StepperBase<'eigenmodes'> {
  /** The modes are those whose angular frequencies are nearest to this. */
  near: number;
}

export interface AdamsSpec extends StepperBase<'adams'> {
  /**
   * The first two are second-order Adams methods, and semi-implicit stepping treats diffusion by the trapezoidal
   * rule. `pc4` is explicit and of fourth order. The IMEX schemes differentiate backward, with implicit diffusion.
   */
  scheme: 'explicit' | 'semi-implicit' | 'pc4' | 'imex2' | 'imex4';
  /** Whether a corrector follows the predictor. Only the first two schemes can do without. */
  corrector: boolean;
  step: StepSpec;
  /** Stops early once no unknown changes faster than this fraction of its range per unit time. */
  steadyTolerance?: number;
}

export type Statistic =
  | 'initial'
  | 'final'
  | 'mean'
  | 'minimum'
  | 'maximum'
  | 'amplitude'
  | 'frequency'
  | 'angularFrequency'
  | 'decayRate';

/** A number against time: one channel of a sampling output. */
export interface SeriesReference {
  node: string;
  channel: string;
}

export type OutputSpec = { node: string; label: string } & (
  | { kind: 'frames'; count: number }
  | CrossingSpec
  | BodyOutputSpec
  | DriftSpec
  | SolidMotionSpec
  | SphereTotalsSpec
  /** Channel `value`: the field at `position`, less its value at `relativeTo` if that is given. */
  | { kind: 'probe'; field: string; position: number[]; relativeTo?: number[] }
  /** A profile of the field. Channels `minimum`, `maximum` and `mean` of it. */
  | { kind: 'line'; field: string; from: number[]; to: number[]; samples: number }
  /**
   * The force of the fluid on boundaries. Channels `drag`, `lift` and `side` (x, y and z), and `torque` about
   * the z axis through `centre`. With a reference they are coefficients: 2 F / (rho U^2 A) and
   * 2 M / (rho U^2 A L). A gas has no one rho, so it is given.
   */
  | {
      kind: 'force';
      boundaries: string[];
      centre: number[];
      reference?: { speed: number; length: number; area: number; density?: number };
    }
  /** Channel `value`: a norm of field - exact. Without `exact`, the manufactured solution is used. */
  | { kind: 'error'; field: string; norm: 'maximum' | 'l2'; exact?: Expression }
  /** Channels `energy`, `kinetic`, `strain` and `volume`, of all solids. */
  | { kind: 'solid-totals' }
  /** The measure `name`: `scale` times a statistic of the series from time `from` on. */
  | {
      kind: 'measure';
      name: string;
      series: SeriesReference;
      statistic: Statistic;
      from: number;
      scale: number;
    }
);
