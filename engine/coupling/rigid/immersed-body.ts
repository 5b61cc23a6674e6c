import type { Field } from '../../field/field.ts';
import { type BodyState, orientationOf, type RigidBody } from '../../physics/rigid/rigid-body.ts';
import {
  carriedMatrix,
  combined,
  inner,
  type Screw,
  type ScrewMap,
  STILL,
} from '../../physics/rigid/screw.ts';

/** The pressure is kinematic, and is read at the vertices of the walls. */
interface Fluid {
  spec: { density: number; viscosity: number };
  pressure: Field;
}

/** One body's equation of motion within a step of an incompressible flow. */
export class ImmersedBody {
  readonly body: RigidBody;
  /** Its grids stay here throughout the step. The corrected position differs by the cube of the step. */
  placed: BodyState;
  /** What the fluid's velocity was last solved with. */
  trial: BodyState;
  /** What the pressure is being solved with. */
  acceleration: Screw = STILL;
  readonly #flow: Fluid;
  #viscousLoad: Screw = STILL;
  #ownLoad: Screw = STILL;
  #damping: { step: number; matrix: Screw[] } | undefined;

  constructor(body: RigidBody, flow: Fluid) {
    this.body = body;
    this.#flow = flow;
    [this.placed, this.trial] = [{ ...body.memory }, { ...body.memory }];
  }

  begin(state: BodyState): void {
    [this.placed, this.trial, this.acceleration] = [state, state, state.acceleration];
  }

  /** Takes the loads that a pressure solve leaves as they are. */
  takeLoads(viscousTraction: Field[]): void {
    const { body, placed, trial } = this;
    this.#viscousLoad = body.surface.tractionLoad(viscousTraction, orientationOf(placed));
    this.#ownLoad = body.ownLoad({ ...placed, velocity: trial.velocity }, this.#flow.spec.density);
  }

  get pressureLoad(): Screw {
    const { pressure, spec } = this.#flow;
    return combined(
      STILL,
      this.body.surface.pressureLoad(pressure, orientationOf(this.placed)),
      spec.density,
    );
  }

  get fluidLoad(): Screw {
    return combined(this.#viscousLoad, this.pressureLoad);
  }

  /** The size of the forces on it, by which to judge what is left of them. */
  get forceScale(): number {
    const { spec, pressure } = this.#flow;
    return (
      spec.density * this.body.surface.magnitude(pressure) +
      this.sizeOf(this.#viscousLoad) +
      this.sizeOf(this.#ownLoad)
    );
  }

  /** Of a load, as a force. */
  sizeOf(load: Screw): number {
    return Math.hypot(...load.map((entry, n) => entry / (n < 3 ? 1 : this.body.surface.radius)));
  }

  /** The load that its acceleration does not yet account for, along each freedom. */
  imbalance(damping: ScrewMap): number[] {
    const { body, placed, acceleration } = this;
    const lag = damping(combined(acceleration, this.trial.acceleration, -1));
    const net = combined(
      combined(this.#ownLoad, this.fluidLoad),
      combined(body.massMatrix(placed)(acceleration), lag),
      -1,
    );
    const amounts = body.amountsOf(net);
    const stop = body.stopAction(placed);
    if (!stop) return amounts;
    const next = body.advanced(placed.time, acceleration);
    const further = body.hingeAngle(next) - body.hingeAngle(placed);
    return [
      amounts[0] +
        stop.torque -
        stop.stiffness * further -
        stop.damping * inner(body.freedoms[0], next.velocity),
    ];
  }

  /** By rows, how fast the imbalance falls with the acceleration if the pressure stays as it is. */
  inertia(damping: ScrewMap): number[][] {
    const { body, placed } = this;
    const step = placed.time - body.memory.time;
    const stop = body.stopAction(placed);
    const ofStop = stop ? (step / 2) * stop.damping + (step / 2) ** 2 * stop.stiffness : 0;
    const columns = body.freedoms.map((freedom) =>
      combined(body.massMatrix(placed)(freedom), damping(freedom)),
    );
    return body.freedoms.map((freedom) => columns.map((column) => inner(freedom, column) + ofStop));
  }

  /** dt D, where D says how the viscous load answers the body's velocity within a step. */
  addedDamping(step: number, factor: number): ScrewMap {
    const { viscosity, density } = this.#flow.spec;
    if (this.#damping?.step !== step) {
      const layer = Math.sqrt((viscosity * step) / 2);
      const matrix = this.body.surface.tensor(
        'tangential',
        ({ spacing }) => (factor * step * density * viscosity * (1 - Math.exp(-spacing / layer))) / spacing,
      );
      this.#damping = { step, matrix };
    }
    return carriedMatrix(orientationOf(this.placed), this.#damping.matrix);
  }

  /** Lets the pressure's wall condition see the acceleration. */
  showAcceleration(): void {
    this.body.setRates({ ...this.placed, velocity: this.trial.velocity, acceleration: this.acceleration });
  }

  /** Lets the next solve of the fluid's velocity see what follows from that acceleration. */
  accelerate(): void {
    this.trial = this.body.advanced(this.placed.time, this.acceleration);
    this.showAcceleration();
  }
}

/** Splits amounts of all the bodies' freedoms among them. */
export function screwsOf(bodies: ImmersedBody[], amounts: Float64Array): Screw[] {
  let start = 0;
  return bodies.map(({ body }) => {
    start += body.freedoms.length;
    return body.along(amounts.subarray(start - body.freedoms.length));
  });
}
