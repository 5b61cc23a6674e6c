import { atLeast, below, type Check, rateOf, type VerificationCase } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { noise, type SolidProblem } from '../solid/graph.ts';
import { ring } from '../solid/grids.ts';
import { finalErrors, SolidRun } from '../solid/run.ts';
import { PAPER, SCHEMES, UNKNOWNS } from './paper.ts';

const REFINEMENTS = [2, 4, 8];
const [INSIDE, OUTSIDE] = [1, 2];

/** The traction cases of figure 20. The second is the annulus's second radial mode. */
const MODES = [
  { name: 'case-2', lambda: 1, alpha: 1.311353019, a: 0.1861924685, b: -0.1140163754 },
  { name: 'case-4', lambda: 100, alpha: 6.2525010635, a: 1.7624191636, b: 1.6031685352 },
];

/** A radial mode on top of the static answer to the two pressures. */
function pressedRing(
  { lambda, alpha, a, b }: (typeof MODES)[number],
  j: number,
  model: Parameters,
): SolidProblem {
  const swelling = (OUTSIDE - INSIDE / 4) / (-1.5 * (lambda + 1));
  const steady = `${swelling} - ${(OUTSIDE - INSIDE) / 6}/r^2`;
  const mode = `(${a}*besselj(1, ${alpha}*r) + ${b}*bessely(1, ${alpha}*r))/r`;
  return {
    grid: ring(j),
    material: { lambda },
    model,
    names: { r: 'sqrt(x^2 + y^2)', stretch: `${steady} + ${mode}*cos(${alpha * Math.sqrt(lambda + 2)}*t)` },
    conditions: [
      ['traction', { boundaries: ['inner'], pressure: INSIDE }],
      ['traction', { boundaries: ['outer'], pressure: OUTSIDE }],
      ['exact-motion', { displacement: ['stretch*x', 'stretch*y'], forced: false }],
    ],
    stepper: { endTime: 0.5 },
  };
}

/** The largest displacement that noise comes to in the stiff ring, with nothing to damp it. */
function undampedNoise(closure: string): number {
  const run = new SolidRun({
    grid: ring(2),
    material: { lambda: 100 },
    model: { closure, filter: 0, dissipation: 0 },
    conditions: [
      ['traction', { boundaries: ['inner', 'outer'] }],
      ['initial-motion', { displacement: noise(1), velocity: [0, 0] }],
    ],
    stepper: { endTime: 5 },
  });
  const size = run.norm('displacement');
  while (size() < 1e10 && run.advance(10));
  return size();
}

export const annulusMode: VerificationCase = {
  name: '2-annulus-mode',
  tier: 'quick',
  source: `${PAPER}, section 6.4`,
  run: async () => {
    const rates = MODES.flatMap((mode) =>
      SCHEMES.flatMap((scheme): Check[] => {
        const errors = REFINEMENTS.map((j) =>
          finalErrors(pressedRing(mode, j, { scheme }), UNKNOWNS[scheme]),
        );
        return UNKNOWNS[scheme].map((unknown, n) => ({
          name: `${mode.name}-${scheme}-${unknown}-rate`,
          measured: rateOf(REFINEMENTS, errors, n),
          mark: atLeast(1.8),
        }));
      }),
    );
    return [
      ...rates,
      { name: 'noise-one-sided', measured: undampedNoise('one-sided'), mark: below(20) },
      { name: 'control-noise-centred', measured: undampedNoise('centred'), mark: atLeast(1e10) },
    ];
  },
};
