import { atLeast, below, type VerificationCase } from '../case.ts';
import type { GridRecipe } from '../grids.ts';
import type { SolidProblem } from '../solid/graph.ts';
import { ball } from '../solid/grids.ts';
import { finalErrors } from '../solid/run.ts';
import { psiFormula } from '../solid/series.ts';
import { PAPER, SCHEMES, type Scheme } from './paper.ts';

const REFINEMENTS = [1, 2, 4];
const [KAPPA, MIXTURE, AMPLITUDE] = [2.63986927790186, -2.61595562778538, 100];
const ALPHA = KAPPA / Math.sqrt(3);
const ERRORS = { 'second-order': [1.3e-1, 4.0e-2, 1.0e-2], 'first-order': [5.1e-2, 1.2e-2, 2.4e-3] };

/** The lowest spheroidal mode, from the paper's (D.7): u = slant grad zeta + radial zeta x. */
export function ringingSphere(grid: GridRecipe, scheme: Scheme, endTime = 0.5): SolidProblem {
  return {
    grid,
    model: { scheme },
    names: {
      rr: 'x^2 + y^2 + z^2',
      shear: `${KAPPA ** 2}*rr`,
      pressure: `${ALPHA ** 2}*rr`,
      zeta: 'z^2 - (x^2 + y^2)/2',
      shear1: psiFormula(1, KAPPA, 'shear'),
      shear3: psiFormula(3, KAPPA, 'shear'),
      pressure2: psiFormula(2, ALPHA, 'pressure'),
      pressure3: psiFormula(3, ALPHA, 'pressure'),
      slant: `${MIXTURE}*(shear1/${KAPPA ** 2} - 2/3*rr*shear3) - pressure2/${ALPHA ** 2}`,
      radial: `${(10 / 3) * MIXTURE}*shear3 - pressure3`,
      size: `${AMPLITUDE}*cos(${KAPPA}*t)`,
    },
    conditions: [
      ['traction'],
      [
        'exact-motion',
        {
          displacement: [
            'size*x*(radial*zeta - slant)',
            'size*y*(radial*zeta - slant)',
            'size*z*(radial*zeta + 2*slant)',
          ],
          forced: false,
        },
      ],
    ],
    stepper: { endTime },
  };
}

export const freeSphere: VerificationCase = {
  name: '6-free-sphere',
  tier: 'medium',
  source: `${PAPER}, figure 25`,
  run: async () =>
    SCHEMES.flatMap((scheme) => {
      const errors = REFINEMENTS.flatMap((j) =>
        finalErrors(ringingSphere(ball(j), scheme), ['displacement']),
      );
      return [
        ...ERRORS[scheme].map((published, n) => ({
          name: `${scheme}-j${REFINEMENTS[n]}`,
          measured: errors[n],
          mark: below(3 * published),
          published,
        })),
        { name: `${scheme}-last-ratio`, measured: errors[1] / errors[2], mark: atLeast(3.3) },
      ];
    }),
};
