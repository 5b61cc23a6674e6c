import { along, HERE, type Offset } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import {
  abs,
  add,
  divide,
  dot,
  less,
  multiply,
  negate,
  type Real,
  select,
  subtract,
} from '../../kernel/real.ts';
import { cross, differenceOf, magnitude, scaled, sumOf } from '../../kernel/real-vectors.ts';

/** A vector as its length and its unit direction. */
export interface Directed {
  size: Real;
  normal: Real[];
}

/** The cell around a point. */
export interface CellGeometry {
  /** Of each index coordinate. */
  gradients: Directed[];
  /** One over the volume, in the units of `faceArea`. */
  perVolume: Real;
}

function isCartesian(at: Point): boolean {
  return at.metrics.vertices.length === 0;
}

export function positionAt(at: Point, offset: Offset): Real[] {
  return at.axes.map((axis) => at.coordinate(axis)(offset));
}

function directed(vector: Real[], factor: Real): Directed {
  const length = magnitude(vector);
  const sign = select(less(factor, 0), -1, 1);
  return { size: multiply(length, abs(factor)), normal: scaled(divide(sign, length), vector) };
}

function cartesianGradient(at: Point, m: number): Directed {
  return { size: at.coefficient(at.metrics.gradients[m][m]), normal: at.axes.map((a) => (a === m ? 1 : 0)) };
}

/** Normal to one vector in 2D or two in 3D, and as long as what they span. */
function across([a, b]: Real[][]): Real[] {
  return b ? cross(a, b) : [a[1], negate(a[0])];
}

export function cellGeometry(at: Point): CellGeometry {
  if (isCartesian(at)) return { gradients: at.axes.map((m) => cartesianGradient(at, m)), perVolume: 1 };
  const spans = at.axes.map((m) => differenceOf(positionAt(at, along(m, 1)), positionAt(at, along(m, -1))));
  const normals = at.axes.map((m) => across(spans.filter((_, other) => other !== m)));
  const inverses = at.axes.map((m) => divide(2, dot(normals[m], spans[m])));
  return {
    gradients: at.axes.map((m) => directed(normals[m], inverses[m])),
    perVolume: multiply(2 ** (at.axes.length - 1), abs(inverses[0])),
  };
}

/** A face of a cell, which moves at `speed` along its normal. */
export interface CellSide extends Directed {
  speed: Real;
}

/**
 * The face between a point and the next along axis m, as it is after a delay. Cells share their corners, so the
 * areas around a cell add up to zero and a uniform flow stays uniform. A Cartesian cell has unit volume.
 */
export function upperFace(at: Point, m: number, delay: Real): CellSide {
  if (isCartesian(at)) return { ...cartesianGradient(at, m), speed: 0 };
  if (at.metrics.deformation) return deformingFace(at, m, delay);
  const others = at.axes.filter((axis) => axis !== m);
  /** The sum of the points around a corner, always in the same order so that it rounds alike for every face. */
  const corner = (...sides: number[]): Real[] => {
    const lowest = others.reduce((offset, axis, n) => along(axis, sides[n] - 1, offset), HERE);
    const total = (axis: number, offset: Offset): Real[] =>
      axis < 0
        ? positionAt(at, offset)
        : sumOf(total(axis - 1, offset), total(axis - 1, along(axis, 1, offset)));
    return total(at.axes.length - 1, lowest);
  };
  const diagonals =
    others.length === 1
      ? [[corner(1), corner(0)]]
      : [
          [corner(1, 1), corner(0, 0)],
          [corner(0, 1), corner(1, 0)],
        ];
  const area = across(diagonals.map(([to, from]) => differenceOf(to, from)));
  const scale = others.length === 1 ? 1 / 4 : 1 / 128;
  const forward = differenceOf(positionAt(at, along(m, 1)), at.position);
  const factor = select(less(dot(area, forward), 0), -scale, scale);
  const { motion } = at.metrics;
  if (!motion) return { ...directed(area, factor), speed: 0 };

  const corners = diagonals.flat();
  const middle = scaled(1 / (corners.length * 2 ** at.axes.length), sumOf(...corners));
  const [velocity, acceleration] = [motion.velocity, motion.acceleration].map(({ matrix, shift }) =>
    matrix.map((row, a) =>
      add(
        at.uniform(shift[a]),
        dot(
          row.map((cell) => at.uniform(cell)),
          middle,
        ),
      ),
    ),
  );
  const turned = sumOf(
    area,
    scaled(
      delay,
      at.gridVelocityGradient.map((row) => dot(row, area)),
    ),
  );
  const face = directed(turned, factor);
  // Without its term in the square of the delay, the volumes that a cell's faces sweep add up to zero.
  const swept = add(dot(velocity, turned), multiply(delay, dot(acceleration, area)));
  return { ...face, speed: divide(multiply(factor, swept), face.size) };
}

/**
 * The same on a 2D patch that deforms, whose velocities must be those of the delay's end. Each corner moves as the
 * four points around it do in the mean.
 */
function deformingFace(at: Point, m: number, delay: Real): CellSide {
  const corners = [0, 1].map((side) => {
    const lowest = along(1 - m, side - 1);
    const around = [lowest, along(0, 1, lowest)].flatMap((offset) => [offset, along(1, 1, offset)]);
    const meanOf = (sample: (offset: Offset) => Real[]): Real[] =>
      scaled(1 / 4, sumOf(...around.map(sample)));
    const velocity = meanOf((offset) => at.gridVelocityAt(offset));
    return {
      position: sumOf(
        meanOf((offset) => positionAt(at, offset)),
        scaled(delay, velocity),
      ),
      velocity,
    };
  });
  const area = across([differenceOf(corners[1].position, corners[0].position)]);
  const forward = differenceOf(positionAt(at, along(m, 1)), at.position);
  const face = directed(area, select(less(dot(area, forward), 0), -1, 1));
  return { ...face, speed: multiply(0.5, dot(face.normal, sumOf(corners[0].velocity, corners[1].velocity))) };
}

/** How fast a cell's volume grows after a delay, as its faces sweep it out. Only a deforming cell's does. */
export function swelling(at: Point, delay: Real): Real {
  if (!at.metrics.deformation) return 0;
  const swept = (point: Point, m: number): Real => {
    const { size, speed } = upperFace(point, m, delay);
    return multiply(size, speed);
  };
  return add(...at.axes.map((m) => subtract(swept(at, m), swept(at.neighbour(along(m, -1)), m))));
}

/** The gradient by central differences of something that `sample` gives at each neighbour. */
export function centralGradient(cell: CellGeometry, sample: (offset: Offset) => Real): Real[] {
  return sumOf(
    ...cell.gradients.map(({ size, normal }, m) =>
      scaled(multiply(0.5, size, subtract(sample(along(m, 1)), sample(along(m, -1)))), normal),
    ),
  );
}

/** Of a cell that is centred on the upper face along axis m. */
export function volumeAcross(at: Point, m: number, { size, normal }: Directed): Real {
  if (isCartesian(at)) return 1;
  return multiply(size, dot(normal, differenceOf(positionAt(at, along(m, 1)), at.position)));
}
