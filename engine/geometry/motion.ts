import { formatNumber, InputError } from '../diagnostic.ts';
import { rateOf } from '../expression/calculus.ts';
import { evaluate } from '../expression/evaluate.ts';
import { type Expression, TIME_VARIABLE } from '../expression/expression.ts';
import { AXES, after, inverseOfRigid, type Placement, placementOf } from './placement.ts';
import { cross, vectorOf } from './vector.ts';

/** A turn by `angle` radians about the unit `axis` through `centre`, and then a displacement. Formulas are in t. */
export interface MotionSpec {
  node: string;
  displacement: Expression[];
  angle: Expression;
  centre: number[];
  axis: number[];
  /** The key of the rigid body whose own motion takes the place of the formulas, once a run has started. */
  body?: string;
  /** The name of a boundary that follows a structure. The patch then deforms, and the formulas are all zero. */
  interface?: string;
}

/** By axis, a value for each of some points. */
export type Vectors = Float64Array[];

export interface Kinematics {
  displacement: Vectors;
  velocity: Vectors;
  acceleration: Vectors;
}

/** Of the real vertices of one face that follows a structure, in order along it. */
export interface WallState extends Kinematics {
  face: number;
  /** The displacement for which the holes were cut. */
  cutAt: Vectors;
}

/** Where a rigid body is at one time, and how it moves there. */
export interface Pose {
  motions: MotionSpec[];
  time: number;
  /** From where it was drawn to where it is. */
  placement: Placement;
  /** The velocity and acceleration of its points, as affine maps of their present positions. */
  velocity: Placement;
  acceleration: Placement;
  /** Set on a patch that deforms, whose placement is the identity. */
  walls?: WallState[];
}

/** A placement and its first two derivatives in time. */
type Jet = Placement[];

/** Each motion carries the result of those before it along. */
export function poseAt(motions: MotionSpec[], time: number): Pose {
  const [placement, rate, secondRate] = motions.map((motion) => jetOf(motion, time)).reduce(composed);
  const back = inverseOfRigid(placement);
  return { motions, time, placement, velocity: after(rate, back), acceleration: after(secondRate, back) };
}

/** What takes a body from one pose to another. */
export function movement(from: Pose, to: Pose): Placement {
  return after(to.placement, inverseOfRigid(from.placement));
}

/** For each patch of a grid, its pose if it moves. */
export type Poses = (Pose | undefined)[];

/** With K the cross product by the axis, R' = a' K R and R'' = (a'' K + a'^2 K K) R. */
function jetOf({ node, displacement, angle, centre, axis }: MotionSpec, time: number): Jet {
  const derivatives = (formula: Expression): number[] =>
    [0, 1, 2].map((times) => evaluate(rateOf(formula, times), { [TIME_VARIABLE]: time }));
  const [angles, shifts] = [derivatives(angle), displacement.map(derivatives)];
  if (![...angles, ...shifts.flat()].every(Number.isFinite)) {
    throw new InputError(
      `At t = ${formatNumber(time)} the motion has no finite position, velocity or acceleration.`,
      'Use formulas that are smooth in t over the whole run.',
      { node },
    );
  }
  const origin = centre.map(() => 0);
  const fromCentre = after(placementOf({ angle: angles[0], axis, shift: origin }), {
    ...placementOf({ shift: origin }),
    shift: centre.map((coordinate) => -coordinate),
  });
  const spin = {
    matrix: centre.map((_, a) => centre.map((_, m) => cross(vectorOf(axis), AXES[m])[a])),
    shift: origin,
  };
  const once = after(spin, fromCentre);
  const turning = [
    fromCentre,
    weightedSum([angles[1], once]),
    weightedSum([angles[2], once], [angles[1] ** 2, after(spin, once)]),
  ];
  return turning.map(({ matrix, shift }, times) => ({
    matrix,
    shift: shift.map((entry, a) => entry + shifts[a][times] + (times === 0 ? centre[a] : 0)),
  }));
}

/** The product rule. A derivative of the first placement is a direction, which the second does not shift. */
function composed(first: Jet, second: Jet): Jet {
  const term = (outer: number, inner: number): Placement =>
    after(
      inner === 0 ? second[outer] : { ...second[outer], shift: second[0].shift.map(() => 0) },
      first[inner],
    );
  return [
    term(0, 0),
    weightedSum([1, term(1, 0)], [1, term(0, 1)]),
    weightedSum([1, term(2, 0)], [2, term(1, 1)], [1, term(0, 2)]),
  ];
}

function weightedSum(...terms: [number, Placement][]): Placement {
  const total = (entryOf: (placement: Placement) => number): number =>
    terms.reduce((sum, [weight, placement]) => sum + weight * entryOf(placement), 0);
  const [[, { matrix, shift }]] = terms;
  return {
    matrix: matrix.map((row, a) => row.map((_, m) => total((placement) => placement.matrix[a][m]))),
    shift: shift.map((_, a) => total((placement) => placement.shift[a])),
  };
}
