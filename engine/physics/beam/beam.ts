import { constant, difference, product, substitute, sum, variable } from '../../expression/algebra.ts';
import { rateOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { Field, FieldGroup } from '../../field/field.ts';
import { forEachPoint } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import type { Clock, Quantity } from '../model.ts';
import type { OneStepModel, OneStepScheme } from '../one-step.ts';
import { BeamEquation, type BeamState } from './beam-equation.ts';
import { BEAM_FIELDS, BEAM_VARIABLE, type BeamSpec, frameOf } from './beam-spec.ts';
import { type BeamStepping, createStepping } from './beam-stepping.ts';
import { CrossSections } from './cross-sections.ts';
import { applyStencil } from './mesh.ts';

/** A generalised Euler-Bernoulli beam. It steps alone, or a coupler steps it with a fluid's load at its stations. */
export class Beam implements OneStepModel {
  readonly spec: BeamSpec;
  readonly node: string;
  readonly space: Space;
  readonly unknowns: FieldGroup;
  readonly unknownsName = 'deflection';
  /** A coupler adds its own. */
  readonly state = new Map<string, Field>();
  readonly quantities = new Map<string, Quantity>();
  readonly knowsPast: boolean;
  readonly equation: BeamEquation;
  readonly stepping: BeamStepping;
  readonly present: BeamState;
  readonly trial: BeamState;
  /** At the stations and the trial state's time. */
  readonly ownLoad: Float64Array;
  readonly #clock: Clock;
  readonly #load: Float64Array;
  readonly #shown: { indices: number[]; sections: CrossSections; load: Float64Array };

  constructor(spec: BeamSpec, space: Space, clock: Clock) {
    const equation = new BeamEquation(spec);
    this.spec = spec;
    this.node = spec.node;
    this.space = space;
    this.knowsPast = spec.manufactured;
    this.equation = equation;
    [this.present, this.trial] = [equation.createState(), equation.createState()];
    this.stepping = createStepping({ equation, present: this.present, trial: this.trial });
    [this.ownLoad, this.#load] = [0, 1].map(() => new Float64Array(equation.stations.length));
    this.#clock = clock;
    for (const [name, data] of Object.entries({ ...this.present, ...this.stepping.memory }))
      this.state.set(`mesh ${name}`, { data });

    this.unknowns = space.fields(BEAM_FIELDS.length);
    const exact = spec.manufactured ? [spec.deflection, rateOf(spec.deflection)] : [];
    for (const [n, name] of BEAM_FIELDS.entries()) {
      const stored = this.unknowns.components[n];
      this.state.set(name, stored);
      this.quantities.set(name, {
        at: (at) => at.value(stored),
        stored,
        exact: exact[n] && ((at) => at.formula(inPlane(spec, exact[n]), clock.time)),
      });
    }
    const [indices, positions]: [number[], number[][]] = [[], []];
    forEachPoint(space.used(), (index, patch) => {
      indices.push(index);
      positions.push(space.positionOf(patch, index - patch.offset));
    });
    const drawn = space.axes.map((axis) => Float64Array.from(positions, (position) => position[axis]));
    this.#shown = { indices, sections: new CrossSections(equation, drawn), load: equation.createVector() };
  }

  /** Sets the trial state from the formula, at the clock's time. */
  initialise(): void {
    const { equation, spec, trial } = this;
    const time = this.#clock.time.value;
    equation.interpolate(spec.deflection, time, trial.deflection);
    equation.interpolate(rateOf(spec.deflection), time, trial.velocity);
    equation.ownLoad(time, this.ownLoad);
    this.accelerate();
  }

  /** Finds the trial state's acceleration without moving it. */
  accelerate(fluidLoad?: Float64Array): void {
    const { equation, trial } = this;
    equation.solve(equation.netForce(trial, this.#total(fluidLoad), trial.acceleration));
  }

  /** From the clock's time through its step. */
  predict(fluidLoad?: Float64Array): void {
    const { time, step } = this.#clock;
    this.equation.ownLoad(time.value + step.value, this.ownLoad);
    this.stepping.predict(step.value, this.#total(fluidLoad));
  }

  correct(fluidLoad?: Float64Array): void {
    this.stepping.correct(this.#total(fluidLoad));
  }

  /** Ends a step. */
  conclude(fluidLoad?: Float64Array): void {
    this.stepping.conclude(this.#total(fluidLoad));
    this.keep(fluidLoad);
  }

  /** Makes the trial state the present one, and shows it in the fields. */
  keep(fluidLoad?: Float64Array): void {
    const { present, trial, equation } = this;
    present.deflection.set(trial.deflection);
    present.velocity.set(trial.velocity);
    present.acceleration.set(trial.acceleration);
    const { indices, sections, load } = this.#shown;
    const { displacement } = sections.move(present);
    const fields = this.unknowns.components;
    equation.fitFreely(this.#total(fluidLoad), load);
    for (let n = 0; n < indices.length; n++) {
      fields[0].data[indices[n]] = applyStencil(sections.values[n], present.deflection);
      fields[1].data[indices[n]] = applyStencil(sections.values[n], present.velocity);
      fields[2].data[indices[n]] = applyStencil(sections.values[n], load);
      fields[3].data[indices[n]] = displacement[0][n];
      fields[4].data[indices[n]] = displacement[1][n];
    }
  }

  scheme(): OneStepScheme {
    return this.#alone;
  }

  readonly #alone: OneStepScheme = {
    initialise: () => {
      this.initialise();
      this.keep();
    },
    constrain: () => {},
    stableStep: () =>
      this.present.deflection.every(Number.isFinite) ? this.stepping.largestStep : Number.NaN,
    advance: () => {
      this.predict();
      this.correct();
      this.conclude();
    },
  };

  #total(fluidLoad: Float64Array | undefined): Float64Array {
    if (!fluidLoad) return this.ownLoad;
    for (let n = 0; n < fluidLoad.length; n++) this.#load[n] = this.ownLoad[n] + fluidLoad[n];
    return this.#load;
  }
}

/** A formula of s as one of x and y. */
function inPlane(spec: BeamSpec, formula: Expression): Expression {
  const terms = frameOf(spec).along.map((part, axis) =>
    product(constant(part), difference(variable('xy'[axis]), constant(spec.start[axis]))),
  );
  return substitute(formula, { [BEAM_VARIABLE]: sum(...terms) });
}
