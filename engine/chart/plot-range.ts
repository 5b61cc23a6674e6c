import type { Curve } from './curves.ts';
import { extremesOf, type Range } from './field-range.ts';

/** The share of the time span that counts as start-up. */
const START_UP = 0.1;
/** A start-up that stretches the axis by more than this factor is cut off. */
const SPIKE_FACTOR = 2.5;
/** A curve that varies by less than this share of the largest value on its plot is level. */
const LEVEL = 1e-9;
const PADDING = 0.08;

function extentWithin(curves: Curve[], [from, to]: Range, floor = -Infinity): Range | undefined {
  return extremesOf(
    curves.map(({ positions, values }) =>
      values.filter((value, n) => value > floor && positions[n] >= from && positions[n] <= to),
    ),
  );
}

function padded([low, high]: Range = [0, 1]): Range {
  const margin = Math.max(PADDING * (high - low), 1e-6 * Math.abs(high)) || 1;
  return [low - margin, high + margin];
}

/** The runs set the horizontal axis, and reference data only where there is nothing else. */
export function spanOf(curves: Curve[]): Range {
  const computed = curves.filter(({ style }) => style !== 'rings');
  const span = extremesOf((computed.length > 0 ? computed : curves).map(({ positions }) => positions));
  return span && span[0] < span[1] ? span : padded(span);
}

export function wholeRange(curves: Curve[], span: Range): Range {
  return padded(extentWithin(curves, span));
}

/** Whole decades round the positive values. */
export function logarithmicRange(curves: Curve[], span: Range): Range {
  const [low, high] = (extentWithin(curves, span, 0) ?? [1, 1]).map(Math.log10);
  return [10 ** Math.floor(low), 10 ** (Math.floor(high) + 1)];
}

/** All of them if all are level. Reference data always counts. */
function withoutLevel(curves: Curve[], span: Range): Curve[] {
  const rounding = LEVEL * Math.max(...(extentWithin(curves, span) ?? [0]).map(Math.abs));
  const kept = curves.filter((curve) => {
    const [low, high] = extentWithin([curve], span) ?? [0, 0];
    return curve.style === 'rings' || high - low > rounding;
  });
  return kept.some(({ style }) => style !== 'rings') ? kept : curves;
}

/** The value axis of a time series. The spike of an impulsive start may lie off it, and so may a level curve. */
export function settledRange(all: Curve[], span: Range): Range {
  const later: Range = [span[0] + START_UP * (span[1] - span[0]), span[1]];
  const curves = withoutLevel(all, later);
  const whole = extentWithin(curves, span);
  const settled = extentWithin(curves, later);
  if (!whole || !settled) return padded(whole);
  const size = Math.max(settled[1] - settled[0], Math.abs(settled[0]), Math.abs(settled[1]));
  return padded(whole[1] - whole[0] > SPIKE_FACTOR * size ? settled : whole);
}
