import { InputError } from '../../engine/diagnostic.ts';
import { variablesOf } from '../../engine/expression/algebra.ts';
import { evaluate } from '../../engine/expression/evaluate.ts';
import { TIME_VARIABLE } from '../../engine/expression/expression.ts';
import { type Bounds, emptyBounds, includePoint } from '../../engine/geometry/bounds.ts';
import { poseAt } from '../../engine/geometry/motion.ts';
import { place } from '../../engine/geometry/placement.ts';
import type { Marker } from '../../engine/grid/moving/markers.ts';
import type { MotionSpan } from '../protocol.ts';

const STEPS_A_LAP = 50;
const [FEWEST_STEPS, MOST_STEPS] = [100, 2000];
/** Primes, so that the samples do not keep time with a periodic motion. */
const [LAP_SAMPLES, SWEEP_SAMPLES] = [211, 29];
const ROUND_TIMES = Array.from({ length: 13 }, (_, n) =>
  [1, 2, 5].map((digit) => Number(`${digit}e${n - 6}`)),
).flat();

/** How far the busiest motion goes by a time. A lap is a whole turn, or a path as long as the patch is wide. */
function lapsBy(markers: Marker[], endTime: number): number {
  const laps = markers.flatMap(({ motions, points }) => {
    const width = Math.max(...points.map((point) => Math.hypot(...point.map((x, a) => x - points[0][a]))));
    return motions.map(({ angle, displacement }) => {
      const lapsAt = (time: number): number[] =>
        [angle, ...displacement].map(
          (formula, n) => evaluate(formula, { [TIME_VARIABLE]: time }) / (n === 0 ? 2 * Math.PI : width),
        );
      let [path, from] = [0, lapsAt(0)];
      for (let n = 1; n <= LAP_SAMPLES; n++) {
        const to = lapsAt((endTime * n) / LAP_SAMPLES);
        path += Math.hypot(...to.map((value, a) => value - from[a])) || 0;
        from = to;
      }
      return path;
    });
  });
  return Math.max(...laps);
}

/** The first round time by which most of a lap is done, or 1 for a motion that never gets so far. */
function usualEndTime(markers: Marker[]): number {
  return ROUND_TIMES.find((time) => lapsBy(markers, time) >= 0.75) ?? 1;
}

function sweepOf(markers: Marker[], endTime: number): Bounds {
  const sweep = emptyBounds();
  for (let n = 0; n <= SWEEP_SAMPLES; n++) {
    try {
      for (const { motions, points } of markers) {
        const { placement } = poseAt(motions, (endTime * n) / SWEEP_SAMPLES);
        for (const point of points) includePoint(sweep, [...place(placement, point), 0]);
      }
    } catch (error) {
      // Playing reports a time at which the motion has no value.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return sweep;
}

/** A free body's patch has no motion that is known before its run. */
export function isPlayable({ motions }: Marker): boolean {
  const formulas = motions.flatMap(({ angle, displacement }) => [angle, ...displacement]);
  return formulas.some((formula) => variablesOf(formula).includes(TIME_VARIABLE));
}

/** How to play the motion of some patches, up to the end of the run if there is one. */
export function motionSpan(markers: Marker[], endTime = usualEndTime(markers)): MotionSpan {
  const wanted = FEWEST_STEPS * Math.ceil((STEPS_A_LAP * lapsBy(markers, endTime)) / FEWEST_STEPS);
  const steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, wanted));
  return { endTime, steps, sweep: sweepOf(markers, endTime) };
}
