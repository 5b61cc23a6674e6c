import { expect, test } from 'vitest';
import { atLeast, below, convergenceRate, withinFactor, withinPercent } from '../../host/verify/case.ts';
import { runCase } from '../../host/verify/index.ts';
import { farthest, simpson } from '../../host/verify/numbers.ts';

async function passes(measured, mark) {
  const run = async () => [{ name: 'check', measured, mark }];
  const [{ pass }] = await runCase('method', { name: 'case', tier: 'quick', source: '', run });
  return pass;
}

test('a mark holds on its own side only', async () => {
  expect(await passes(0.51, withinFactor(2, 1))).toBe(true);
  expect(await passes(0.49, withinFactor(2, 1))).toBe(false);
  expect(await passes(-1.02, withinPercent(3, -1))).toBe(true);
  expect(await passes(-1.04, withinPercent(3, -1))).toBe(false);
});

test('the greatest or least of no values meets no mark', async () => {
  expect(await passes(Math.max(), below(1))).toBe(false);
  expect(await passes(Math.min(), atLeast(1))).toBe(false);
});

test('a missing value is not hidden by those after it', () => {
  expect(farthest([1.1, 0.7, 1.2], 1)).toBe(0.7);
  expect(farthest([9, Number.NaN, 1], 1)).toBeNaN();
  expect(farthest([], 1)).toBeNaN();
});

test('rates and integrals are exact for a cubic', () => {
  expect(convergenceRate([10, 20, 30], [1e-3, 1 / 8000, 1 / 27_000])).toBeCloseTo(3, 12);
  expect(simpson((x) => x ** 3, 1, 3, 4)).toBeCloseTo(20, 12);
});
