import { rateOf } from '../../expression/calculus.ts';
import { evaluate } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/expression.ts';
import type { Kinematics } from '../../geometry/motion.ts';
import { zeroVectors } from '../../grid/deforming/walls.ts';
import type { GasModel } from '../../physics/gas/gas-model.ts';
import type { Clock } from '../../physics/model.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { meetingTransfers } from '../interface/meeting.ts';
import { MovingWall } from '../interface/moving-wall.ts';
import type { Transfer } from '../interface/transfer.ts';
import { GasSide } from './gas-side.ts';
import { type Agreement, type Encounter, exchange, project } from './projection.ts';
import { SolidSide } from './solid-side.ts';
import type { GasSolidSpec } from './spec.ts';

/** Those of a wall's points at the last step, axis after axis. */
export type WallRates = Record<'velocity' | 'acceleration', number[]>;

/**
 * One interface of a gas and a solid. Each side settles it at its own points, from its own values and those that are
 * carried over. So neither loses the waves that are too short for the other's grid.
 */
export class Contact {
  readonly wall: MovingWall;
  readonly #spec: GasSolidSpec;
  readonly #solid: Solid;
  readonly #clock: Clock;
  readonly #gasSide: GasSide;
  readonly #solidSide: SolidSide;
  readonly #toGas: Transfer;
  readonly #toSolid: Transfer;
  readonly #motion: Kinematics;
  readonly #gathered: Float64Array;
  readonly #perStep = { value: 0 };

  constructor(spec: GasSolidSpec, name: string, gas: GasModel, solid: Solid, clock: Clock) {
    this.#spec = spec;
    this.#solid = solid;
    this.#clock = clock;
    this.wall = new MovingWall(gas.space, name, (time) => this.#motionAt(time));
    this.#gasSide = new GasSide(gas, this.wall, spec.ambientPressure, clock);
    this.#solidSide = new SolidSide(solid, name, spec, this.#perStep);
    const { points } = this.#solidSide;
    [this.#toGas, this.#toSolid] = meetingTransfers(points, this.wall, name, spec.node);
    const [displacement, velocity, acceleration] = [0, 1, 2].map(() => zeroVectors(this.wall.count));
    this.#motion = { displacement, velocity, acceleration };
    this.#gathered = new Float64Array(points.count);
  }

  /** Gives the grid the velocity that it will have halfway through a step, with which the gas advances. */
  lookAhead(step: number, { velocity: last, acceleration: trend }: WallRates): void {
    const { velocity, acceleration } = this.#motion;
    const { count } = this.wall;
    for (let axis = 0; axis < 2; axis++) {
      for (let n = 0; n < count; n++) {
        acceleration[axis][n] = trend[axis * count + n];
        velocity[axis][n] = last[axis * count + n] + (step / 2) * acceleration[axis][n];
      }
    }
    this.wall.updateRates(velocity, acceleration);
  }

  /** Both models have advanced through a step of this size, or been initialised if it is zero. */
  settle(step: number, rates: WallRates): void {
    const [gas, solid] = [this.#gasSide, this.#solidSide];
    const { normal, speed, lists } = gas;
    const { velocity } = this.#motion;
    this.#perStep.value = step > 0 ? 1 / step : 0;
    gas.measure();
    solid.measure();
    for (let axis = 0; axis < 2; axis++) this.#toGas.apply(solid.velocity[axis], velocity[axis]);
    this.#toGas.apply(solid.lists.solidStress, lists.solidStress);
    this.#toGas.apply(solid.lists.solidImpedance, lists.solidImpedance);
    for (let n = 0; n < speed.length; n++)
      lists.slip[n] = speed[n] - normal[0][n] * velocity[0][n] - normal[1][n] * velocity[1][n];
    this.#toSolid.apply(lists.slip, solid.lists.slip);
    this.#toSolid.apply(lists.gasStress, solid.lists.gasStress);
    this.#toSolid.apply(lists.gasImpedance, solid.lists.gasImpedance);
    this.#agree(lists);
    this.#agree(solid.lists);
    gas.impose();
    solid.impose();
    const motion = this.#spec.wallMotion
      ? this.#manufacturedAt(this.#clock.time.value, this.#spec.wallMotion)
      : this.#driveWall(rates.velocity);
    for (let axis = 0; axis < 2; axis++) {
      for (let n = 0; n < speed.length; n++) {
        rates.velocity[axis * speed.length + n] = motion.velocity[axis][n];
        rates.acceleration[axis * speed.length + n] = motion.acceleration[axis][n];
      }
    }
  }

  /** Must precede `settle` if the solid has been initialised again. Moving the wall does it otherwise. */
  extendSolid(): void {
    this.#solid.setting.lookAhead(0);
    this.#solidSide.extend();
  }

  #agree(lists: Encounter & Agreement): void {
    if (this.#spec.coupling === 'amp') project(lists, lists);
    else exchange(lists, lists, this.#spec.subIterations);
  }

  /** The wall moves with the solid, at the agreed speed along its normal. */
  #driveWall(last: number[]): Kinematics {
    const { normal, lists } = this.#gasSide;
    const { velocity, acceleration } = this.#motion;
    const { count } = this.wall;
    for (let axis = 0; axis < 2; axis++) {
      for (let n = 0; n < count; n++) {
        velocity[axis][n] += lists.boost[n] * normal[axis][n];
        acceleration[axis][n] = (velocity[axis][n] - last[axis * count + n]) * this.#perStep.value;
      }
    }
    this.wall.updateRates(velocity, acceleration);
    return this.#motion;
  }

  /** The solid has advanced by then, so its displacement is final. The rates are corrected by `settle`. */
  #motionAt(time: number): Kinematics {
    const { wallMotion } = this.#spec;
    if (time === 0) this.#solid.scheme().initialise();
    this.extendSolid();
    if (wallMotion) return this.#manufacturedAt(time, wallMotion);
    const { components } = this.#solid.system.displacement;
    for (let axis = 0; axis < 2; axis++)
      this.#toGas.apply(
        this.#solidSide.points.gather(components[axis], this.#gathered),
        this.#motion.displacement[axis],
      );
    return this.#motion;
  }

  #manufacturedAt(t: number, formulas: Expression[]): Kinematics {
    const [xs, ys] = this.wall.drawn;
    const [displacement, velocity, acceleration] = [0, 1, 2].map((order) =>
      formulas
        .map((formula) => rateOf(formula, order))
        .map((formula) => xs.map((x, n) => evaluate(formula, { x, y: ys[n], z: 0, t }))),
    );
    return { displacement, velocity, acceleration };
  }
}
