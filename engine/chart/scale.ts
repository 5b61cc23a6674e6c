import { formatNumber } from './format.ts';

export interface Axis {
  label: string;
  isLogarithmic?: boolean;
  /** What it must show, if not all the values. */
  range?: readonly [number, number];
  /** For an axis of categories, which stand at 1, 2, 3, ... */
  names?: string[];
}

export interface Scale {
  /** Where a value lies, from 0 to 1. NaN if the axis cannot show it. */
  shareOf(value: number): number;
  ticks: { share: number; label: string }[];
}

const MARGIN = 0.05;

function linearTicks(low: number, high: number, most: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = decade * ([1, 2, 5].find((size) => size * decade * most >= high - low) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, n) => (first + n) * step);
}

/** `low` and `high` are exponents. */
function logarithmicTicks(low: number, high: number, most: number): number[] {
  if (high - low < 0.8) return linearTicks(10 ** low, 10 ** high, most);
  const stride = Math.ceil((high - low) / most);
  const sizes =
    4 * (high - low) <= most + 1
      ? [1, 2, 3, 5]
      : 3 * (high - low) <= most + 1
        ? [1, 2, 5]
        : high - low < 2
          ? [1, 3]
          : [1];
  const first = Math.floor(low);
  return Array.from({ length: Math.ceil(high) - first + 1 }, (_, n) => first + n)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => sizes.map((size) => size * 10 ** exponent));
}

/** A scale that holds `values`, with about `most` ticks at round numbers. */
export function fitScale({ isLogarithmic, names, range }: Axis, values: number[], most: number): Scale {
  if (names) {
    const shareOf = (value: number): number => (value - 0.5) / names.length;
    return { shareOf, ticks: names.map((label, n) => ({ share: shareOf(n + 1), label })) };
  }
  const placeOf = (value: number): number => (isLogarithmic ? (value > 0 ? Math.log10(value) : NaN) : value);
  const places = (range ?? values).map(placeOf).filter(Number.isFinite);
  const [least, greatest] = [Math.min, Math.max].map((pick) =>
    places.reduce((a, b) => pick(a, b), places[0] ?? 0),
  );
  const size = Math.max(Math.abs(least), Math.abs(greatest));
  const margin = greatest - least > 1e-11 * size ? MARGIN * (greatest - least) : MARGIN * size || 1;
  const [low, high] = [least - margin, greatest + margin];
  const shareOf = (value: number): number => (placeOf(value) - low) / (high - low);
  const shown = (isLogarithmic ? logarithmicTicks : linearTicks)(low, high, Math.max(most, 3)).filter(
    (value) => shareOf(value) >= 0 && shareOf(value) <= 1,
  );
  const hasExponents = shown.some((value) => formatNumber(value).includes('e'));
  const labelOf = (value: number): string =>
    hasExponents && value !== 0
      ? Number(value.toPrecision(13)).toExponential().replace(/^-/, '−')
      : formatNumber(value, 13);
  return { shareOf, ticks: shown.map((value) => ({ share: shareOf(value), label: labelOf(value) })) };
}
