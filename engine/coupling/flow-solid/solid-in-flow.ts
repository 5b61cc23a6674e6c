import { formatNumber, formatPosition } from '../../diagnostic.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { divide } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import { DivergenceError, describeFault, faultOf } from '../../physics/divergence.ts';
import type { PressureEquation } from '../../physics/incompressible/pressure.ts';
import type { Partner, Redo } from '../../physics/model.ts';
import type { Vector } from '../../physics/solid/tensors.ts';
import type { SharedInterface } from './shared-interface.ts';
import type { FlowSolidSpec } from './spec.ts';

const LARGEST_STRAIN = 0.5;

export interface CouplingSetting {
  spec: FlowSolidSpec;
  shared: SharedInterface;
  equation: PressureEquation;
  /** Completes the fluid's velocity. */
  constrain: Sweep;
  watchDrift: () => void;
}

/**
 * What the couplings of a flow to an elastic solid share: the solid advances first, the grid follows it, and the fluid
 * then predicts and corrects. They differ in what each side takes from the other.
 */
export abstract class SolidInFlow implements Partner {
  /** `lastStep` is zero until there has been one. */
  readonly memory = { lastStep: 0 };
  protected readonly setting: CouplingSetting;
  /** How many times the pressure has been solved for in this step. Undefined between steps. */
  #solves: number | undefined;
  /** The step over the sum of it and the last. */
  readonly #reach = { value: 0 };
  readonly #keepRate: Sweep;
  readonly #findAcceleration: Sweep;

  constructor(setting: CouplingSetting) {
    const { shared } = setting;
    this.setting = setting;
    this.#keepRate = shared.sweep((at) => at.storeAll(shared.lastRate, this.#meanRate(at)));
    this.#findAcceleration = shared.sweep((at) => at.storeAll(shared.acceleration, this.#acceleration(at)));
    this.initialise();
  }

  abstract finish(redo: Redo): void;

  /** Follows the finding of the solid's acceleration. */
  protected solvePressure(): void {
    this.setting.equation.solve();
  }

  /** Follows the fluid's predictor and its pressure. */
  protected afterPredictor(): void {}

  initialise(): void {
    const { shared } = this.setting;
    const { solid } = shared;
    solid.initialise();
    shared.readSolid();
    shared.toFluid(solid.velocity, shared.lastVelocity);
    shared.toFluid(solid.acceleration, shared.lastRate);
    // The start has no step of its own, and any that the solid bears will serve. The acceleration is then `lastRate`.
    this.#takeStep(this.largestStep());
    this.#reach.value = -1;
  }

  largestStep(): number {
    const { solid, flow } = this.setting.shared;
    const step = solid.model.scheme().stableStep();
    if (step > 0) return step;
    const fault = faultOf(solid.model);
    throw new DivergenceError(
      `At t = ${formatNumber(flow.clock.time.value)} ${describeFault(fault)}.`,
      fault.remedy,
      {
        node: solid.model.node,
        position: fault.position,
      },
    );
  }

  predict(): void {
    const { shared } = this.setting;
    const step = shared.flow.clock.step.value;
    this.#takeStep(step);
    this.#reach.value = step / (step + this.memory.lastStep);
    shared.toFluid(shared.solid.velocity, shared.lastVelocity);
    shared.solid.advance();
    shared.readSolid();
    this.requireSlowMotion();
    this.#requireSmallStrain();
  }

  begin(): void {
    this.#solves = 0;
  }

  solve(): void {
    this.#findAcceleration();
    this.solvePressure();
    if (this.#solves !== undefined && this.#solves++ === 0) this.afterPredictor();
  }

  commit(): void {
    const { shared } = this.setting;
    shared.toFluid(shared.solid.velocity, shared.velocity);
    this.#keepRate();
    this.memory.lastStep = shared.step.value;
    this.#solves = undefined;
    this.setting.watchDrift();
  }

  /** The solid's, by the backward difference of second order. That of first order would spoil a heavy solid's accuracy. */
  #acceleration(at: Point): Vector {
    const mean = this.#meanRate(at);
    const change = differenceOf(mean, at.values(this.setting.shared.lastRate));
    return sumOf(mean, scaled(at.uniform(this.#reach), change));
  }

  #divergence(position: number[]): DivergenceError {
    const { spec, shared } = this.setting;
    const { time, step } = shared.flow.clock;
    const remedies = {
      amp: 'Take a shorter time step, or refine the grids there.',
      traditional: 'Choose the added-mass coupling, or more sub-iterations with a smaller relaxation.',
      'anti-traditional': 'Choose the added-mass coupling.',
    };
    return new DivergenceError(
      `At t = ${formatNumber(time.value)} the coupling of the solid to the flow diverged, at ${formatPosition(position)}.`,
      step.value > this.largestStep()
        ? 'The step is too long for the solid or its coupling. Use the automatic one.'
        : remedies[spec.coupling],
      { node: spec.node, parameter: 'coupling', position },
    );
  }

  #requireSmallStrain(): void {
    const { spec, shared } = this.setting;
    if ((shared.solid.model.setting.finiteLaw ?? 'linear') !== 'linear') return;
    const position = shared.strainedBeyond(LARGEST_STRAIN);
    if (!position) return;
    throw new DivergenceError(
      `At t = ${formatNumber(shared.flow.clock.time.value)} the solid’s surface has stretched, shrunk or turned by more than a half at ${formatPosition(position)}, which linear elasticity cannot describe.`,
      spec.coupling === 'amp'
        ? 'Use “Nonlinear elasticity”, a stiffer solid or a gentler load. A stream that starts quickly brings a large pressure.'
        : 'Choose the added-mass coupling, or make the solid stiffer.',
      { node: spec.solid, position },
    );
  }

  #meanRate(at: Point): Vector {
    const { velocity, lastVelocity, step } = this.setting.shared;
    return scaled(divide(1, at.uniform(step)), differenceOf(at.values(velocity), at.values(lastVelocity)));
  }

  #takeStep(step: number): void {
    const { shared, equation } = this.setting;
    if (step === shared.step.value) return;
    shared.step.value = step;
    equation.complianceChanged();
  }

  /** A solid moves far more slowly than its waves, unless the coupling has run away. */
  protected requireSlowMotion(velocity = this.setting.shared.velocity): void {
    const { shared } = this.setting;
    const { size, position } = shared.largest(velocity);
    if (!(size < shared.solid.model.setting.law.fastestSpeed)) throw this.#divergence(position);
  }
}
