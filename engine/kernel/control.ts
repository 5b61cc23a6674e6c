// Branches and loops for formulas that have no tracer at hand, and that must fold for plain numbers too.
import type { Value } from './program.ts';
import { type Condition, type Real, recorded } from './real.ts';

/** Applies `step` at each point while `goOn` holds there, at most so many times. It may not store. */
export function iterate(
  initial: Real[],
  step: (values: Real[]) => Real[],
  goOn: (values: Real[]) => Condition,
  mostTurns: number,
): Real[] {
  let values = initial;
  for (let turn = 0; turn < mostTurns; turn++) {
    const enter = goOn(values);
    if (enter === false) break;
    if (enter !== true) return traceTurns(enter, values, step, goOn, mostTurns - turn);
    values = step(values);
  }
  return values;
}

/** Like `select` on several values, but `compute` is skipped where it is not needed. It may not store. */
export function where(condition: Condition, compute: () => Real[], otherwise: Real[]): Real[] {
  if (typeof condition === 'boolean') return condition ? compute() : otherwise;
  return traceTurns(condition, otherwise, compute, () => false, 1);
}

function traceTurns(
  enter: Exclude<Condition, boolean>,
  initial: Real[],
  step: (values: Real[]) => Real[],
  goOn: (values: Real[]) => Condition,
  mostTurns: number,
): Real[] {
  const { recorder } = enter;
  const reals = (values: Real[]): Value[] => values.map((value) => recorded(recorder, value));
  return recorder.iteration({ initial: reals(initial), enter, mostTurns }, (current) => {
    const next = step(current);
    const again = goOn(next);
    return {
      next: reals(next),
      again: typeof again === 'boolean' ? recorder.constant('condition', Number(again)) : again,
    };
  });
}
