import { atMost, type Check, inTurn, rateChecks, type VerificationCase } from '../case.ts';
import type { GridRecipe } from '../grids.ts';
import { type FlowSolution, manufacturedFlowGraph } from '../manufactured-flow.ts';
import { measureGraph } from '../run-graph.ts';
import { spinningDisk, spinningSphere } from './moving-grids.ts';
import { PAPER } from './paper.ts';

const RATE = 0.2 * Math.PI;
const [sin, cos] = ['sin', 'cos'].map((name) => (variable: string) => `${name}(1.1*pi*${variable})`);

const PLANE: FlowSolution = {
  velocity: [`${cos('x')}*${cos('y')}*${cos('t')}/2 + 0.5`, `${sin('x')}*${sin('y')}*${cos('t')}/2 + 0.5`],
  pressure: `${cos('x')}*${cos('y')}*${cos('t')} + 0.5`,
};

/** The third component is corrected, since the printed one has a divergence. */
const SOLID: FlowSolution = {
  velocity: [
    `${cos('x')}*${cos('y')}*${cos('z')}*${cos('t')}`,
    `${sin('x')}*${sin('y')}*${cos('z')}*${cos('t')}/2`,
    `${sin('x')}*${cos('y')}*${sin('z')}*${cos('t')}/2`,
  ],
  pressure: `${sin('x')}*${cos('y')}*${cos('z')}*${sin('t')}/2`,
};

type Errors = Record<string, number>;

function errors(
  grid: GridRecipe,
  solution: FlowSolution,
  viscosity: number,
  endTime: number,
  stepSize: number,
  tolerance: number,
): Promise<Errors> {
  const flow = { viscosity, order: 4, advection: 'bweno', dampingLimit: 0.25, tolerance };
  const stepper = { scheme: 'imex4', endTime, step: 'fixed', stepSize };
  return measureGraph(manufacturedFlowGraph({ grid, solution, flow, stepper }));
}

/** The step is that of the paper's stability formula. Errors near 1e-7 need the tight tolerance. */
const diskErrors = (cells: number): Promise<Errors> =>
  errors(spinningDisk(cells, RATE), PLANE, 0.01, 0.5, 0.35 / cells, 1e-12);
const sphereErrors = (cells: number, tolerance: number): Promise<Errors> =>
  errors(spinningSphere(cells, RATE), SOLID, 0.1, 0.4, 0.4 / cells, tolerance);

function sizes(run: Errors, table: Errors): Check[] {
  return Object.entries(table).map(([field, size]) => ({
    name: `${field}-error`,
    measured: run[field],
    mark: atMost(size),
    published: size,
  }));
}

export const spinningBodies: VerificationCase[] = [
  {
    name: '4-spinning-disk',
    tier: 'medium',
    source: `${PAPER}, Table 4`,
    run: async () => {
      const cells = [40, 80];
      const runs = await inTurn(cells, diskErrors);
      return [
        ...rateChecks(cells, runs, { p: 4.2, u: 4.3, v: 4.4, divergence: 4.3 }, 3.5),
        ...sizes(runs[1], { p: 8.77e-5, u: 1.42e-4, divergence: 1.78e-3 }),
      ];
    },
  },
  {
    name: '6-spinning-sphere-rates',
    tier: 'long',
    source: `${PAPER}, Table 7`,
    run: async () =>
      rateChecks(
        [10, 20],
        await inTurn([10, 20], (cells) => sphereErrors(cells, 1e-9)),
        { p: 4.1, u: 4.1, v: 4.1, w: 4.2 },
        3.3,
      ),
  },
  {
    name: '6-spinning-sphere-errors',
    tier: 'long',
    source: `${PAPER}, Table 7`,
    run: async () => sizes(await sphereErrors(40, 1e-7), { p: 1.08e-3, u: 1.21e-3 }),
  },
];
