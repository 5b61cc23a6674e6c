import { formatNumber, InputError } from '../../diagnostic.ts';
import type { Sweep } from '../../field/space.ts';
import type { Beam } from '../../physics/beam/beam.ts';
import { applyStencil, applyStencils } from '../../physics/beam/mesh.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import type { PressureEquation } from '../../physics/incompressible/pressure.ts';
import type { Partner, Redo } from '../../physics/model.ts';
import type { FlowBeamSpec } from './coupler-spec.ts';
import type { WettedBeam } from './wetted-beam.ts';

export interface BeamCoupling {
  spec: FlowBeamSpec;
  flow: IncompressibleFlow;
  beam: Beam;
  wetted: WettedBeam;
  equation: PressureEquation;
  /** Completes the velocity. */
  constrain: Sweep;
}

/** What the couplings of a beam to an incompressible flow share: the beam goes first, under an extrapolated load. */
export abstract class BeamInFlow implements Partner {
  /** The step before, or zero. */
  readonly memory = { olderStep: 0 };
  protected readonly setting: BeamCoupling;
  /** From the last pressure solve. */
  protected readonly push: Float64Array;
  /** What the beam's trial state was found with: at its stations, and at the sections of the fluid's points. */
  protected readonly assumed: { stations: Float64Array; points: Float64Array };
  readonly #presentPush: Float64Array;
  /** The change of the pushes over the step before. */
  readonly #pushChange: Float64Array;
  readonly #load: Float64Array;
  readonly #trend: Float64Array;
  #isInStep = false;

  constructor(setting: BeamCoupling) {
    const { wetted, beam } = setting;
    this.setting = setting;
    this.push = wetted.createVector();
    this.#load = new Float64Array(wetted.places.length);
    this.assumed = { stations: this.#load.slice(), points: wetted.createVector() };
    this.#presentPush = this.lasting('push');
    this.#pushChange = this.lasting('push change');
    this.#trend = beam.equation.createVector();
  }

  abstract begin(): void;
  abstract finish(redo: Redo): void;
  /** Finds the pressure within a step. */
  protected abstract solveInStep(): void;
  /** Finds it, with the beam's acceleration, for the velocities as they stand. */
  protected abstract solveAtOnce(): void;
  /** May take modes from the change of acceleration that the extrapolation stands for. */
  protected abstract restrain(trend: Float64Array): void;

  initialise(): void {
    this.setting.beam.initialise();
    this.setting.wetted.show('velocity');
  }

  largestStep(): number {
    return this.setting.beam.stepping.largestStep;
  }

  predict(): void {
    const { beam, wetted, flow } = this.setting;
    const { equation } = beam;
    const { stations, points } = this.assumed;
    const ratio = this.memory.olderStep && flow.clock.step.value / this.memory.olderStep;
    const change = applyStencils(wetted.stationLoads, this.#pushChange, this.#load);
    for (let n = 0; n < change.length; n++) change[n] *= ratio / equation.masses[n];
    const trend = equation.fit(change, this.#trend);
    this.restrain(trend);
    this.#assume(this.#presentPush, 1);
    for (let n = 0; n < stations.length; n++)
      stations[n] += equation.masses[n] * applyStencil(equation.stations[n], trend);
    const { mobilities } = wetted.faces;
    for (let n = 0; n < points.length; n++)
      if (mobilities[n] > 0) points[n] += applyStencil(wetted.sections.values[n], trend) / mobilities[n];
    beam.predict(stations);
    this.#isInStep = true;
  }

  solve(): void {
    const { beam, wetted } = this.setting;
    wetted.takeViscousPush();
    if (this.#isInStep) this.solveInStep();
    else this.solveAtOnce();
    if (!this.push.every(Number.isFinite)) throw this.divergence();
    if (this.#isInStep) return;
    this.#presentPush.set(this.push);
    beam.keep(this.assumed.stations);
  }

  commit(): void {
    const { beam, wetted, flow } = this.setting;
    beam.conclude(applyStencils(wetted.stationLoads, this.push, this.#load));
    for (let n = 0; n < this.push.length; n++) this.#pushChange[n] = this.push[n] - this.#presentPush[n];
    this.#presentPush.set(this.push);
    this.memory.olderStep = flow.clock.step.value;
    this.#isInStep = false;
  }

  /** A vector over the fluid's points that one step hands to the next. */
  protected lasting(name: string): Float64Array {
    const data = this.setting.wetted.createVector();
    this.setting.beam.state.set(name, { data });
    return data;
  }

  /** Moves the assumed load towards that of the last pushes. */
  protected assumePush(share = 1): void {
    this.#assume(this.push, share);
  }

  /** The greatest difference between those two loads, and the greatest value of either. */
  protected mismatch(): { size: number; scale: number } {
    const load = applyStencils(this.setting.wetted.stationLoads, this.push, this.#load);
    let [size, scale] = [0, 0];
    for (let n = 0; n < load.length; n++) {
      size = Math.max(size, Math.abs(load[n] - this.assumed.stations[n]));
      scale = Math.max(scale, Math.abs(load[n]), Math.abs(this.assumed.stations[n]));
    }
    return { size, scale };
  }

  protected divergence(): InputError {
    const { spec, flow } = this.setting;
    return new InputError(
      `At t = ${formatNumber(flow.clock.time.value)} the coupling of the beam to the flow diverged.`,
      spec.coupling.kind === 'amp'
        ? 'Take a shorter time step, and look in the boundary and load formulas for a value that is not finite.'
        : 'Choose the added-mass coupling, or more sub-iterations with a smaller relaxation.',
      { node: spec.node, parameter: 'coupling' },
    );
  }

  #assume(push: Float64Array, share: number): void {
    const { stationLoads, faces } = this.setting.wetted;
    const { stations, points } = this.assumed;
    for (let n = 0; n < stations.length; n++)
      stations[n] = (1 - share) * stations[n] + share * applyStencil(stationLoads[n], push);
    for (let n = 0; n < points.length; n++)
      points[n] = (1 - share) * points[n] + share * applyStencil(faces.loads[n], push);
  }
}
