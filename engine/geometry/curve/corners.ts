const DEGREE = Math.PI / 180;
const SURE_CORNER = 85 * DEGREE;
const POSSIBLE_CORNER = 20 * DEGREE;
/** A coarsely sampled nose turns sharply too, but so do the points on both sides of it. */
const SUDDEN = 5;

/** The angle, anticlockwise, by which a path through three points turns at the second. */
function turnAt(before: number[], at: number[], after: number[]): number {
  const [ux, uy, vx, vy] = [at[0] - before[0], at[1] - before[1], after[0] - at[0], after[1] - at[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** That angle at each point of a path. The ends of an open one get `atEnds`. */
export function turnsAlong(points: number[][], closed: boolean, atEnds: number): number[] {
  const count = points.length;
  return points.map((point, i) =>
    closed || (i > 0 && i < count - 1)
      ? turnAt(points[(i + count - 1) % count], point, points[(i + 1) % count])
      : atEnds,
  );
}

/** The indices of the points at which measured data has a kink. */
export function findCorners(points: number[][], closed: boolean): number[] {
  const count = points.length;
  const turns = turnsAlong(points, closed, Infinity).map(Math.abs);
  return [...turns.keys()].filter((i) => {
    const gentler = Math.min(turns[(i + count - 1) % count], turns[(i + 1) % count]);
    const isKink = turns[i] > SURE_CORNER || turns[i] > Math.max(POSSIBLE_CORNER, SUDDEN * gentler);
    return isKink && turns[i] < Infinity;
  });
}
