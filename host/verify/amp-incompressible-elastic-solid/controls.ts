import { happens, type VerificationCase } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { complaintOf } from '../run-graph.ts';
import { errorsOf, MOTIONS, rateChecks } from './errors.ts';
import { PAPER, wettedGraph } from './graph.ts';
import { longitudinalPiston } from './pistons.ts';

const CELLS = [20, 40];

function control(
  name: string,
  coupler: (cells: number) => Parameters,
  stable: number,
  unstable: number[],
): VerificationCase {
  return {
    name,
    tier: 'quick',
    source: `${PAPER}, section 5`,
    run: async () => {
      const runs = CELLS.map(
        (cells) => errorsOf({ ...longitudinalPiston(stable, cells, coupler(cells)), endTime: 1 }).overall,
      );
      const checks = rateChecks(MOTIONS, CELLS, runs).map((check) => ({
        ...check,
        name: `${check.name}-${stable}`,
      }));
      for (const ratio of unstable) {
        const complaint = await complaintOf(
          wettedGraph(longitudinalPiston(ratio, CELLS[1], coupler(CELLS[1]))),
        );
        const measured = Number(complaint.includes('the coupling of the solid to the flow diverged'));
        checks.push({ name: `diverges-${ratio}`, measured, mark: happens('a blow-up') });
      }
      return checks;
    },
  };
}

export const controlCases: VerificationCase[] = [
  control('traditional', () => ({ coupling: 'traditional' }), 1e3, [1, 1e-3]),
  // A pass multiplies the error in the traction by 1 - relaxation (1 + 1.5 rho H / (z_p dt)), whose bracket is 3.3 cells.
  control(
    'sub-iterations',
    (cells) => ({ coupling: 'traditional', subIterations: 50, relaxation: 0.3 / cells, tolerance: 1e-6 }),
    1,
    [1e-3],
  ),
  control('anti-traditional', () => ({ coupling: 'anti-traditional' }), 1e-3, [1e3]),
];
