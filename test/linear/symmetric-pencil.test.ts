import fc from 'fast-check';
import { expect, test } from 'vitest';
import { symmetricModes } from '../../engine/linear/eigen/symmetric-pencil.ts';

const dot = (a, b) => a.reduce((sum, entry, n) => sum + entry * b[n], 0);

test('the modes of a symmetric pencil solve it and are orthonormal in the mass, repeated values too', () => {
  const entries = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 81, maxLength: 81 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), entries, entries, (size, k, m) => {
      const matrix = (from, shift) =>
        Array.from({ length: size }, (_, i) =>
          new Float64Array(size).map(
            (_, j) => from[9 * Math.min(i, j) + Math.max(i, j)] + (i === j ? shift : 0),
          ),
        );
      const { values, vectors } = symmetricModes(matrix(k, 0), matrix(m, 20));
      for (const [n, vector] of vectors.entries()) {
        const weighted = matrix(m, 20).map((row) => dot(row, vector));
        for (const [i, row] of matrix(k, 0).entries())
          expect(dot(row, vector)).toBeCloseTo(values[n] * weighted[i], 11);
        for (const [other, second] of vectors.entries())
          expect(dot(second, weighted)).toBeCloseTo(Number(other === n), 11);
      }
    }),
    { seed: 13, numRuns: 30 },
  );
});
