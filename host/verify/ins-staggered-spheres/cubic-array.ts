import { below, between, type Check, type VerificationCase, withinPercent } from '../case.ts';
import { measureGraph } from '../run-graph.ts';
import { ARRAY, cubicArray } from './graphs.ts';
import { PAPER } from './paper.ts';

/** Of the final measures, against a row of Table 4. */
export function arrayChecks(
  name: string,
  measures: Record<string, number>,
  published: Record<string, number>,
): Check[] {
  const { pressure, viscous, total } = measures;
  return [
    ...Object.entries(published).map(([part, value]) => ({
      name: `${name}-${part}`,
      measured: measures[part] / (3 * Math.PI * ARRAY.speed),
      mark: withinPercent(1.5, value),
    })),
    {
      name: `${name}-surface-share`,
      measured: (pressure + viscous) / total,
      mark: between(0.79, 0.805),
      published: 0.794,
    },
  ];
}

export const FIXED_ARRAY = { pressure: 2.703, viscous: 4.645, total: 9.255 };

export const arrayCase: VerificationCase = {
  name: '5-cubic-array',
  tier: 'long',
  source: `${PAPER}, Table 4`,
  run: async () => {
    const fixed = await measureGraph(cubicArray(0));
    const moving = await measureGraph(cubicArray(-ARRAY.speed / (1 - ARRAY.solidShare)));
    return [
      ...arrayChecks('fixed', fixed, FIXED_ARRAY),
      ...arrayChecks('moving', moving, { pressure: 2.702, viscous: 4.641, total: 9.252 }),
      {
        name: 'moving-against-fixed',
        measured: Math.abs(moving.total / fixed.total - 1),
        mark: below(0.003),
        published: 0.0003,
      },
    ];
  },
};
