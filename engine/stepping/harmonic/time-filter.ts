import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { add, multiply } from '../../kernel/real.ts';
import type { ScalarModel } from '../../physics/scalar/scalar-model.ts';
import type { WaveHoltzSpec } from '../spec.ts';
import { ExplicitWave, stableWaveStep } from '../wave/explicit-wave.ts';
import { ImplicitWave } from '../wave/implicit-wave.ts';
import type { WaveScheme } from '../wave/scheme.ts';
import type { RegionVectors } from './region-vectors.ts';
import {
  FEWEST_STEPS_PER_PERIOD,
  filterResponse,
  filterWeight,
  type Timing,
  waveHoltzTiming,
} from './timing.ts';

const SAFETY = 0.9;
/** An inner solve is this much tighter than the iteration. */
const INNER_TOLERANCE = 0.01;

/** Runs the wave equation from rest for some periods, and keeps the part that swings with the forcing. */
export class TimeFilter {
  readonly #model: ScalarModel;
  readonly #vectors: RegionVectors;
  readonly #timing: Timing;
  readonly #scheme: WaveScheme;
  readonly #sum: Field;
  readonly #weight = { value: 0 };
  readonly #accumulate: Sweep;

  constructor(spec: WaveHoltzSpec, model: ScalarModel, frequency: number, vectors: RegionVectors) {
    const { space, field, rules } = model;
    const { stepping } = spec;
    this.#model = model;
    this.#vectors = vectors;
    if (stepping.kind === 'implicit') {
      this.#timing = waveHoltzTiming(frequency, stepping.stepsPerPeriod, { ...spec, implicit: true });
      const { method, tolerance } = model.spec.solver;
      const solver = { method, tolerance: Math.min(tolerance, INNER_TOLERANCE * spec.tolerance) };
      this.#scheme = new ImplicitWave(model, this.#timing.stepSize, solver);
    } else {
      const oscillator = model.oscillator();
      const steps = Math.ceil((2 * Math.PI) / (frequency * SAFETY * stableWaveStep(oscillator, 1)));
      this.#timing = waveHoltzTiming(frequency, Math.max(FEWEST_STEPS_PER_PERIOD, steps), {
        ...spec,
        implicit: false,
      });
      this.#scheme = new ExplicitWave(oscillator, {
        stepSize: this.#timing.stepSize,
        terms: 1,
        dissipation: 0,
      });
    }
    const sum = { ...field };
    this.#sum = sum;
    this.#accumulate = space.sweep(rules.region, (at) =>
      at.store(sum, add(at.value(sum), multiply(at.uniform(this.#weight), at.value(field)))),
    );
  }

  /** The factor by which it multiplies a mode with this eigenvalue of -Q. */
  response(eigenvalue: number): number {
    return filterResponse(this.#timing, eigenvalue);
  }

  /** `amplitude` multiplies the source and the boundary data. With zero the map is linear. */
  apply(result: Float64Array, start: Float64Array, amplitude: number): void {
    const { steps, angle, sourceFactor } = this.#timing;
    const model = this.#model;
    this.#sum.data = result.fill(0);
    this.#vectors.show(start, amplitude);
    this.#scheme.previous.data.fill(0);
    for (let n = 0; ; n++) {
      this.#weight.value = filterWeight(this.#timing, n);
      this.#accumulate();
      if (n === steps) return;
      model.forcing.value = amplitude * sourceFactor * Math.cos(n * angle);
      this.#scheme.form(n === 0);
      model.amplitude.value = amplitude * Math.cos((n + 1) * angle);
      this.#scheme.finish();
    }
  }
}
