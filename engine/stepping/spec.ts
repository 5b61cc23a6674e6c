import type { CharacteristicsOptions } from '../physics/spectral/spec.ts';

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

/** For an automatic step, `safety` is its Courant number on the spacing of the nodes. */
export interface CharacteristicsSpec extends StepperBase<'characteristics'>, CharacteristicsOptions {
  step: StepSpec;
}

export interface OneStepSpec extends StepperBase<'one-step'> {
  step: StepSpec;
}
