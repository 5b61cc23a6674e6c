import { sequence } from '../../../engine/arrays.ts';
import type { LocalOperator } from '../../../engine/field/compatibility/local-operator.ts';
import { type LocalFace, LocalProblem } from '../../../engine/field/compatibility/local-problem.ts';
import { Polynomials } from '../../../engine/field/compatibility/polynomials.ts';
import { atLeast, below, type Check, happens, type VerificationCase, withinPercent } from '../case.ts';
import { component, overset } from '../grids.ts';
import { complaintOf } from '../run-graph.ts';
import { scalarGraph } from '../scalar-graph.ts';
import { COMPUTED, PAPER } from './paper.ts';

const REACHES = [1, 2, 3];
const MEETINGS: Record<string, LocalFace['kind'][]> = {
  dirichlet: ['value'],
  neumann: ['slope'],
  DD: ['value', 'value'],
  NN: ['slope', 'slope'],
  DN: ['value', 'slope'],
};

/** c11, c12, c22, c1, c2 and c0. */
type Coefficients = number[];

/** On a square grid, with the faces x = 0 and perhaps y = 0. */
function localProblem(
  algebra: Polynomials,
  kinds: LocalFace['kind'][],
  [c11, c12, c22, c1, c2, c0]: Coefficients,
  h: number,
): LocalProblem {
  const term = (value: number, ...axes: number[]) => ({
    axes,
    coefficient: algebra.constant(value / h ** axes.length),
  });
  const operator: LocalOperator = {
    terms: [term(c11, 0, 0), term(2 * c12, 0, 1), term(c22, 1, 1), term(c1, 0), term(c2, 1), term(c0)],
    normalDerivative: (axis) => [term(1, axis)],
  };
  return new LocalProblem(
    algebra,
    operator,
    kinds.map((kind, axis) => ({ axis, side: 0, kind, valueWeight: 0 })),
  );
}

/** How far the Laplacian's stencils are from odd reflection at a value, and even reflection at a slope. */
function asymmetry(algebra: Polynomials, kinds: LocalFace['kind'][]): number {
  const problem = localProblem(algebra, kinds, [1, 0, 1, 0, 0, 0], 0.05);
  const offsets = algebra.exponents.map((powers) => powers.map((power) => power - algebra.reach));
  const ghosts = offsets.filter((offset) => kinds.some((_, m) => offset[m] < 0));
  const errors = ghosts.flatMap((ghost) => {
    const image = ghost.map((steps, m) => (m < kinds.length ? Math.abs(steps) : steps));
    const sign = kinds.reduce(
      (product, kind, m) => product * (kind === 'value' ? Math.sign(ghost[m]) : 1),
      1,
    );
    return [...problem.weights(ghost).field].map((weight, n) =>
      Math.abs(weight - (offsets[n].join() === image.join() ? sign : 0)),
    );
  });
  return Math.max(...errors);
}

/** A wave on a parallelogram, whose corners have c12 / sqrt(c11 c22) = skew. */
async function isReportedSingular(skew: number): Promise<number> {
  const graph = scalarGraph({
    grid: (builder) => {
      const mapping = builder.add('geometry.formula-mapping', {
        x: `r1 + ${skew}*r2`,
        y: `sqrt(1 - ${skew}^2)*r2`,
      });
      return overset(builder, [component(builder, mapping, [10, 10])]);
    },
    model: ['wave', { order: 4 }],
    conditions: [['fixed-value']],
    stepper: ['modified-equation', { endTime: 0.01 }],
  });
  return Number(/singular at a corner/.test(await complaintOf(graph)));
}

export const symmetryAndSolvability: VerificationCase = {
  name: '1-symmetry-and-solvability',
  tier: 'quick',
  source: `${PAPER}, Theorems 4.1 to 4.4`,
  run: async () => [
    ...REACHES.flatMap((reach): Check[] => {
      const algebra = new Polynomials(2, reach);
      const determinant = (c1: number): number =>
        localProblem(algebra, ['value'], [1, 0, 1, c1, 0, 0], 1).determinant;
      const reflection = Math.max(...Object.values(MEETINGS).map((kinds) => asymmetry(algebra, kinds)));
      return [
        { name: `order-${2 * reach}-reflection`, measured: reflection, mark: below(1e-9) },
        {
          name: `order-${2 * reach}-determinant`,
          measured: determinant(0.3) / determinant(0),
          mark: withinPercent(0.001, [0.614125, 0.0736383, 0.000327181][reach - 1]),
        },
      ];
    }),
    {
      name: 'singular-corner-reported',
      measured: await isReportedSingular(0.25),
      mark: happens('a message'),
    },
    {
      name: 'control-milder-corner-accepted',
      measured: 1 - (await isReportedSingular(0.15)),
      mark: happens('no such message'),
    },
  ],
};

const COMPUTED_ERRORS: Record<string, number[]> = {
  dirichlet: [1.4e-4, 8.8e-6, 3.7e-7],
  neumann: [4.2e-5, 1.4e-7, 5.3e-10],
  DD: [1.0e-3, 2.1e-5, 1.9e-6],
  NN: [3.8e-4, 5.4e-6, 8.8e-8],
  DN: [3.9e-5, 2.6e-7, 9.6e-8],
};

/** For u = exp(x + 2y), of which Q takes a multiple. */
function ghostError(algebra: Polynomials, kinds: LocalFace['kind'][], h: number): number {
  const coefficients = [1, 0.1, 1.5, 0.5, -0.3, 0.2];
  const multiple = [1, 4, 4, 1, 2, 1].reduce((sum, factor, n) => sum + factor * coefficients[n], 0);
  const u = ([i, j]: number[]): number => Math.exp(h * (i + 2 * j));
  const values = algebra.exponents.map((powers) => u(powers.map((power) => power - algebra.reach)));
  const total = (weights: Float64Array, of: number[]): number =>
    weights.reduce((sum, weight, n) => sum + weight * of[n], 0);
  // The data have their exact derivatives at the origin, as in the reference figures. Only a lone face
  // takes its values point by point.
  const taylor = (x: number): number =>
    sequence(algebra.width - 1).reduceRight((sum, n) => 1 + (sum * x) / (n + 1), 1);
  const dataValues = algebra.exponents.map(
    ([i, j]) => taylor(h * (i - algebra.reach)) * taylor(2 * h * (j - algebra.reach)),
  );
  const ghost = [0, 1].map((m) => (m < kinds.length ? -algebra.reach : 0));
  const { field, data } = localProblem(algebra, kinds, coefficients, h).weights(ghost);
  const dataTerms = data.flatMap((powers, m) =>
    powers.map(
      (weights, power) =>
        total(weights, power === 0 && kinds.join() === 'value' ? values : dataValues) *
        multiple ** power *
        (kinds[m] === 'value' ? 1 : -(m + 1)),
    ),
  );
  return Math.abs(dataTerms.reduce((sum, term) => sum + term, total(field, values)) - u(ghost));
}

export const ghostAccuracy: VerificationCase = {
  name: '2-ghost-accuracy',
  tier: 'quick',
  source: COMPUTED,
  run: async () =>
    REACHES.flatMap((reach) =>
      Object.entries(MEETINGS).flatMap(([name, kinds]): Check[] => {
        const [coarse, fine] = [1 / 20, 1 / 40].map((h) => ghostError(new Polynomials(2, reach), kinds, h));
        const computed = COMPUTED_ERRORS[name][reach - 1];
        return [
          {
            name: `${name}-${2 * reach}-rate`,
            measured: Math.log2(coarse / fine),
            mark: atLeast(2 * reach + 0.6),
          },
          { name: `${name}-${2 * reach}-error`, measured: coarse, mark: withinPercent(10, computed) },
        ];
      }),
    ),
};
