export type Range = readonly [number, number];

/** The share of the area left beyond each end of the scale, which is where thin boundary layers go. */
const TAIL = 0.015;
/** The extremes are taken in as long as they stretch the scale by less than the first factor, and not at all beyond the second. */
const STRETCHES = [2.5, 5];
/** A value is featureless within this share of the range from the median. */
const FEATURELESS = 0.05;
/** A field counts as signed when its weaker sign reaches this share of the stronger. */
const SIGNED_BALANCE = 0.3;
/** Interpolation takes a magnitude a little below zero. An end within this share of zero is put there. */
const OVERSHOOT = 0.02;
/** The scale stays put while the field would move its ends by less than this share of its length. */
const STEADINESS = 0.12;
/** Single-precision values that differ by less than this share are one value. */
const NOISE = 1e-6;

/** Widens a range to round numbers. */
function rounded(low: number, high: number): Range {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 2.5)) / 2;
  const snap = (steps: number): number => Number((steps * unit).toPrecision(12));
  return [snap(Math.floor(low / unit + 1e-4)), snap(Math.ceil(high / unit - 1e-4))];
}

function isPoint([low, high]: Range): boolean {
  return high - low <= NOISE * Math.abs(high);
}

/** The range itself, unless it has no length. */
export function usableRange(range: Range | undefined): Range {
  if (range === undefined) return [0, 1];
  const [value] = range;
  if (!isPoint(range)) return range;
  return value === 0 ? [-1, 1] : rounded(value - Math.abs(value) / 2, value + Math.abs(value) / 2);
}

/** The least and the greatest of the finite values. */
export function extremesOf(lists: ArrayLike<number>[]): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return low <= high ? [low, high] : undefined;
}

/** Where most of the picture is featureless, as a free stream is, the tails shrink, or they would hold all the rest. */
function bulkOf(sorted: Float32Array): Range {
  const without = (tail: number): Range => {
    const skipped = Math.floor(tail * sorted.length);
    return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  };
  const [low, high] = without(TAIL);
  const median = sorted[sorted.length >> 1];
  const featured = sorted.filter((value) => Math.abs(value - median) > FEATURELESS * (high - low));
  return without(TAIL * Math.sqrt(featured.length / sorted.length));
}

/** A colour range for the bulk of evenly spread samples. That of a signed field is centred on zero. */
export function robustRange(samples: Float32Array, extremes = extremesOf([samples])): Range {
  const sorted = samples.filter(Number.isFinite).sort();
  if (extremes === undefined || isPoint(extremes)) return usableRange(extremes);
  const bulk = bulkOf(sorted);
  const stretch = (extremes[1] - extremes[0]) / (bulk[1] - bulk[0]);
  // It changes gradually, or the scale would jump to and fro between frames.
  const share = Math.max(0, Math.min(1, (STRETCHES[1] - stretch) / (STRETCHES[1] - STRETCHES[0])));
  const [low, high] =
    bulk[0] < bulk[1] && !isPoint(bulk)
      ? bulk.map((end, side) => end + share * (extremes[side] - end))
      : extremes;
  const reach = Math.max(-low, high);
  if (Math.min(-low, high) > SIGNED_BALANCE * reach) return rounded(-reach, reach);
  const cleaned = (end: number): number => (Math.abs(end) < OVERSHOOT * reach ? 0 : end);
  return rounded(cleaned(low), cleaned(high));
}

export function isCentred([low, high]: Range): boolean {
  return low === -high;
}

/** Keeps the previous range while it still serves, so that colours do not flicker during playback. */
export function steadiedRange(previous: Range | undefined, next: Range): Range {
  if (previous === undefined) return next;
  const tolerance = STEADINESS * (next[1] - next[0]);
  return previous.every((end, side) => Math.abs(end - next[side]) <= tolerance) ? previous : next;
}
