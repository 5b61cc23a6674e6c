import type { Point } from '../field/point.ts';
import { abs, multiply, type Real, subtract } from '../kernel/real.ts';
import type { Clock } from '../physics/model.ts';
import type { Sampler } from '../stepping/stepper.ts';
import type { Reading } from './field-reader.ts';
import type { OutputSpec } from './spec.ts';

type ErrorSpec = Extract<OutputSpec, { kind: 'error' }>;

/** The largest error, or its root mean square, over all domains that have the field. */
export function createErrorNorm(spec: ErrorSpec, readings: Reading[], clock: Clock): Sampler {
  const domains = readings
    .filter(({ quantity }) => spec.exact ?? quantity.exact)
    .map((reading) => compileSums(spec, reading, clock));
  const result = new Float64Array(1);
  return {
    channels: ['value'],
    sample: () => {
      let [volume, squares, largest] = [0, 0, 0];
      for (const domain of domains) {
        const sums = domain();
        volume += sums[0];
        squares += sums[2];
        largest = Math.max(largest, sums[3]);
      }
      result[0] = spec.norm === 'maximum' ? largest : Math.sqrt(Math.max(0, squares / volume));
      return result;
    },
  };
}

/** The integrals of one, the error and its square, and the largest error. A field without a level first loses its mean error. */
function compileSums(
  { exact: given, norm }: ErrorSpec,
  { space, quantity, field, refresh }: Reading,
  clock: Clock,
): () => Float64Array {
  const exact = (at: Point): Real =>
    given ? space.tables.value(at, given, clock.time) : (quantity.exact?.(at) ?? 0);
  // Weights are costly to find at each step, and a plain mean serves as well to fix the level.
  const volumes = norm === 'l2' || (quantity.relative && !space.moves) ? space.volumeWeights() : undefined;
  const level = { value: 0 };
  const reduce = space.reduce(space.used(), ['add', 'add', 'add', 'max'], (at) => {
    const error = subtract(subtract(at.value(field), exact(at)), at.uniform(level));
    const volume = volumes ? at.value(volumes) : 1;
    return [volume, multiply(volume, error), multiply(volume, error, error), abs(error)];
  });
  return () => {
    if (volumes) space.volumeWeights();
    refresh();
    level.value = 0;
    if (quantity.relative) {
      const sums = reduce();
      level.value = sums[1] / sums[0];
    }
    return reduce();
  };
}
