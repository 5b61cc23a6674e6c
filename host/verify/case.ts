import { formatNumber } from '../../engine/diagnostic.ts';
import { mean } from './numbers.ts';

export const TIERS = ['quick', 'medium', 'long'] as const;
export type Tier = (typeof TIERS)[number];

/** A pass mark, in words and as a test. */
export interface Mark {
  expected: string;
  holds: (measured: number) => boolean;
}

export interface Check {
  /** Unique within its case. */
  name: string;
  measured: number;
  mark: Mark;
  /** What the source gives, where the mark does not say. */
  published?: number;
}

/** One experiment, which may give several checks. */
export interface VerificationCase {
  name: string;
  tier: Tier;
  source: string;
  run: () => Promise<Check[]>;
}

export function below(limit: number): Mark {
  return { expected: `below ${formatNumber(limit)}`, holds: (measured) => measured < limit };
}

export function atLeast(limit: number): Mark {
  return { expected: `at least ${formatNumber(limit)}`, holds: (measured) => measured >= limit };
}

export function between(low: number, high: number): Mark {
  return {
    expected: `${formatNumber(low)} to ${formatNumber(high)}`,
    holds: (measured) => measured >= low && measured <= high,
  };
}

export function withinFactor(factor: number, reference: number): Mark {
  return {
    expected: `within a factor ${factor} of ${formatNumber(reference)}`,
    holds: between(reference / factor, reference * factor).holds,
  };
}

export function withinPercent(percent: number, reference: number): Mark {
  return {
    expected: `within ${percent}% of ${reference}`,
    holds: (measured) => Math.abs(measured / reference - 1) <= percent / 100,
  };
}

export function within(distance: number, reference: number): Mark {
  return {
    expected: `within ${formatNumber(distance)} of ${reference}`,
    holds: (measured) => Math.abs(measured - reference) <= distance,
  };
}

export function atMost(limit: number): Mark {
  return { expected: `at most ${formatNumber(limit)}`, holds: (measured) => measured <= limit };
}

/** For a check whose measure is 1 if something happened, and 0 if it did not. */
export function happens(what: string): Mark {
  return { expected: `1, for ${what}`, holds: (measured) => measured === 1 };
}

/** Runs go one after another, since each may take all cores. */
export async function inTurn<Item, Result>(
  items: readonly Item[],
  run: (item: Item, n: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [n, item] of items.entries()) results.push(await run(item, n));
  return results;
}

/** The least-squares slope of log error against log spacing. */
export function convergenceRate(refinements: number[], errors: number[]): number {
  const centred = (values: number[]): number[] => values.map((value) => value - mean(values));
  const x = centred(refinements.map((refinement) => -Math.log(refinement)));
  const y = centred(errors.map(Math.log));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, n) => sum + value * b[n], 0);
  return dot(x, y) / dot(x, x);
}

/** The rate of one measure of each run. */
export function rateOf<Key extends PropertyKey>(
  refinements: number[],
  runs: Record<NoInfer<Key>, number>[],
  key: Key,
): number {
  return convergenceRate(
    refinements,
    runs.map((run) => run[key]),
  );
}

/** A check `NAME-rate` for each measure that has a published rate. */
export function rateChecks(
  refinements: number[],
  runs: Record<string, number>[],
  publishedRates: Record<string, number>,
  least: number,
): Check[] {
  return Object.entries(publishedRates).map(([name, published]) => ({
    name: `${name}-rate`,
    measured: rateOf(refinements, runs, name),
    mark: atLeast(least),
    published,
  }));
}
