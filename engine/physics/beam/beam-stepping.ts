// Li, Henshaw, Banks, Schwendeman and Main, "A stable partitioned FSI algorithm for incompressible flow and deforming
// beams", sections 4 and 7.2.
import type { BandMatrix } from '../../linear/banded.ts';
import type { BeamEquation, BeamState } from './beam-equation.ts';
import { frameOf } from './beam-spec.ts';

/** Takes a beam from its `present` state to a `trial` one. Loads are those at the stations, at the end of the step. */
export interface BeamStepping {
  /** What it hands from one step to the next, beside the present state. */
  readonly memory: Record<string, Float64Array>;
  readonly largestStep: number;
  predict(step: number, load: Float64Array): void;
  /** It may be repeated. */
  correct(load: Float64Array): void;
  /** Comes before the trial state is made the present one. */
  conclude(load: Float64Array): void;
  /** Takes from a vector, in place, the modes that are too quick for such a step. */
  keepResolved(step: number, vector: Float64Array): void;
}

export interface SteppingSetting {
  equation: BeamEquation;
  present: BeamState;
  trial: BeamState;
}

export function createStepping(setting: SteppingSetting): BeamStepping {
  const { stepping } = setting.equation.spec;
  return stepping.kind === 'newmark' ? new Newmark(setting, stepping.stepsPerPeriod) : new Leapfrog(setting);
}

/** With beta = 1/4 and gamma = 1/2, which is the trapezoidal rule. */
class Newmark implements BeamStepping {
  readonly memory = {};
  readonly largestStep: number;
  readonly #setting: SteppingSetting;
  /** Of M + dt B / 2 + dt^2 K / 4. */
  readonly #factors: BandMatrix;
  readonly #scratch: Float64Array;
  #step = 0;

  constructor(setting: SteppingSetting, stepsPerPeriod: number) {
    const { equation } = setting;
    const { spring, tension, stiffness, damping, tensionDamping } = equation.spec;
    const squaredWavenumber = (Math.PI / frameOf(equation.spec).length) ** 2;
    const restoring = spring + (tension + stiffness * squaredWavenumber) * squaredWavenumber;
    const mass = equation.masses.reduce((sum, part) => sum + part) / equation.masses.length;
    const decay = (damping + tensionDamping * squaredWavenumber) / mass;
    this.largestStep = (2 * Math.PI) / Math.hypot(Math.sqrt(restoring / mass), decay) / stepsPerPeriod;
    this.#setting = setting;
    this.#factors = equation.createMatrix();
    this.#scratch = equation.createVector();
  }

  predict(step: number, load: Float64Array): void {
    this.#prepare(step);
    this.correct(load);
  }

  correct(load: Float64Array): void {
    const { equation, present, trial } = this.#setting;
    const { deflection, velocity, acceleration } = trial;
    const half = this.#step / 2;
    for (let n = 0; n < deflection.length; n++) {
      velocity[n] = present.velocity[n] + half * present.acceleration[n];
      deflection[n] = present.deflection[n] + half * (present.velocity[n] + velocity[n]);
    }
    equation.solve(equation.netForce(trial, load, acceleration), this.#factors);
    for (let n = 0; n < deflection.length; n++) {
      velocity[n] += half * acceleration[n];
      deflection[n] += half * half * acceleration[n];
    }
  }

  conclude(): void {}

  /**
   * With S a mode's mass over all that resists it within a step, it is multiplied by S^4 (5 - 4 S). That differs from
   * one by the fourth power of the step.
   */
  keepResolved(step: number, vector: Float64Array): void {
    this.#prepare(step);
    for (let pass = 0; pass < 4; pass++) vector.set(this.#soften(vector));
    const softer = this.#soften(vector);
    for (let n = 0; n < vector.length; n++) vector[n] = 5 * vector[n] - 4 * softer[n];
  }

  #soften(vector: Float64Array): Float64Array {
    const { equation } = this.#setting;
    equation.matrices[0].addProduct(this.#scratch.fill(0), 1, vector);
    return equation.solve(this.#scratch, this.#factors);
  }

  #prepare(step: number): void {
    if (step !== this.#step)
      this.#setting.equation.factorise(this.#factors, [1, step / 2, (step * step) / 4]);
    this.#step = step;
  }
}

/** An explicit leapfrog predictor with an Adams-Moulton corrector. */
class Leapfrog implements BeamStepping {
  readonly memory: Record<'olderDeflection' | 'olderVelocity' | 'olderStep', Float64Array>;
  readonly largestStep: number;
  readonly #setting: SteppingSetting;
  #step = 0;

  constructor(setting: SteppingSetting) {
    const { equation } = setting;
    const { spec, mesh } = equation;
    const spacing = frameOf(spec).length / spec.elements;
    const [second, fourth] = mesh.spectralRadii.map((radius, n) => radius / spacing ** (2 * n + 2));
    const mass = equation.masses.reduce((least, part) => Math.min(least, part));
    const frequency = Math.sqrt((spec.spring + spec.tension * second + spec.stiffness * fourth) / mass);
    this.largestStep = 1 / Math.hypot(frequency / 1.4, (spec.damping + spec.tensionDamping * second) / mass);
    this.#setting = setting;
    this.memory = {
      olderDeflection: equation.createVector(),
      olderVelocity: equation.createVector(),
      olderStep: new Float64Array(1),
    };
  }

  /** A parabola through the older value, and the present one with its rate. For even steps that is leapfrog. */
  predict(step: number, load: Float64Array): void {
    const { present, trial } = this.#setting;
    const { olderDeflection, olderVelocity } = this.memory;
    const before = this.memory.olderStep[0];
    const bend = before === 0 ? 0 : (step / before) ** 2;
    for (let n = 0; n < olderVelocity.length; n++) {
      const [w, v, a] = [present.deflection[n], present.velocity[n], present.acceleration[n]];
      const curving = before === 0 ? (step * step * a) / 2 : bend * (olderDeflection[n] - w + before * v);
      trial.deflection[n] = w + step * v + curving;
      trial.velocity[n] = v + step * a + bend * (olderVelocity[n] - v + before * a);
    }
    this.#step = step;
    this.#accelerate(load);
  }

  correct(load: Float64Array): void {
    const { present, trial } = this.#setting;
    const half = this.#step / 2;
    this.#accelerate(load);
    for (let n = 0; n < trial.velocity.length; n++) {
      trial.deflection[n] = present.deflection[n] + half * (present.velocity[n] + trial.velocity[n]);
      trial.velocity[n] = present.velocity[n] + half * (present.acceleration[n] + trial.acceleration[n]);
    }
    this.#accelerate(load);
  }

  conclude(load: Float64Array): void {
    const { present } = this.#setting;
    this.#accelerate(load);
    this.memory.olderDeflection.set(present.deflection);
    this.memory.olderVelocity.set(present.velocity);
    this.memory.olderStep[0] = this.#step;
  }

  /** A stable explicit step resolves them all. */
  keepResolved(): void {}

  #accelerate(load: Float64Array): void {
    const { equation, trial } = this.#setting;
    equation.solve(equation.netForce(trial, load, trial.acceleration));
  }
}
