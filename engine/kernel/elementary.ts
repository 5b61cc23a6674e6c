// Elementary functions as plain arithmetic, so that they run as SIMD and give the same bits on each back end.
import {
  add,
  binaryExponent,
  divide,
  floor,
  less,
  lessOrEqual,
  max,
  min,
  multiply,
  powerOfTwo,
  type Real,
  select,
  subtract,
} from './real.ts';

/** ln 2 in two parts. The first ends in zero bits, so that its product with an exponent is exact. */
const LN2_HEAD = Math.round(Math.LN2 * 2 ** 32) / 2 ** 32;
const LN2_TAIL = Math.LN2 - LN2_HEAD + 2.3190468138462996e-17;
const SMALLEST_NORMAL = 2 ** -1022;

export function factorial(n: number): number {
  return n === 0 ? 1 : n * factorial(n - 1);
}

function series(length: number, term: (n: number) => number): number[] {
  return Array.from({ length }, (_, n) => term(n));
}

/** Estrin's scheme, whose chain of dependent operations is short. The constant term comes first. */
function polynomial(coefficients: Real[], x: Real): Real {
  if (coefficients.length === 1) return coefficients[0];
  const pairs = coefficients.flatMap((even, n) =>
    n % 2 === 0 ? [add(even, multiply(coefficients[n + 1] ?? 0, x))] : [],
  );
  return polynomial(pairs, multiply(x, x));
}

const EXP_SERIES = series(12, (n) => 1 / factorial(n + 2));
const ATANH_SERIES = series(10, (n) => 2 / (2 * n + 3));

/** e^x = 2^k e^r with |r| <= ln 2 / 2. */
export function exp(x: Real): Real {
  if (typeof x === 'number') return Math.exp(x);
  const bounded = min(max(x, -750), 750);
  const k = floor(add(multiply(bounded, Math.LOG2E), 0.5));
  const r = subtract(subtract(bounded, multiply(k, LN2_HEAD)), multiply(k, LN2_TAIL));
  const half = floor(multiply(k, 0.5));
  const reduced = add(1, add(r, multiply(r, r, polynomial(EXP_SERIES, r))));
  return multiply(reduced, powerOfTwo(half), powerOfTwo(subtract(k, half)));
}

/** ln x = k ln 2 + 2 atanh s, where x = 2^k (1 + f) with 1 + f within a factor √2 of one, and s = f / (2 + f). */
export function log(x: Real): Real {
  if (typeof x === 'number') return Math.log(x);
  const isTiny = less(x, SMALLEST_NORMAL);
  const shift = select(isTiny, 64, select(less(2 ** 1000, x), -64, 0));
  const scaled = multiply(x, powerOfTwo(shift));
  const exponent = binaryExponent(multiply(scaled, Math.SQRT2));
  const f = subtract(multiply(scaled, powerOfTwo(subtract(0, exponent))), 1);
  const s = divide(f, add(2, f));
  const z = multiply(s, s);
  const reduced = subtract(f, multiply(s, subtract(f, multiply(z, polynomial(ATANH_SERIES, z)))));
  const k = subtract(exponent, shift);
  const ordinary = add(multiply(k, LN2_HEAD), add(reduced, multiply(k, LN2_TAIL)));
  const special = select(lessOrEqual(0, x), -Infinity, Number.NaN);
  return select(less(0, x), select(less(x, Infinity), ordinary, x), special);
}

/** For a base that is not negative. The relative error is about 1 + |exponent ln base| units of round-off. */
export function positivePower(base: Real, exponent: Real): Real {
  return exp(multiply(exponent, log(base)));
}
