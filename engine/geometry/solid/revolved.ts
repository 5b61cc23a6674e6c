import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { type Curve, pointOn } from '../curve/curve.ts';
import { requireSmooth, type Surface } from './surface.ts';

const TURN = 2 * Math.PI;
const SAMPLES = 1024;
/** A tip that is this near to flat, in degrees, passes for smooth. */
const FLAT_TIP = 5;

function crossingBetween(profile: Curve, below: number, above: number): number {
  let [low, high] = [below, above];
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    if (pointOn(profile, middle)[1] > 0) high = middle;
    else low = middle;
  }
  return high;
}

/** The range of t that is revolved, or undefined for all of a closed profile that keeps clear of the axis. */
function meridianOf(profile: Curve): [number, number] | undefined {
  const points = Array.from({ length: SAMPLES + 1 }, (_, n) => pointOn(profile, n / SAMPLES));
  const heights = points.map(([, y]) => y);
  const rounding = 1e-9 * Math.max(...heights.map(Math.abs));
  const isOneSided = (part: number[]): boolean =>
    part.every((y) => y > rounding) || part.every((y) => y < -rounding);
  if (!profile.closed) {
    const loose = [points[0], points[SAMPLES]].find(([, y]) => Math.abs(y) > rounding);
    if (!loose && isOneSided(heights.slice(1, -1))) return [0, 1];
    throw new InputError(
      loose
        ? `The profile ends at ${formatPosition(loose)}, off the x axis.`
        : 'The profile meets the x axis between its ends.',
      'Start and end it on the axis, and keep the rest to one side.',
    );
  }
  if (isOneSided(heights)) return undefined;
  const steps = [...Array(SAMPLES).keys()];
  const rises = steps.filter((n) => heights[n] <= 0 && heights[n + 1] > 0);
  const falls = steps.filter((n) => heights[n] > 0 && heights[n + 1] <= 0);
  if (rises.length !== 1 || heights.every((y) => y >= -rounding)) {
    throw new InputError(
      'The profile touches the x axis, or crosses it more than twice.',
      'Keep it clear of the axis for a ring, or let it cross just twice.',
    );
  }
  const from = crossingBetween(profile, rises[0] / SAMPLES, (rises[0] + 1) / SAMPLES);
  const to = crossingBetween(profile, (falls[0] + 1) / SAMPLES, falls[0] / SAMPLES);
  return [from, to > from ? to : to + 1];
}

function requireFlatTip(profile: Curve, t: number, inward: number): void {
  const [x, tangent] = [new Float64Array(2), new Float64Array(2)];
  profile.evaluate(x, t + inward, tangent);
  const degrees = (Math.atan2(Math.abs(tangent[1]), Math.abs(tangent[0])) * 360) / TURN;
  if (degrees >= 90 - FLAT_TIP) return;
  throw new InputError(
    `The profile meets the axis at ${formatNumber(Math.round(degrees))}° at x = ${formatNumber(pointOn(profile, t)[0])}, which makes a sharp tip.`,
    'Make it meet the axis at a right angle, as a smooth closed curve that is symmetric about the axis does.',
  );
}

/** About the x axis. Of a closed profile that crosses the axis, the part above it is used. */
export function revolvedSurface(profile: Curve): Surface {
  const meridian = meridianOf(profile);
  const [from, to] = meridian ?? [0, 1];
  if (meridian) {
    requireSmooth(profile, 'profile', from + 1e-6, to - 1e-6);
    requireFlatTip(profile, from, 1e-6);
    requireFlatTip(profile, to, -1e-6);
  } else requireSmooth(profile, 'profile');
  const x = new Float64Array(2);
  return {
    ring: !meridian,
    at(round, along) {
      profile.evaluate(x, from + along * (to - from));
      return [x[0], x[1] * Math.cos(TURN * round), x[1] * Math.sin(TURN * round)];
    },
  };
}
