import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { turnsAlong } from './corners.ts';
import { type Curve, joinCurves } from './curve.ts';

type Piece = Parameters<typeof joinCurves>[0][number];

const STRAIGHT = 1e-9;

/** A line, or an arc that turns by `turn`, from a point at a heading. */
function arc(start: number[], heading: number, length: number, turn: number, startsAtCorner: boolean): Piece {
  const evaluate = (x: Float64Array, t: number, tangent?: Float64Array): void => {
    const half = (turn * t) / 2;
    const chord = half === 0 ? length * t : (length * t * Math.sin(half)) / half;
    x[0] = start[0] + chord * Math.cos(heading + half);
    x[1] = start[1] + chord * Math.sin(heading + half);
    if (!tangent) return;
    tangent[0] = length * Math.cos(heading + 2 * half);
    tangent[1] = length * Math.sin(heading + 2 * half);
  };
  return { curve: { evaluate }, length, startsAtCorner };
}

/** Parametrised by arc length. */
export function polygonCurve(points: number[][], closed: boolean, radius: number): Curve {
  const count = points.length;
  const turns = turnsAlong(points, closed, 0);
  const setbacks = turns.map((turn) => radius * Math.tan(Math.abs(turn) / 2));
  const pieces = points.slice(0, closed ? count : -1).flatMap((from, i) => {
    const next = (i + 1) % count;
    const [dx, dy] = [points[next][0] - from[0], points[next][1] - from[1]];
    const side = Math.hypot(dx, dy);
    const taken = setbacks[i] + setbacks[next];
    const along = (distance: number): number[] => [
      from[0] + (dx * distance) / side,
      from[1] + (dy * distance) / side,
    ];
    if (taken > side * (1 + STRAIGHT)) {
      throw new InputError(
        `The side from ${formatPosition(from)} to ${formatPosition(points[next])} is too short for its rounded corners.`,
        `Give a radius of at most ${formatNumber((radius * side) / taken)}, or move the points apart.`,
        { parameter: 'radius', position: along(side / 2) },
      );
    }
    const heading = Math.atan2(dy, dx);
    return [
      arc(along(setbacks[i]), heading, side - taken, 0, radius === 0 && Math.abs(turns[i]) > STRAIGHT),
      arc(along(side - setbacks[next]), heading, radius * Math.abs(turns[next]), turns[next], false),
    ].filter(({ length }) => length > STRAIGHT * side);
  });
  return joinCurves(pieces, closed);
}
