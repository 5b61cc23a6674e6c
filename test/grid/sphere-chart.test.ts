import { expect, test } from 'vitest';
import { createChart } from '../../engine/geometry/sphere-chart.ts';

test.each([1, -1])(
  'the cap about the pole %i does not hold the opposite one, however that is rounded',
  (pole) => {
    const r = new Float64Array(2);
    for (const height of [1, 1 - 1e-16, 1 + 3e-16]) {
      createChart({ kind: 'cap', pole, reach: 2 }).invert(r, Float64Array.of(0, 0, -pole * height));
      expect(Math.abs(r[0] - 0.5)).toBeGreaterThan(10);
    }
  },
);
