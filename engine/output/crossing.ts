import type { Sampler } from '../stepping/stepper.ts';
import type { Reading } from './field-reader.ts';
import { pointsOnLine } from './probes.ts';
import type { CrossingSpec } from './spec.ts';

export function createCrossing(
  spec: CrossingSpec & { node: string; label: string },
  read: (field: string) => Reading[],
): Sampler {
  const { level, from, to, samples } = spec;
  const watched = pointsOnLine(spec, read(spec.field));
  const carried = spec.read === spec.field ? watched : pointsOnLine(spec, read(spec.read));
  const spacing = Math.hypot(...from.map((start, axis) => to[axis] - start)) / (samples - 1);
  const result = new Float64Array(2);
  return {
    channels: ['distance', 'value'],
    sample: () => {
      const values = watched.update();
      let [before, share] = [0, 0];
      for (let n = 0; n + 1 < samples; n++) {
        const crosses =
          (values[n] < level && values[n + 1] >= level) || (values[n] >= level && values[n + 1] < level);
        if (!crosses) continue;
        before = n;
        share = (level - values[n]) / (values[n + 1] - values[n]);
        if (spec.which === 'first') break;
      }
      const others = carried === watched ? values : carried.update();
      result[0] = (before + share) * spacing;
      result[1] = others[before] + share * (others[before + 1] - others[before]);
      return result;
    },
  };
}
