import type { Complex } from '../../../engine/linear/complex.ts';
import { below, inTurn, type VerificationCase, withinPercent } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { measureGraph } from '../run-graph.ts';
import { layers, stepFor, type WettedProblem, wettedGraph } from './graph.ts';

/** By density ratio, from a transfer matrix and from a Chebyshev eigenproblem, which agree. */
const FREQUENCIES = new Map<number, Complex>([
  [1, { re: 5.082315, im: 0.461878 }],
  [0.1, { re: 1.905322, im: 0.652437 }],
]);

/** One period of the wave. */
export function surfaceWave(ratio: number, cells: number, coupler?: Parameters): WettedProblem {
  return {
    ratio,
    viscosity: 0.02,
    endTime: (2 * Math.PI) / (FREQUENCIES.get(ratio) as Complex).re,
    coupler,
    isWave: true,
    grids: layers(cells, cells),
    stepSize: stepFor(cells),
    conditions: {
      fluid: [['wall', { boundaries: ['top'] }]],
      solid: [['displacement', { boundaries: ['base'] }]],
    },
  };
}

export const surfaceWaveCases: VerificationCase[] = [...FREQUENCIES].map(([ratio, { re, im }]) => ({
  name: `surface-wave-${ratio}`,
  tier: 'medium',
  source: 'The linear mode of an elastic layer under a viscous fluid',
  run: async () => {
    const [coarse, fine] = await inTurn([40, 80], (cells) =>
      measureGraph(wettedGraph(surfaceWave(ratio, cells))),
    );
    return Object.entries({ frequency: [re, 1], decayRate: [im, 3] }).flatMap(([name, [exact, percent]]) => [
      { name, measured: fine[name], mark: withinPercent(percent, exact) },
      {
        name: `${name}-error-over-coarse`,
        measured: Math.abs((fine[name] - exact) / (coarse[name] - exact)),
        mark: below(1),
      },
    ]);
  },
}));
