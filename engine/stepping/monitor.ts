import type { State } from '../field/state.ts';
import { abs, add, max, multiply, type Real, subtract } from '../kernel/real.ts';
import type { Dynamics, Model } from '../physics/model.ts';

/** The half-axes of an ellipse that a scheme's stability region holds, in units of 1 / dt. */
export interface StabilityRegion {
  decay: number;
  oscillation: number;
}

/** What one pass over a model shows after a step. All are NaN once a value is not finite. */
export class Monitor {
  readonly model: Model;
  stableStep = Infinity;
  /** The largest size of an unknown. */
  size = 0;
  /** The largest change of an unknown in the step. */
  change = 0;
  readonly #memory = { range: 0 };
  readonly #reduce: () => Float64Array;

  constructor(
    model: Model,
    dynamics: Dynamics,
    state: State,
    region: StabilityRegion,
    implicitDiffusion: boolean,
  ) {
    const { space } = model;
    const u = model.unknowns.components;
    const saved = u.map((field) => state.saved(field));
    const largest = (values: Real[]): Real => values.reduce(max);
    this.model = model;
    state.declareNumbers(`${model.node}/${model.unknownsName}/monitor`, this.#memory);
    this.#reduce = space.reduce(dynamics.region, ['max', 'max', 'max', 'max'], (at) => {
      const { oscillation, damping, diffusion } = dynamics.stiffness(at);
      const real = multiply(1 / region.decay, implicitDiffusion ? damping : add(damping, diffusion));
      const imaginary = multiply(1 / region.oscillation, oscillation);
      const values = at.values(u);
      const changes = values.map((value, n) => abs(subtract(value, at.value(saved[n]))));
      // The changes are summed since a maximum may lose a NaN.
      return [
        add(multiply(real, real), multiply(imaginary, imaginary)),
        add(...changes),
        largest(values),
        largest(values.map((value) => subtract(0, value))),
      ];
    });
  }

  /** The widest span of values that any unknown has had. */
  get range(): number {
    return this.#memory.range;
  }

  measure(): void {
    const results = this.#reduce();
    this.stableStep = 1 / Math.sqrt(results[0]);
    this.change = results[1];
    this.size = Number.isFinite(this.change) ? Math.max(results[2], results[3]) : Number.NaN;
    if (Number.isFinite(this.size)) this.#memory.range = Math.max(this.range, results[2] + results[3]);
  }

  /**
   * The change in the step against the range. A field that is nearly uniform is measured against a
   * thousandth of its size, so that round-off does not count as motion.
   */
  get relativeChange(): number {
    return this.change === 0 ? 0 : this.change / Math.max(this.range, 1e-3 * this.size, this.change);
  }
}
