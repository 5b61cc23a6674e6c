import { formatNumber, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, isShared } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { isUsed } from '../../grid/patch.ts';
import { add, dot, multiply, type Real, sqrt } from '../../kernel/real.ts';
import { differenceOf } from '../../kernel/real-vectors.ts';
import { compressed } from '../../physics/gas/compression.ts';
import type { GasModel } from '../../physics/gas/gas-model.ts';
import { listOf } from '../../physics/gas/variables.ts';
import type { Clock } from '../../physics/model.ts';
import type { OneStepPartner } from '../../physics/one-step.ts';
import type { RigidBodiesSpec } from '../../physics/rigid/body-spec.ts';
import { type BodyState, orientationOf, type RigidBody } from '../../physics/rigid/rigid-body.ts';
import { carriedMatrix, inner, type Screw, STILL } from '../../physics/rigid/screw.ts';
import { type GasLoad, implicitAcceleration, loadAt, stepImplicitly } from './implicit-body.ts';

/** The gas does not resist a motion that moves less than this share of the surface along its normal. */
const LEAST_RESISTANCE = 1e-4;

/**
 * Banks, Henshaw and Sjögreen, "A stable FSI algorithm for light rigid bodies in compressible flow". The pressure
 * on a wall is p + z n . (u - the wall's velocity), with the impedance z, and the body is implicit in its part of
 * that. The traditional coupling has z = 0.
 */
export class BodiesInGas implements OneStepPartner {
  /** For each body, the push and then the rows of the resistance, as of the last step. */
  readonly memory: Record<string, number[]>;
  readonly #spec: RigidBodiesSpec;
  readonly #gas: GasModel;
  readonly #bodies: RigidBody[];
  readonly #clock: Clock;
  /** By body, those that have a mass or that the gas resists. */
  readonly #freedoms: Screw[][];
  /** On the walls: z, and the pressure if they stood still. */
  readonly #impedance: Field;
  readonly #stillPressure: Field;
  readonly #measure: Sweep;
  readonly #project: Sweep;

  constructor(spec: RigidBodiesSpec, gas: GasModel, bodies: RigidBody[], clock: Clock) {
    const { space } = gas;
    this.#spec = spec;
    this.#gas = gas;
    this.#bodies = bodies;
    this.#clock = clock;
    this.#freedoms = bodies.map((body) => determinedFreedoms(body, spec));
    this.memory = Object.fromEntries(bodies.map((body) => [body.spec.key, []]));
    this.#impedance = space.field();
    this.#stillPressure = space.field();
    const isCarried = ({ patch, name }: Face): boolean => {
      const base = patch.refinement?.base ?? space.grid.patches.indexOf(patch);
      return bodies.some((body) => body.patches.includes(base) && body.spec.boundaries.includes(name));
    };
    const walls = space.faces.filter(isCarried);
    const measure = space.sweep(space.onFaces(walls, isUsed), (at) => {
      const { velocity, pressure } = gas.gas(at);
      const impedance = this.#impedanceAt(at);
      at.storeAll(
        [this.#impedance, this.#stillPressure],
        [impedance, add(pressure, multiply(impedance, dot(outwardNormal(at), velocity)))],
      );
    });
    const fields = listOf(gas.fields);
    const interpolated = walls.some(isShared) ? fields : [];
    this.#measure = () => {
      for (const field of interpolated) space.interpolate(field);
      measure();
    };
    this.#project =
      spec.coupling === 'amp' ? space.sweep(space.onFaces(walls), (at) => this.#projectAt(at)) : () => {};
  }

  start(): void {
    this.#measure();
    const lead = this.#gas.scheme().stableStep();
    // The stepper reports a state that is not admissible.
    if (!(lead > 0)) return;
    for (const [n, body] of this.#bodies.entries()) {
      const load = this.#takeLoad(body, body.memory);
      const acceleration = implicitAcceleration(body, this.#freedoms[n], body.memory, load, lead);
      this.#commit(body, { ...body.memory, acceleration }, load);
    }
    this.#gas.scheme().constrain();
  }

  correct(): void {
    const time = this.#clock.time.value;
    this.#measure();
    for (const [n, body] of this.#bodies.entries()) {
      const before = this.#lastLoad(body);
      const predicted = body.predicted(time);
      const load = this.#takeLoad(body, predicted);
      const state =
        this.#spec.coupling === 'amp'
          ? stepImplicitly(body, this.#freedoms[n], this.#spec.bodyOrder, [before, load], time)
          : body.advanced(time, implicitAcceleration(body, this.#freedoms[n], predicted, load, 0));
      // A gas that has gone wrong is reported with its place, at the end of the step.
      if (state.velocity.every(Number.isFinite)) this.#commit(body, state, load);
      this.#requireHeld(body, this.#freedoms[n]);
    }
    this.#project();
  }

  #impedanceAt(at: Point): Real {
    const gas = this.#gas.gas(at);
    return this.#spec.coupling === 'amp'
      ? multiply(gas.density, sqrt(this.#gas.law.of(gas).soundSquared))
      : 0;
  }

  /** The wall's own condition then sets the normal velocity. */
  #projectAt(at: Point): void {
    const { fields, law } = this.#gas;
    const gas = this.#gas.gas(at);
    const approach = dot(outwardNormal(at), differenceOf(gas.velocity, at.gridVelocity));
    const { pressure, density } = compressed(law, gas, multiply(this.#impedanceAt(at), approach));
    at.storeAll([fields.pressure, fields.density], [pressure, density]);
  }

  #takeLoad(body: RigidBody, state: BodyState): GasLoad {
    const { data } = this.#impedance;
    const orientation = orientationOf(state);
    const resistance = carriedMatrix(
      orientation,
      body.surface.tensor('normal', ({ index }) => data[index]),
    );
    const rows = STILL.map((_, n) => resistance(STILL.with(n, 1)));
    this.memory[body.spec.key] = [
      ...body.surface.pressureLoad(this.#stillPressure, orientation),
      ...rows.flat(),
    ];
    return this.#lastLoad(body);
  }

  #lastLoad(body: RigidBody): GasLoad {
    const numbers = this.memory[body.spec.key];
    const row = (n: number): Screw => numbers.slice(STILL.length * n, STILL.length * (n + 1));
    return { push: row(0), resistance: (screw) => STILL.map((_, n) => inner(row(n + 1), screw)) };
  }

  #commit(body: RigidBody, state: BodyState, load: GasLoad): void {
    body.commit(state, loadAt(load, state.velocity));
    // A shock changes the acceleration within a step, and to continue that trend would throw the grids off.
    body.memory.jerk = STILL;
    body.setRates(state);
  }

  #requireHeld(body: RigidBody, freedoms: Screw[]): void {
    if (freedoms.length === body.freedoms.length) return;
    const applied = body.ownLoad(body.memory, 0);
    if (body.freedoms.every((freedom) => freedoms.includes(freedom) || inner(freedom, applied) === 0)) return;
    throw new InputError(
      `At t = ${formatNumber(body.memory.time)}, ${quote(body.spec.name)} is driven in a way that it has no inertia for, and that the gas does not resist.`,
      'Give it a mass and moments of inertia, or take away that force or torque.',
      { node: body.spec.node },
    );
  }
}

/** A round body without inertia, say, has no equation for its spin, which then stays as it is. */
function determinedFreedoms(body: RigidBody, { coupling }: RigidBodiesSpec): Screw[] {
  const { surface, properties } = body;
  const unit = surface.tensor('normal', () => 1);
  const area = unit[0][0] + unit[1][1] + unit[2][2];
  const size = (matrix: Screw[], freedom: Screw): number =>
    inner(
      freedom,
      matrix.map((row) => inner(row, freedom)),
    );
  return body.freedoms.filter((freedom) => {
    const reach = Math.hypot(
      ...freedom.slice(0, 3),
      ...freedom.slice(3).map((spin) => spin * surface.radius),
    );
    if (size(properties.matrix, freedom) > 0) return true;
    if (size(unit, freedom) < LEAST_RESISTANCE * area * reach ** 2) return false;
    if (coupling === 'amp') return true;
    throw new InputError(
      `The traditional coupling divides by the inertia, and ${quote(body.spec.name)} has none.`,
      'Choose the added-mass coupling.',
      { node: body.spec.node },
    );
  });
}
