import { applyStencil, applyStencils } from '../../physics/beam/mesh.ts';
import { subIterate } from '../sub-iterations.ts';
import { type BeamCoupling, BeamInFlow } from './beam-in-flow.ts';
import type { AmpBeamSpec } from './coupler-spec.ts';
import { VelocityProjection } from './projection.ts';

/** The first load is found by repeating the pressure solve, since there is no earlier one to predict it from. */
const AT_ONCE = { most: 50, tolerance: 1e-8 };
/** Of viscosity * step / spacing^2, a wall without mass or stiffness bears this much, and not twice as much. */
const VISCOUS_NUMBER = 0.4;

/**
 * The beam's equation is the pressure's condition: the wall accelerates by (L + f(p)) / mass, with the load f(p) from
 * both sides unknown, and the internal force L predicted. Li, Henshaw, Banks, Schwendeman and Main, "A stable
 * partitioned FSI algorithm for incompressible flow and deforming beams", sections 3, 4 and 7.2.
 */
export class AmpBeamCoupling extends BeamInFlow {
  readonly #spec: AmpBeamSpec;
  /** The rate of deflection at the fluid's points by the fluid's own momentum equation, less the beam's. */
  readonly #excess: Float64Array;
  /** The acceleration that the pressure gave those points: in the last solve, a step ago and two steps ago. */
  readonly #accelerations: Record<'trial' | 'present' | 'older', Float64Array>;
  /** The part of it that the predicted beam gives. */
  readonly #unloaded: Float64Array;
  readonly #known: Float64Array;
  readonly #force: Float64Array;
  readonly #projection: VelocityProjection;
  readonly #viscousStep: number;
  #hasCorrected = false;

  constructor(setting: BeamCoupling, spec: AmpBeamSpec) {
    super(setting);
    const { wetted, beam, flow } = setting;
    this.#spec = spec;
    [this.#excess, this.#unloaded, this.#known] = [0, 1, 2].map(() => wetted.createVector());
    this.#accelerations = {
      trial: wetted.createVector(),
      present: this.lasting('wall acceleration'),
      older: this.lasting('older wall acceleration'),
    };
    this.#force = beam.equation.createVector();
    this.#viscousStep = viscousStep(setting);
    this.#projection = new VelocityProjection(wetted, beam, flow.spec.density, spec.filterPasses);
  }

  override largestStep(): number {
    return Math.min(super.largestStep(), this.#viscousStep);
  }

  /** Adams-Bashforth, as for the points within. */
  begin(): void {
    const { olderStep } = this.memory;
    const ratio = olderStep && this.setting.flow.clock.step.value / olderStep;
    this.#moveWall(this.#accelerations.older, -ratio / 2);
    this.#hasCorrected = false;
  }

  finish(): void {
    const { wetted, flow, constrain } = this.setting;
    if (this.#spec.projection) this.#projection.apply(this.#excess, flow.clock.step.value);
    wetted.show('velocity');
    constrain();
  }

  override commit(): void {
    const { trial, present, older } = this.#accelerations;
    older.set(present);
    present.set(trial);
    super.commit();
  }

  protected solveInStep(): void {
    this.#solvePressure();
    if (!this.#hasCorrected) {
      this.assumePush();
      this.setting.beam.correct(this.assumed.stations);
    }
    this.#hasCorrected = true;
    this.#moveWall(this.#accelerations.trial, 1 / 2);
  }

  protected solveAtOnce(): void {
    if (!this.setting.flow.exact) this.#takeImpulse();
    subIterate(AT_ONCE, Infinity, () => {
      this.setting.beam.accelerate(this.assumed.stations);
      this.#solvePressure();
      const { size, scale } = this.mismatch();
      this.assumePush();
      return size / scale;
    });
    this.#accelerations.present.set(this.#accelerations.trial);
  }

  /** Extrapolating the load of a mode that is too quick for the step would make it grow. */
  protected restrain(trend: Float64Array): void {
    this.setting.beam.stepping.keepResolved(this.setting.flow.clock.step.value, trend);
  }

  /** The projection of the initial flow leaves its impulse in the pressure, and has let the wall yield to it. */
  #takeImpulse(): void {
    const { wetted, beam, constrain } = this.setting;
    const { equation, trial } = beam;
    wetted.viscousPush.fill(0);
    const impulse = applyStencils(wetted.stationLoads, wetted.takePush(this.push), wetted.places.slice());
    const change = equation.fit(
      impulse.map((value, n) => value / equation.masses[n]),
      this.#force,
    );
    for (let n = 0; n < change.length; n++) trial.velocity[n] += change[n];
    wetted.show('velocity');
    constrain();
    wetted.takeViscousPush();
  }

  #solvePressure(): void {
    const { wetted, beam, equation } = this.setting;
    const { mobilities, loads } = wetted.faces;
    const { values } = wetted.sections;
    const [unloaded, known] = [this.#unloaded, this.#known];
    const force =
      this.#spec.prediction === 'force' && beam.equation.forceDensity(beam.trial, beam.ownLoad, this.#force);
    for (let n = 0; n < known.length; n++) {
      const own = applyStencil(values[n], beam.trial.acceleration);
      unloaded[n] = force
        ? mobilities[n] * applyStencil(values[n], force)
        : own - mobilities[n] * this.assumed.points[n];
      known[n] = unloaded[n] + mobilities[n] * applyStencil(loads[n], wetted.viscousPush) - own;
    }
    wetted.show('acceleration', known);
    equation.solve();
    wetted.takePush(this.push);
    for (let n = 0; n < known.length; n++)
      this.#accelerations.trial[n] = unloaded[n] + mobilities[n] * applyStencil(loads[n], this.push);
  }

  /** Gives the wall its velocity after a step with the present acceleration, and a share of another in its place. */
  #moveWall(other: Float64Array, share: number): void {
    const { wetted, beam, flow } = this.setting;
    const { values } = wetted.sections;
    const { present } = this.#accelerations;
    for (let n = 0; n < values.length; n++) {
      const gain = flow.clock.step.value * ((1 - share) * present[n] + share * other[n]);
      this.#excess[n] =
        applyStencil(values[n], beam.present.velocity) + gain - applyStencil(values[n], beam.trial.velocity);
    }
    wetted.show('velocity', this.#excess);
  }
}

/** The wall's velocity is explicit, so viscosity limits the step where the beam is lighter than a cell of fluid. */
function viscousStep({ wetted, flow }: BeamCoupling): number {
  const { sides, starts, where, mobilities } = wetted.faces;
  const { viscosity, density } = flow.spec;
  let least = Infinity;
  for (let n = 1; n < sides.length; n++) {
    if (sides[n] * sides[n - 1] <= 0 || starts.includes(n)) continue;
    const spacing = Math.abs(where.places[n] - where.places[n - 1]);
    least = Math.min(least, (spacing * (spacing + 1 / (density * mobilities[n]))) / viscosity);
  }
  return VISCOUS_NUMBER * least;
}
