import { sequence } from '../arrays.ts';
import { type Index, minus, plus, times } from '../kernel/index-arithmetic.ts';
import { Point, type PointSetting } from './point.ts';
import { type Part, SPAN_FIELDS } from './region.ts';
import type { Sweep } from './space.ts';

export function inSequence(sweeps: Sweep[]): Sweep {
  return () => {
    for (let n = 0; n < sweeps.length; n++) sweeps[n]();
  };
}

export function spanCount(part: Part): number {
  return part.spans.length / SPAN_FIELDS;
}

/**
 * Traces a visit to each point of a part. The kernel's items are the part's runs. `aroundSpan` may trace
 * work before and after each run.
 */
export function traceSweep(
  setting: PointSetting,
  visit: (at: Point) => void,
  aroundSpan: (span: Index, sweepSpan: () => void) => void = (_, sweepSpan) => sweepSpan(),
): void {
  const { tracer } = setting;
  tracer.loop(tracer.begin, tracer.end, (span) => {
    const [start, length, i, j, k] = readSpan(setting, span);
    aroundSpan(span, () =>
      tracer.vectorLoop(start, plus(start, length), (local) => {
        const place = minus(local, start);
        visit(new Point({ ...setting, span }, local, [plus(i, place), j, k], place));
      }),
    );
  });
}

/** Traces a visit to each point in rising or falling order along an axis, so that it may read the one before. */
export function traceMarch(
  setting: PointSetting,
  axis: number,
  direction: 1 | -1,
  visit: (at: Point) => void,
): void {
  const { tracer } = setting;
  tracer.loop(tracer.begin, tracer.end, (turn) => {
    const span = direction === 1 ? turn : minus(plus(tracer.begin, tracer.end, -1), turn);
    const [start, length, i, j, k] = readSpan(setting, span);
    const visitAt = (place: Index): void =>
      visit(new Point({ ...setting, span }, plus(start, place), [plus(i, place), j, k], place));
    if (axis === 0) tracer.loop(0, length, (n) => visitAt(direction === 1 ? n : minus(length, plus(n, 1))));
    else tracer.vectorLoop(0, length, visitAt);
  });
}

/** The numbers of one run. The kernel follows when the part gets new runs. */
export function readSpan({ tracer, part }: Pick<PointSetting, 'tracer' | 'part'>, span: Index): Index[] {
  const spans = tracer.indices({
    get data(): Int32Array {
      return part.spans;
    },
  });
  return sequence(SPAN_FIELDS).map((n) => spans.load(plus(times(span, SPAN_FIELDS), n)));
}
