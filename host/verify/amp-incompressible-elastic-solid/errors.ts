import { createErrorNorm } from '../../../engine/output/error-norm.ts';
import { FieldReader } from '../../../engine/output/field-reader.ts';
import { atLeast, type Check, convergenceRate } from '../case.ts';
import { simulate } from '../run-graph.ts';
import { type WettedProblem, wettedGraph } from './graph.ts';

/** The fields of the fluid or the solid whose largest errors make up that of a quantity. */
const QUANTITIES = {
  pressure: { side: 0, fields: ['p'] },
  velocity: { side: 0, fields: ['u', 'v'] },
  displacement: { side: 1, fields: ['displacementX', 'displacementY'] },
  'solid-velocity': { side: 1, fields: ['velocityX', 'velocityY'] },
  stress: { side: 1, fields: ['stressXX', 'stressYY', 'stressXY'] },
};

export type Quantity = keyof typeof QUANTITIES;
export type Errors = Record<Quantity, number>;

export const MOTIONS: Quantity[] = ['velocity', 'displacement', 'solid-velocity'];

/** The largest errors at the end. Both sides have a field `p`, so each is read by itself. */
export function finalErrors(problem: WettedProblem): Errors {
  const { stepper, models, clock } = simulate(wettedGraph(problem));
  while (!stepper.finished) stepper.advance();
  const entries = Object.entries(QUANTITIES).map(([quantity, { side, fields }]) => {
    const reader = new FieldReader([models[side]]);
    const errors = fields.map((field) => {
      const spec = { kind: 'error', node: '', label: '', field, norm: 'maximum' } as const;
      return createErrorNorm(spec, reader.read(field), clock).sample()[0];
    });
    return [quantity, Math.max(...errors)];
  });
  return Object.fromEntries(entries);
}

export function rateChecks(
  quantities: Quantity[],
  refinements: number[],
  runs: Errors[],
  least = 1.8,
): Check[] {
  return quantities.map((quantity) => ({
    name: `${quantity}-rate`,
    measured: convergenceRate(
      refinements,
      runs.map((errors) => errors[quantity]),
    ),
    mark: atLeast(least),
  }));
}
