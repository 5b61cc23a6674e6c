import { formatNumber, InputError } from '../../diagnostic.ts';
import { Gmres } from '../../linear/gmres.ts';
import type { LinearMap } from '../../linear/krylov.ts';
import { requireFinite } from '../../physics/finite-data.ts';
import type { ScalarModel } from '../../physics/scalar/scalar-model.ts';
import type { WaveHoltzSpec } from '../spec.ts';
import type { Counting, Stepper, StepperSetting } from '../stepper.ts';
import { Balance } from './balance.ts';
import { CountingStepper, type Work } from './counting-stepper.ts';
import { createDeflation } from './deflation.ts';
import { findModes } from './modes.ts';
import { RegionVectors } from './region-vectors.ts';
import { TimeFilter } from './time-filter.ts';

const RESTART = 150;
/** A converged iteration whose answer misses the Helmholtz equation by more than this has lost a mode. */
const LOST_MODE = 1e-3;

export function createWaveHoltzStepper(
  spec: WaveHoltzSpec,
  model: ScalarModel,
  setting: StepperSetting,
): Stepper {
  const iteration = new WaveHoltz(spec, model, setting);
  const counting: Counting = {
    counts: 'iteration',
    label: 'WaveHoltz',
    sampler: { channels: ['residual', 'rate', 'mismatch'], sample: () => iteration.sample() },
    frameLabel: () => `Iteration ${iteration.count}`,
  };
  return new CountingStepper(iteration.work(), counting, () => iteration.estimateLeft(), setting);
}

/** Finds the v that the time filter leaves unchanged, which solves the Helmholtz equation. */
class WaveHoltz {
  count = 0;
  readonly #spec: WaveHoltzSpec;
  readonly #model: ScalarModel;
  readonly #setting: StepperSetting;
  readonly #vectors: RegionVectors;
  readonly #balance: Balance;
  readonly #filter: TimeFilter;
  readonly #solution: Float64Array;
  /** The filtered solution less the solution. */
  readonly #residual: Float64Array;
  readonly #scratch: Float64Array;
  /** The norms of the residual at the start, relative to that now, and its last ratio. */
  #scale = 0;
  #relative = 1;
  #rate = 1;

  constructor(spec: WaveHoltzSpec, model: ScalarModel, setting: StepperSetting) {
    const vectors = new RegionVectors(model);
    this.#spec = spec;
    this.#model = model;
    this.#setting = setting;
    this.#vectors = vectors;
    this.#balance = new Balance(model);
    this.#filter = new TimeFilter(spec, model, this.#balance.frequency, vectors);
    [this.#solution, this.#residual, this.#scratch] = [vectors.create(), vectors.create(), vectors.create()];
  }

  sample(): number[] {
    return [this.#relative, this.#rate, this.#balance.residual()];
  }

  estimateLeft(): number {
    const needed = (this.count * Math.log(this.#spec.tolerance)) / Math.log(this.#relative);
    return (needed > 0 && needed < this.#spec.endTime ? needed : this.#spec.endTime) - this.count;
  }

  *work(): Work {
    const { node, deflatedModes: count, iteration } = this.#spec;
    const [model, vectors, near] = [this.#model, this.#vectors, this.#balance.frequency];
    const modes = count > 0 ? yield* findModes(model, { node, count, near, wholeSpaces: true }) : [];
    // The answer gets its own look at the end, so only a true resonance counts here.
    for (const { vector } of modes) this.#balance.checkResonance(vectors, vector, () => {});
    const deflate = createDeflation(model, vectors, modes, (eigenvalue) => this.#filter.response(eigenvalue));
    this.#scale = this.#formResidual();
    requireFinite(model, this.#setting.clock);
    if (this.#scale === 0) {
      this.#relative = 0;
      yield 0;
      return;
    }
    yield* iteration === 'gmres' ? this.#accelerate(deflate) : this.#iterate(deflate);
    this.#judge();
  }

  #formResidual(): number {
    this.#filter.apply(this.#residual, this.#solution, 1);
    this.#vectors.combine(this.#residual, 1, this.#solution, -1);
    return this.#vectors.norm(this.#residual);
  }

  #record(norm: number, iterate: Float64Array): number {
    this.#rate = norm / this.#scale / this.#relative;
    this.#relative = norm / this.#scale;
    this.#vectors.show(iterate, 1);
    return ++this.count;
  }

  *#iterate(deflate: LinearMap): Work {
    const { tolerance, endTime } = this.#spec;
    while (this.#relative > tolerance && this.count < endTime) {
      deflate(this.#scratch, this.#residual);
      this.#vectors.combine(this.#solution, 1, this.#scratch, 1);
      yield this.#record(this.#formResidual(), this.#solution);
    }
  }

  *#accelerate(precondition: LinearMap): Work {
    const vectors = this.#vectors;
    const multiply: LinearMap = (product, vector) => {
      this.#filter.apply(product, vector, 0);
      vectors.combine(product, -1, vector, 1);
    };
    const method = new Gmres({ vectors, multiply, precondition }, RESTART);
    const stopping = { target: this.#spec.tolerance * this.#scale, mostIterations: this.#spec.endTime };
    for (const norm of method.iterate(this.#solution, this.#residual, stopping)) {
      this.#scratch.set(this.#solution);
      vectors.combine(this.#scratch, 1, method.pendingCorrection(), 1);
      yield this.#record(norm, this.#scratch);
    }
  }

  /** Leaves the answer in the field, and says what is wrong with it. */
  #judge(): void {
    const { node, tolerance, corrected } = this.#spec;
    const { warn } = this.#setting;
    const [balance, vectors] = [this.#balance, this.#vectors];
    const converged = this.#relative <= tolerance;
    try {
      balance.checkResonance(vectors, converged ? this.#solution : this.#residual, warn);
    } finally {
      vectors.show(this.#solution, 1);
    }
    requireFinite(this.#model, this.#setting.clock);
    const mismatch = balance.residual();
    if (!converged) {
      const message = `After ${this.count} iterations the residual was still ${formatNumber(this.#relative)}, so the answer is unfinished. Eigenvalues near the frequency slow the iteration. Use GMRES, more periods, more deflated modes or more iterations.`;
      warn({ severity: 'warning', node, parameter: 'iterations', message });
    } else if (corrected && mismatch > Math.max(LOST_MODE, 1e4 * tolerance)) {
      throw new InputError(
        `The iteration settled, but its answer misses the Helmholtz equation by ${formatNumber(mismatch)} of the source. The frequency ${balance.frequency} lies on an eigenvalue of the domain, which the filter cannot tell from the forcing.`,
        'Move the frequency a little.',
        { node: this.#model.node, parameter: 'omega' },
      );
    }
  }
}
