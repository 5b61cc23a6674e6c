import { DenseLu } from '../linear/dense.ts';

export interface DampedOscillation {
  angularFrequency: number;
  decayRate: number;
}

const SAMPLES = 2048;
/** The lag that the fit aims for, as an angle. A short one lets ripples spoil it, and a long one aliases. */
const LAG_ANGLE = 1;

/**
 * Fits c + A exp(-decay t) cos(omega t + phase) by Prony's method: such a series obeys x(t + 2 lag) =
 * a x(t + lag) + b x(t) + c'. Undefined for one that does not swing.
 */
export function fitDampedOscillation(
  times: Float64Array,
  values: Float64Array,
): DampedOscillation | undefined {
  if (values.length < 8) return undefined;
  const count = Math.max(SAMPLES, values.length);
  const interval = (times[times.length - 1] - times[0]) / (count - 1);
  const even = evenDeviations(times, values, count, interval);
  const crossings = even.filter((value, n) => n > 0 && value * even[n - 1] < 0).length;
  const lag = Math.max(1, Math.round((LAG_ANGLE * count) / (Math.PI * Math.max(crossings + 1, 2))));
  const [normal, sums] = [new Float64Array(9), new Float64Array(3)];
  for (let n = 0; n + 2 * lag < count; n++) {
    const row = [even[n + lag], even[n], 1];
    for (let i = 0; i < 3; i++) {
      sums[i] += row[i] * even[n + 2 * lag];
      for (let j = 0; j < 3; j++) normal[3 * i + j] += row[i] * row[j];
    }
  }
  const [a, b] = new DenseLu(normal).solve(sums);
  const shrinking = Math.sqrt(-b);
  const angle = Math.acos(a / (2 * shrinking));
  if (!(angle > 0)) return undefined;
  return { angularFrequency: angle / (lag * interval), decayRate: -Math.log(shrinking) / (lag * interval) };
}

/** The series at even times, less the mean of its later half, by when it may have settled. */
function evenDeviations(
  times: Float64Array,
  values: Float64Array,
  count: number,
  interval: number,
): Float64Array {
  let next = 1;
  const even = new Float64Array(count).map((_, n) => {
    const time = times[0] + n * interval;
    while (next < times.length - 1 && times[next] < time) next++;
    const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  });
  const late = even.subarray(count >> 1);
  const level = late.reduce((sum, value) => sum + value) / late.length;
  return even.map((value) => value - level);
}
