import { sequence } from '../../arrays.ts';
import { formatNumber, InputError } from '../../diagnostic.ts';
import { evaluate } from '../../expression/evaluate.ts';
import { TIME_VARIABLE } from '../../expression/expression.ts';
import type { Space } from '../../field/space.ts';
import { type SurfaceElement, surfaceElements } from '../../field/surface.ts';
import type { MotionSpec, Pose } from '../../geometry/motion.ts';
import type { Placement } from '../../geometry/placement.ts';
import { NO_ROTATION, type Rotation, rotate, turned } from '../../geometry/rotation.ts';
import { cross, dot, minus, plus, times, type Vector, vectorOf } from '../../geometry/vector.ts';
import type { RigidBodySpec } from './body-spec.ts';
import { BodySurface, elementsOn } from './body-surface.ts';
import { type MassProperties, massProperties } from './mass-properties.ts';
import {
  angularPart,
  carriedMatrix,
  combined,
  inner,
  linearPart,
  type Screw,
  type ScrewMap,
  STILL,
} from './screw.ts';
import { type StopAction, stopAction } from './stops.ts';

export interface BodyState {
  time: number;
  /** The reference point's position, and the integral of the spin. */
  travel: Screw;
  orientation: number[];
  velocity: Screw;
  acceleration: Screw;
}

export function createBodies(specs: RigidBodySpec[], space: Space): RigidBody[] {
  const surfaces = new Map<string, SurfaceElement[]>();
  return specs.map((spec) => {
    const key = JSON.stringify(spec.boundaries);
    const elements = surfaces.get(key) ?? surfaceElements(space, spec.boundaries);
    surfaces.set(key, elements);
    return new RigidBody(spec, space, elements);
  });
}

/** The Newton-Euler equations of one body, and the patches that it carries. A coupler advances it. */
export class RigidBody {
  readonly spec: RigidBodySpec;
  /** By their places in the grid. */
  readonly patches: number[];
  readonly surface: BodySurface;
  readonly properties: MassProperties;
  /** The motions that its constraint allows. They are orthonormal. */
  readonly freedoms: Screw[];
  /** As of the last whole step, with the rate at which its acceleration then changed and the fluid's load on it. */
  readonly memory: BodyState & { jerk: Screw; fluidLoad: Screw };
  readonly #space: Space;
  readonly #motions: MotionSpec[];

  constructor(spec: RigidBodySpec, space: Space, candidates: SurfaceElement[]) {
    const { patches, dimension } = space.grid;
    this.spec = spec;
    this.#space = space;
    this.patches = sequence(patches.length).filter((n) => patches[n].pose?.motions[0].body === spec.key);
    const elements = elementsOn(space, spec, this.patches, candidates);
    this.#motions = patches[this.patches[0]].pose?.motions ?? [];
    this.properties = massProperties(spec, elements);
    this.surface = new BodySurface(space, elements, this.properties.reference);
    this.freedoms = freedomsOf(spec, dimension);
    const given = [...vectorOf(spec.velocity), ...spec.spin];
    this.memory = {
      time: 0,
      travel: [...this.properties.reference, 0, 0, 0],
      orientation: [...NO_ROTATION],
      velocity: this.along(this.amountsOf(given)),
      acceleration: STILL,
      jerk: STILL,
      fluidLoad: STILL,
    };
    this.setRates(this.memory);
  }

  /** The screw with these amounts of each freedom. */
  along(amounts: ArrayLike<number>): Screw {
    return this.freedoms.reduce((sum, freedom, n) => combined(sum, freedom, amounts[n]), STILL);
  }

  /** The parts of a load or a rate along its freedoms. */
  amountsOf(screw: Screw): number[] {
    return this.freedoms.map((freedom) => inner(freedom, screw));
  }

  /** Where its grids go in a step to that time. With even steps this is the leapfrog rule. */
  predicted(time: number): BodyState {
    const { acceleration, jerk, time: from } = this.memory;
    return this.advanced(time, combined(acceleration, jerk, time - from));
  }

  /** By the trapezoidal rule, to a time at which it has that acceleration. */
  advanced(time: number, acceleration: Screw): BodyState {
    const old = this.memory;
    const step = time - old.time;
    const velocity = combined(old.velocity, combined(old.acceleration, acceleration), step / 2);
    const change = combined(STILL, combined(old.velocity, velocity), step / 2);
    const orientation = [...turned(orientationOf(old), angularPart(change))];
    return { time, travel: combined(old.travel, change), orientation, velocity, acceleration };
  }

  /** Makes a state the start of the next step. */
  commit(state: BodyState, fluidLoad: Screw): void {
    const step = state.time - this.memory.time;
    const change = combined(state.acceleration, this.memory.acceleration, -1);
    Object.assign(this.memory, state, {
      jerk: step > 0 ? combined(STILL, change, 1 / step) : STILL,
      fluidLoad,
    });
  }

  poseOf(state: BodyState): Pose {
    const [centre, spin] = [linearPart(state.travel), angularPart(state.velocity)];
    const affine = (image: Vector, from: Vector, map: (arm: Vector) => Vector): Placement => {
      const { axes } = this.#space;
      const columns = axes.map((m) => map([Number(m === 0), Number(m === 1), Number(m === 2)]));
      const shift = minus(image, map(from));
      return {
        matrix: axes.map((a) => columns.map((column) => column[a])),
        shift: axes.map((a) => shift[a]),
      };
    };
    return {
      motions: this.#motions,
      time: state.time,
      placement: affine(centre, this.properties.reference, (arm) => rotate(orientationOf(state), arm)),
      velocity: affine(linearPart(state.velocity), centre, (arm) => cross(spin, arm)),
      acceleration: affine(linearPart(state.acceleration), centre, (arm) =>
        plus(cross(angularPart(state.acceleration), arm), cross(spin, cross(spin, arm))),
      ),
    };
  }

  /** Gives its patches, and so its walls, the velocity and acceleration of a state. They stay where they are. */
  setRates(state: BodyState): void {
    const { velocity, acceleration } = this.poseOf(state);
    for (const patch of this.patches) this.#space.updateRates(patch, { velocity, acceleration });
  }

  massMatrix(state: BodyState): ScrewMap {
    return carriedMatrix(orientationOf(state), this.properties.matrix);
  }

  /** All but the fluid and the stops: what is applied, weight, buoyancy and the gyroscopic term. */
  ownLoad(state: BodyState, fluidDensity: number): Screw {
    const { force, torque, gravity, node } = this.spec;
    const { mass, volume, centreOfMass, centroid } = this.properties;
    const scope = { [TIME_VARIABLE]: state.time };
    const applied = [force, torque].flatMap((formulas) =>
      vectorOf(formulas.map((part) => evaluate(part, scope))),
    );
    if (!applied.every(Number.isFinite)) {
      throw new InputError(
        `At t = ${formatNumber(state.time)} the force or torque on the body is not finite.`,
        'Check its formulas.',
        { node, parameter: 'force' },
      );
    }
    const displaced = fluidDensity * volume;
    const lever = rotate(orientationOf(state), plus(times(mass, centreOfMass), centroid, -displaced));
    const spin = angularPart(state.velocity);
    const gyroscopic = cross(spin, angularPart(this.massMatrix(state)(state.velocity)));
    const weight = [
      ...times(mass - displaced, vectorOf(gravity)),
      ...minus(cross(lever, vectorOf(gravity)), gyroscopic),
    ];
    return combined(applied, weight);
  }

  /** In radians, with what the drawn position counts as. Zero without a hinge. */
  hingeAngle({ travel }: BodyState): number {
    const { constraint } = this.spec;
    return constraint.kind === 'hinge'
      ? constraint.angle + dot(angularPart(travel), vectorOf(constraint.axis))
      : 0;
  }

  /** It acts along the body's only freedom. */
  stopAction(state: BodyState): StopAction | undefined {
    const { constraint } = this.spec;
    return constraint.kind === 'hinge' && constraint.stops
      ? stopAction(constraint.stops, this.hingeAngle(state))
      : undefined;
  }
}

export function orientationOf({ orientation: [x, y, z, w] }: BodyState): Rotation {
  return [x, y, z, w];
}

function freedomsOf({ constraint }: RigidBodySpec, dimension: number): Screw[] {
  if (constraint.kind === 'line') return [[...vectorOf(constraint.direction), 0, 0, 0]];
  if (constraint.kind === 'hinge') return [[0, 0, 0, ...constraint.axis]];
  const translations = constraint.kind === 'no-translation' ? [] : sequence(dimension);
  const rotations = constraint.kind === 'no-rotation' ? [] : dimension === 3 ? [3, 4, 5] : [5];
  return [...translations, ...rotations].map((axis) => STILL.map((_, n) => Number(n === axis)));
}
