import type { Point } from '../../field/point.ts';
import type { Space } from '../../field/space.ts';
import { multiply, type Real } from '../../kernel/real.ts';

/** Compiles the mean of a value over the domain, with the overlap counted once. */
export function compileMean(space: Space, value: (at: Point) => Real): () => number {
  const volumes = space.volumeWeights();
  const integrate = space.reduce(space.used(), ['add', 'add'], (at) => [
    at.value(volumes),
    multiply(at.value(volumes), value(at)),
  ]);
  return () => {
    const sums = integrate();
    return sums[1] / sums[0];
  };
}
