import { FieldReader } from '../../../engine/output/field-reader.ts';
import { atLeast, type Check, rateOf, type Tier, type VerificationCase } from '../case.ts';
import { errorNorm } from '../fields.ts';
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

const DENSITY_RATIOS = [1e3, 1, 1e-3];
export const MOTIONS: Quantity[] = ['velocity', 'displacement', 'solid-velocity'];

/** The largest errors at the end, and those of the whole run. Both sides have a field `p`, so each is read by itself. */
export function errorsOf(problem: WettedProblem): { final: Errors; overall: Errors } {
  const { stepper, models, clock } = simulate(wettedGraph(problem));
  const norms = Object.entries(QUANTITIES).map(([quantity, { side, fields }]) => {
    const reader = new FieldReader([models[side]]);
    const samplers = fields.map((field) => errorNorm(reader.read(field), clock, 'maximum'));
    return { quantity: quantity as Quantity, samplers };
  });
  const [final, overall] = [{} as Errors, {} as Errors];
  while (!stepper.finished) {
    stepper.advance();
    for (const { quantity, samplers } of norms) {
      final[quantity] = Math.max(...samplers.map((sampler) => sampler()));
      overall[quantity] = Math.max(overall[quantity] ?? 0, final[quantity]);
    }
  }
  return { final, overall };
}

export function rateChecks(
  quantities: Quantity[],
  refinements: number[],
  runs: Errors[],
  least = 1.8,
): Check[] {
  return quantities.map((quantity) => ({
    name: `${quantity}-rate`,
    measured: rateOf(refinements, runs, quantity),
    mark: atLeast(least),
  }));
}

/** One case for each density ratio. */
export function byRatio(
  name: string,
  tier: Tier,
  source: string,
  checks: (ratio: number) => Check[],
): VerificationCase[] {
  return DENSITY_RATIOS.map((ratio) => ({
    name: `${name}-${ratio}`,
    tier,
    source,
    run: async () => checks(ratio),
  }));
}
