import { expect, test } from 'vitest';
import { METHODS, runCase } from '../../host/verify/index.ts';

const quick = [...METHODS].flatMap(([method, cases]) =>
  cases.filter(({ tier }) => tier === 'quick').map((one) => [method, one.name, one]),
);

test.each(quick)('%s, case %s', async (method, _, one) => {
  const results = await runCase(method, one);
  expect(results.length).toBeGreaterThan(0);
  expect(results.filter(({ pass }) => !pass)).toEqual([]);
});
