import { constant } from '../../expression/algebra.ts';
import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { isUsed } from '../../grid/patch.ts';
import { add, divide, dot, max, multiply, type Real, select, sqrt, subtract } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { kinematic } from '../fluid/exact-flow.ts';
import type { FlowBoundarySpec } from '../fluid/spec.ts';
import { PAIR } from './basis.ts';
import type { Frame } from './frames.ts';
import { type AderSetting, formulasAt, meansOf } from './setting.ts';
import { AXES, type TracedCell } from './traced-cell.ts';

/** Above this cell Peclet number, a velocity that is given where the flow leaves would make the cell unstable. */
const RESOLVED_PECLET = 2;

/** One cell's face on a boundary, within a kernel. */
export class BoundaryFace {
  readonly condition: FlowBoundarySpec;
  readonly axis: number;
  readonly side: number;
  /** 1 if the normal towards rising index points out of the fluid, and else -1. */
  readonly outward: number;
  readonly cell: TracedCell;
  readonly ghost: TracedCell;
  /** The cell at whose index the face is kept. */
  readonly holder: TracedCell;
  readonly #setting: AderSetting;

  constructor(setting: AderSetting, condition: FlowBoundarySpec, holder: TracedCell) {
    const { axis, side } = holder.at.face;
    this.#setting = setting;
    this.condition = condition;
    this.axis = axis;
    this.side = side;
    this.outward = 2 * side - 1;
    this.holder = holder;
    this.cell = holder.beside(axis, -side);
    this.ghost = this.cell.beside(axis, this.outward);
  }

  /** Towards rising index, along the patch's own axes. */
  get area(): Real[] {
    return this.cell.faceArea(this.axis, this.side);
  }

  /** Twice the distance from the face to the cell's centre. */
  get depth(): Real {
    const { area } = this;
    const reach = dot(this.cell.offsetToFace(this.axis, this.side), area);
    return divide(multiply(2 * this.outward, reach), sqrt(dot(area, area)));
  }

  /** The mean velocity on the face, where the fluid next to it has the velocity `inside`. */
  velocity(inside: Real[], frame: Frame, time: Readonly<Cell>): Real[] {
    const { cell, condition, axis, side } = this;
    if (condition.kind === 'outflow' && !condition.isOpening) return inside;
    const { exact } = this.#setting.spec;
    const traced = cell.frame(frame);
    const pointAt = (share: number): Real[] => cell.pointAt(cell.offsetToFace(axis, side, share));
    const own = traced.turned(traced.velocityAt(pointAt(0.5)));
    if (condition.kind === 'slip' || condition.kind === 'outflow') {
      const [along, across] = condition.kind === 'slip' ? [inside, own] : [own, inside];
      const normal = traced.turned(this.area);
      const excess = divide(subtract(dot(across, normal), dot(along, normal)), dot(normal, normal));
      return AXES.map((a) => add(along[a], multiply(excess, normal[a])));
    }
    const [first, second] = PAIR.map((share) =>
      formulasAt(cell, exact?.velocity ?? condition.velocity, traced.position(pointAt(share)), time),
    );
    const isCarried = condition.kind === 'wall' && !exact;
    return AXES.map((a) => add(multiply(0.5, add(first[a], second[a])), isCarried ? own[a] : 0));
  }

  /** Weighs the cell and those behind it, with the longest list of weights for which they are all live. */
  inward(field: Field, weights: number[][]): Real {
    const line = [0, 1, 2].map((steps) => this.cell.beside(this.axis, -steps * this.outward));
    const values = line.map((cell) => cell.value(field));
    return weights
      .map((row) => dot(row, values))
      .reduceRight((longer, shorter, n) => select(line[n + 1].isLive, longer, shorter));
  }

  storeGhosts(fields: Field[], values: Real[]): void {
    this.ghost.storeAll(
      fields,
      values.map((value) => select(this.cell.isLive, value, 0)),
    );
  }
}

/** Compiles a visit to every boundary face of a cell. */
export function sweepBoundaries(setting: AderSetting, visit: (face: BoundaryFace) => void): Sweep {
  const { mesh, spec } = setting;
  const { space } = mesh;
  const sweeps = spec.boundaries.map((condition) =>
    mesh.sweep(
      (holder) => visit(new BoundaryFace(setting, condition, holder)),
      space.onFaces(space.facesNamed(condition.boundaries), isUsed),
    ),
  );
  return () => {
    for (let n = 0; n < sweeps.length; n++) sweeps[n]();
  };
}

/** From the means of one, two or three cells to the mean of the ghost, and to the value on the face. */
const TO_GHOST = [[1], [2, -1]];
const TO_FACE = [[1], [1.5, -0.5], [11 / 6, -7 / 6, 1 / 3]];

/** Each ghost continues the parabola that has the means of two cells and meets the condition. */
export function compileVelocityGhosts(setting: AderSetting): Sweep {
  const { spec, times, flux } = setting;
  const means = meansOf(setting.velocity);
  return sweepBoundaries(setting, (face) => {
    const { cell, condition } = face;
    const own = cell.values(means);
    const given = face.velocity(own, cell.block.now, times.end);
    if (condition.kind === 'slip' || condition.kind === 'outflow') {
      face.storeGhosts(
        means,
        AXES.map((a) => subtract(multiply(2, given[a]), own[a])),
      );
      return;
    }
    const leaving = multiply(face.outward, face.holder.value(flux[face.axis]), cell.area);
    const diffusing = multiply(cell.at.uniform(RESOLVED_PECLET * spec.viscosity), dot(face.area, face.area));
    const held = divide(diffusing, max(leaving, diffusing));
    const isDeep = cell.beside(face.axis, -face.outward).isLive;
    face.storeGhosts(
      means,
      means.map((mean, a) => {
        const free = face.inward(mean, TO_FACE);
        const onFace = add(free, multiply(held, subtract(given[a], free)));
        return add(multiply(select(isDeep, 3, 2), onFace), face.inward(mean, [[-1], [-2.5, 0.5]]));
      }),
    );
  });
}

/** The pressure is extrapolated, but at an outflow. There its increment meets the condition with no data. */
export function compilePressureGhosts(setting: AderSetting, which: 'pressure' | 'increment'): Sweep {
  const { spec, times } = setting;
  const [mean] = setting[which].components;
  return sweepBoundaries(setting, (face) => {
    const { cell, condition, axis, side } = face;
    if (condition.kind !== 'outflow') {
      face.storeGhosts([mean], [face.inward(mean, TO_GHOST)]);
      return;
    }
    const position = cell.frame().position(cell.pointAt(cell.offsetToFace(axis, side)));
    const outside = which === 'pressure' ? kinematic(condition.pressure, spec) : constant(0);
    const [given] = formulasAt(cell, [outside], position, times.middle);
    const gain = divide(face.depth, add(multiply(0.5, face.depth), cell.at.uniform(condition.mixing)));
    face.storeGhosts([mean], [add(cell.value(mean), multiply(gain, subtract(given, cell.value(mean))))]);
  });
}
