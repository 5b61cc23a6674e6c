import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import type { Kinematics, Vectors } from '../../geometry/motion.ts';
import { zeroVectors } from '../../grid/deforming/walls.ts';
import type { Real } from '../../kernel/real.ts';
import { differenceOf } from '../../kernel/real-vectors.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import { velocityGradient } from '../../physics/incompressible/flow-setting.ts';
import { newtonianStress } from '../../physics/incompressible/quantities.ts';
import { named } from '../../physics/solid/scheme.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { times, type Vector } from '../../physics/solid/tensors.ts';
import { meetingTransfers } from '../interface/meeting.ts';
import { MovingWall } from '../interface/moving-wall.ts';
import type { Transfer } from '../interface/transfer.ts';
import type { FlowSolidSpec } from './spec.ts';
import { compileViscousStep } from './viscous-step.ts';
import { WettedSolid } from './wetted-solid.ts';

/** The interface as the fluid's grid has it: what is known there of the solid, and the ways to and from the solid's own points. */
export class SharedInterface {
  readonly flow: IncompressibleFlow;
  readonly solid: WettedSolid;
  readonly wall: MovingWall;
  /** The solid's. */
  readonly velocity: Field[];
  /** The solid's stress times the normal out of the fluid. */
  readonly traction: Field[];
  /** What the pressure's condition takes for the wall's acceleration. */
  readonly acceleration: Field[];
  /** The solid's velocity before this step, and its mean acceleration in the step before. */
  readonly lastVelocity: Field[];
  readonly lastRate: Field[];
  /** The step that the conditions are made for. */
  readonly step = { value: 0 };
  /** The longest step that viscosity allows to the characteristic conditions. */
  readonly viscousStep: () => number;
  readonly #toFluid: Transfer;
  readonly #toSolid: Transfer;
  readonly #kinematics: Kinematics;
  readonly #values: { fluid: Float64Array; solid: Float64Array };

  constructor(spec: FlowSolidSpec, flow: IncompressibleFlow, solid: Solid) {
    this.flow = flow;
    this.solid = new WettedSolid(solid, spec.interface);
    this.wall = new MovingWall(flow.space, spec.interface, () => this.#kinematics);
    const { wall } = this;
    const { points } = this.solid;
    this.velocity = this.vectorField();
    this.traction = this.vectorField();
    this.acceleration = this.vectorField();
    this.lastVelocity = this.vectorField();
    this.lastRate = this.lastingField('interface rate');
    this.viscousStep = compileViscousStep(flow, wall.faces);
    [this.#toFluid, this.#toSolid] = meetingTransfers(points, wall, spec.interface, spec.node);
    const [displacement, velocity, acceleration] = [0, 1, 2].map((): Vectors => zeroVectors(wall.count));
    this.#kinematics = { displacement, velocity, acceleration };
    this.#values = { fluid: new Float64Array(wall.count), solid: new Float64Array(points.count) };
  }

  vectorField(): Field[] {
    const { space } = this.flow;
    return space.axes.map(() => space.field());
  }

  /** One that a step hands to the next. */
  lastingField(stem: string): Field[] {
    const fields = this.vectorField();
    for (const [name, field] of named(stem, fields)) this.flow.state.set(name, field);
    return fields;
  }

  sweep(visit: (at: Point) => void): Sweep {
    const { space } = this.flow;
    return space.sweep(space.onFaces(this.wall.faces), visit);
  }

  /** The fluid's stress times its normal, as the solid is to feel it, with its own kinematic pressure or another. */
  fluidTraction(at: Point, pressure: Real = at.value(this.flow.pressure)): Vector {
    const stress = newtonianStress(at, this.flow, velocityGradient(at, this.flow), pressure);
    return differenceOf(times(stress, outwardNormal(at)), this.manufacturedTraction(at));
  }

  /** A manufactured solid has its own traction already, so it feels only the error of a manufactured flow's. */
  manufacturedTraction(at: Point): Vector {
    const { exact } = this.flow;
    if (!exact || !this.solid.model.setting.isForced) return at.axes.map(() => 0);
    const slopes = exact.velocity.map((component) => component.gradient(at));
    return times(newtonianStress(at, this.flow, slopes, exact.pressure.value(at)), outwardNormal(at));
  }

  /** Takes the solid's displacement for the grid, and its velocity and traction for the conditions. */
  readSolid(): void {
    const { solid } = this;
    for (let a = 0; a < solid.displacement.length; a++) {
      solid.points.gather(solid.displacement[a], this.#values.solid);
      this.#toFluid.apply(this.#values.solid, this.#kinematics.displacement[a]);
    }
    this.toFluid(solid.velocity, this.velocity);
    this.toFluid(solid.load, this.traction, -1);
    this.#gatherVelocity(this.velocity);
  }

  /** Gives the solid these, where they are given, and ends its step. */
  writeSolid({ velocity, traction }: { velocity?: Field[]; traction?: Field[] }): void {
    if (velocity) this.#handOver(velocity, this.solid.velocity, 1);
    if (traction) this.#handOver(traction, this.solid.load, -1);
    this.solid.finish();
  }

  /** Lets the grid's points move at this velocity, from where they are. */
  driveGrid(velocity: Field[]): void {
    for (const field of velocity) this.flow.space.interpolate(field);
    this.#gatherVelocity(velocity);
    this.wall.updateRates(this.#kinematics.velocity, this.#kinematics.acceleration);
  }

  toFluid(from: Field[], to: Field[], sign = 1): void {
    const { fluid, solid } = this.#values;
    for (let a = 0; a < from.length; a++) {
      this.#toFluid.apply(this.solid.points.gather(from[a], solid), fluid);
      for (let n = 0; n < fluid.length; n++) fluid[n] *= sign;
      this.wall.scatter(fluid, to[a]);
    }
  }

  /** The longest of some vectors on the interface, and where it is drawn. One that is not finite is the longest. */
  largest([x, y]: Field[]): { size: number; position: number[] } {
    const { indices, drawn } = this.wall;
    let [size, place] = [0, 0];
    for (let n = 0; n < indices.length && !Number.isNaN(size); n++) {
      const length = Math.hypot(x.data[indices[n]], y.data[indices[n]]);
      if (!(length <= size)) [size, place] = [length, n];
    }
    return { size, position: drawn.map((coordinates) => coordinates[place]) };
  }

  /** A place, as drawn, where the displacement changes along the interface at more than this rate. */
  strainedBeyond(limit: number): number[] | undefined {
    const [u, v] = this.#kinematics.displacement;
    let start = 0;
    for (const { points, isUsed } of this.wall.chains) {
      const [x, y] = points;
      for (let n = 1, m = start + 1; n < x.length; n++, m++) {
        const change = Math.hypot(u[m] - u[m - 1], v[m] - v[m - 1]);
        if (isUsed?.[n] && isUsed[n - 1] && change > limit * Math.hypot(x[n] - x[n - 1], y[n] - y[n - 1]))
          return [x[n], y[n]];
      }
      start += x.length;
    }
    return undefined;
  }

  #gatherVelocity(velocity: Field[]): void {
    for (let a = 0; a < velocity.length; a++) this.wall.gather(velocity[a], this.#kinematics.velocity[a]);
  }

  #handOver(from: Field[], to: Field[], sign: number): void {
    const { fluid, solid } = this.#values;
    for (let a = 0; a < from.length; a++) {
      this.flow.space.interpolate(from[a]);
      this.#toSolid.apply(this.wall.gather(from[a], fluid), solid);
      for (let n = 0; n < solid.length; n++) solid[n] *= sign;
      this.solid.points.scatter(solid, to[a]);
    }
  }
}
