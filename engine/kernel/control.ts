// Branches and loops within a formula. They fold for plain numbers, as arithmetic does.

import type { Value } from './program.ts';
import { type Condition, type Real, recorded } from './real.ts';
import type { Recorder } from './recorder.ts';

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
    if (enter !== true) {
      return traceIteration(
        enter.recorder,
        { initial: values, enter, mostTurns: mostTurns - turn },
        (current) => {
          const next = step(current);
          return { next, again: goOn(next) };
        },
      );
    }
    values = step(values);
  }
  return values;
}

/** Like `select` on several values, but `compute` is skipped where it is not needed. It may not store. */
export function where(condition: Condition, compute: () => Real[], otherwise: Real[]): Real[] {
  if (typeof condition === 'boolean') return condition ? compute() : otherwise;
  const branch = { initial: otherwise, enter: condition, mostTurns: 1 };
  return traceIteration(condition.recorder, branch, () => ({ next: compute(), again: false }));
}

/** From some values to the next ones, and whether to take another turn. */
export type Turn = (current: Real[]) => { next: Real[]; again: Condition };

export function traceIteration(
  recorder: Recorder,
  { initial, enter, mostTurns }: { initial: Real[]; enter: Condition; mostTurns: number },
  turn: Turn,
): Real[] {
  const reals = (values: Real[]): Value[] => values.map((value) => recorded(recorder, value));
  const flag = (condition: Condition): Value =>
    typeof condition === 'boolean' ? recorder.constant('condition', Number(condition)) : condition;
  return recorder.iteration({ initial: reals(initial), enter: flag(enter), mostTurns }, (current) => {
    const { next, again } = turn(current);
    return { next: reals(next), again: flag(again) };
  });
}
