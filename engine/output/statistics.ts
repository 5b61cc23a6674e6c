import { fitDampedOscillation } from './damped-fit.ts';
import type { Statistic } from './spec.ts';

/** A series that varies by less than this share of its size is at rest. */
const FLAT = 1e-9;
/** A new cycle counts only after a dip this far below the mean, as a share of the amplitude. */
const HYSTERESIS = 0.2;

/** The statistic of samples at rising times, or undefined where they cannot give one. */
export function computeStatistic(
  statistic: Statistic,
  times: Float64Array,
  values: Float64Array,
): number | undefined {
  if (values.length === 0) return undefined;
  const minimum = values.reduce((a, b) => Math.min(a, b));
  const maximum = values.reduce((a, b) => Math.max(a, b));
  switch (statistic) {
    case 'initial':
      return values[0];
    case 'final':
      return values[values.length - 1];
    case 'mean':
      return timeAverage(times, values);
    case 'minimum':
      return minimum;
    case 'maximum':
      return maximum;
    case 'amplitude':
      return (maximum - minimum) / 2;
    case 'frequency':
      if (maximum - minimum <= FLAT * Math.max(-minimum, maximum)) return 0;
      return crossingFrequency(times, values);
    case 'angularFrequency':
    case 'decayRate':
      return fitDampedOscillation(times, values)?.[statistic];
  }
}

function timeAverage(times: Float64Array, values: Float64Array): number {
  const last = values.length - 1;
  if (last === 0) return values[0];
  let area = 0;
  for (let n = 0; n < last; n++) area += ((values[n] + values[n + 1]) / 2) * (times[n + 1] - times[n]);
  return area / (times[last] - times[0]);
}

/** Whole cycles between upward crossings of the mean. A few cycles give it far closer than a spectrum does. */
function crossingFrequency(times: Float64Array, values: Float64Array): number | undefined {
  const mean = timeAverage(times, values);
  // The mean distance measures the swing without being misled by a spike at the start.
  const swing = timeAverage(
    times,
    values.map((value) => Math.abs(value - mean)),
  );
  const crossings: number[] = [];
  let armed = false;
  for (let n = 1; n < values.length; n++) {
    armed ||= values[n - 1] < mean - HYSTERESIS * swing;
    if (!armed || values[n] < mean) continue;
    armed = false;
    const fraction = (mean - values[n - 1]) / (values[n] - values[n - 1]);
    crossings.push(times[n - 1] + fraction * (times[n] - times[n - 1]));
  }
  const cycles = crossings.length - 1;
  return cycles < 1 ? undefined : cycles / (crossings[cycles] - crossings[0]);
}
