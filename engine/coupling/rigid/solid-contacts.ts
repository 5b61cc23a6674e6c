import { sequence } from '../../arrays.ts';
import { evaluate } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/expression.ts';
import type { Vector } from '../../geometry/vector.ts';

const RAYS = 32;
const BISECTIONS = 30;

/** Where a disk comes nearest to something. The normal points towards the disk. */
export interface Approach {
  normal: Vector;
  gap: number;
}

/** The approaches, within `reach`, of a disk to the places where a formula is above zero. In a corner there are two. */
export function approachesToSolid(
  solid: Expression,
  time: number,
  [x, y]: Vector,
  radius: number,
  reach: number,
): Approach[] {
  const turn = (2 * Math.PI) / RAYS;
  const isSolid = (ray: number, distance: number): boolean =>
    evaluate(solid, {
      x: x + distance * Math.cos(ray * turn),
      y: y + distance * Math.sin(ray * turn),
      z: 0,
      t: time,
    }) > 0;
  // The rays on either side of the nearest must meet a flat wall too.
  const longest = (radius + reach) / Math.cos(2 * turn);
  const distanceAlong = (ray: number): number => {
    if (!isSolid(ray, longest)) return Infinity;
    let [low, high] = [0, longest];
    for (let n = 0; n < BISECTIONS; n++) {
      if (isSolid(ray, (low + high) / 2)) high = (low + high) / 2;
      else low = (low + high) / 2;
    }
    return low;
  };
  const distances = sequence(RAYS).map(distanceAlong);
  return distances.flatMap((here, ray) => {
    const [before, after] = [distances.at(ray - 1) as number, distances[(ray + 1) % RAYS]];
    if (!(here < before && here <= after)) return [];
    // For a flat wall, one over the distance is a cosine of the angle, and this finds its peak.
    const offset = Math.atan(
      ((here / after - here / before) / (2 * Math.sin(turn))) * Number(before + after < Infinity),
    );
    const angle = ray * turn + offset;
    return { normal: [-Math.cos(angle), -Math.sin(angle), 0], gap: here * Math.cos(offset) - radius };
  });
}
