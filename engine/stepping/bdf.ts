import { sequence } from '../arrays.ts';
import { add, dot, multiply } from '../kernel/real.ts';
import type { ScalarModel } from '../physics/scalar/scalar-model.ts';
import { EvenSteps, MarchingStepper } from './marching-stepper.ts';
import type { BdfSpec } from './spec.ts';
import type { Stepper, StepperSetting } from './stepper.ts';

/** dt u_t = a_0 u^{n+1} + a_1 u^n + ..., the sum of the first `order` backward differences over their orders. */
function bdfCoefficients(order: number): number[] {
  const coefficients = [sequence(order).reduce((sum, n) => sum + 1 / (n + 1), 0)];
  for (let j = 1, binomial = 1; j <= order; j++) {
    binomial *= -(order - j + 1) / j;
    coefficients.push(binomial / j);
  }
  return coefficients;
}

/**
 * Backward differentiation for u_t = Q u + source. Where the past is unknown it starts at first order with a tiny
 * step, and doubles that each time it holds enough levels, so that the start costs no order.
 */
export function createBdfStepper(spec: BdfSpec, model: ScalarModel, setting: StepperSetting): Stepper {
  const { space, field, rules, knowsPast } = model;
  const { clock, state } = setting;
  const { order } = spec;
  const steps = new EvenSteps(spec.endTime, spec.stepSize, order);
  const halvings = knowsPast || order === 1 ? 0 : 2 + Math.ceil((order / 2 - 1) * Math.log2(steps.count));
  /** The newest first. */
  const history = sequence(halvings > 0 ? 2 * order - 1 : order).map(() => space.field(1));
  for (const [n, level] of history.entries()) state.declareField(`level ${n}`, level);
  const memory = state.declareNumbers('bdf', { halvings, held: 0, ticks: 0 });

  const weights = sequence(order).map(() => ({ value: 0 }));
  const implicitWeight = { value: 0 };
  const rightSide = space.field(1);
  const formRightSide = space.sweep(rules.region, (at) => {
    const past = dot(
      weights.map((weight) => at.uniform(weight)),
      at.values(history.slice(0, order)),
    );
    at.store(rightSide, add(past, multiply(at.uniform(implicitWeight), model.source(at))));
  });
  const solver = model.createSolver(1, rightSide);
  const [initialise, constrain] = [model.compileInitial(), rules.compileCompletion([field])];

  const remember = (): void => {
    const oldest = history[history.length - 1].data;
    for (let n = history.length - 1; n > 0; n--) history[n].data = history[n - 1].data;
    history[0].data = oldest;
    oldest.set(field.data);
    memory.held = Math.min(memory.held + 1, history.length);
  };
  const doubleStep = (): void => {
    for (let n = 1; n < order; n++) history[n].data.set(history[2 * n].data);
    Object.assign(memory, { held: order, ticks: memory.ticks / 2, halvings: memory.halvings - 1 });
  };
  const start = (): void => {
    clock.step.value = steps.size;
    for (let back = knowsPast ? order - 1 : 0; back >= 0; back--) {
      clock.time.value = 0 - back * steps.size;
      initialise();
      constrain();
      remember();
    }
  };
  const step = (): void => {
    const share = 2 ** -memory.halvings;
    const [leading, ...rest] = bdfCoefficients(Math.min(order, memory.held));
    for (const [n, weight] of weights.entries()) weight.value = -(rest[n] ?? 0) / leading;
    implicitWeight.value = (share * steps.size) / leading;
    clock.time.value = steps.timeAfter(++memory.ticks * share);
    formRightSide();
    solver.solve(-implicitWeight.value);
    remember();
    if (memory.halvings > 0 && memory.held === history.length) doubleStep();
  };
  const remedy =
    'Above second order, backward differentiation needs diffusion to outweigh advection. Lower the order or the step.';
  return new MarchingStepper(spec, { models: [model], start, step, remedy }, setting);
}
