import { type BoundaryRules, extendField } from '../../field/boundary-rules.ts';
import { roughness } from '../../field/differences.ts';
import { divergence, inverseSpacingSquared } from '../../field/operators.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { abs, add, divide, multiply, sqrt, subtract } from '../../kernel/real.ts';
import { requireFinite } from '../finite-data.ts';
import { startingVelocity } from '../fluid/spec.ts';
import type { Model } from '../model.ts';
import type { FlowSetting } from './flow-setting.ts';
import type { PressureEquation } from './pressure.ts';

/** A flow is smooth enough if its divergence changes it by less than this share of its speed over a cell. */
const SMOOTH_ENOUGH = 1e-3;
/** Smoothing ends with the first pass that leaves more than this share of the divergence. */
const SLOW_PASS = 0.9;

/** Sets the velocity for the clock's time, free of divergence. */
export function compileStart(
  flow: FlowSetting & Model,
  rules: BoundaryRules,
  equation: PressureEquation,
): Sweep {
  const { spec, space, clock, exact, pressure } = flow;
  const { components } = flow.velocity;
  const fill = space.sweep(space.used(), (at) =>
    at.storeAll(components, at.formulas(startingVelocity(spec), clock.time)),
  );
  // The wall conditions of fourth order read the pressure, so it must be there before they are first applied.
  if (exact && space.order === 2) return fill;
  if (exact) {
    const fillPressure = space.sweep(space.used(), (at) => at.store(pressure, exact.pressure.value(at)));
    return inSequence([fill, fillPressure, () => extendField(space, pressure)]);
  }
  const setBoundaryValues = rules.compileValues(components);
  const project = (): void => {
    for (const component of components) extendField(space, component);
    equation.project();
  };
  const start = (): void => {
    // The projection would spread a value that is not finite over the whole domain.
    fill();
    setBoundaryValues();
    requireFinite(flow, clock);
    fill();
    project();
  };
  if (space.order === 2) return start;
  return inSequence([start, compileSmoothing(flow, rules, project), () => equation.solve()]);
}

/**
 * A discrete projection leaves the divergence of what is rough, such as the jump at a wall in an impulsive start. So
 * that is filtered by a fourth difference and projected again, for as long as it helps. It leaves the velocity complete.
 */
function compileSmoothing(
  { spec, space, velocity }: FlowSetting,
  rules: BoundaryRules,
  project: Sweep,
): Sweep {
  const { components } = velocity;
  const complete = rules.compileCompletion(components);
  const measure = space.reduce(rules.region, ['max', 'max'], (at) => {
    const excess = abs(
      divergence(
        at,
        components.map((field) => at.samples(field)),
      ),
    );
    return [divide(excess, sqrt(inverseSpacingSquared(at))), add(...at.values(components).map(abs))];
  });
  const filtered = { data: space.scratch(1) };
  const filter = components.flatMap((field) => [
    space.sweep(rules.region, (at) => {
      const rough = add(...at.axes.map((m) => roughness(at.samples(field), m, 2)));
      at.store(filtered, subtract(at.value(field), multiply(1 / (16 * at.axes.length), rough)));
    }),
    space.sweep(rules.region, (at) => at.store(field, at.value(filtered))),
  ]);
  const smoothAndProject = inSequence([...filter, complete, project, complete]);
  return () => {
    complete();
    for (let pass = 0, before = Infinity; pass < (spec.initialSmoothing ?? 0); pass++) {
      const [excess, speed] = measure();
      if (!(excess > SMOOTH_ENOUGH * speed && excess < SLOW_PASS * before)) return;
      before = excess;
      smoothAndProject();
    }
  };
}
