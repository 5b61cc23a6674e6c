import { type Check, type VerificationCase, within, withinPercent } from '../case.ts';
import { type GridRecipe, oneRectangle } from '../grids.ts';
import { measureGraph } from '../run-graph.ts';
import { scalarGraph } from '../scalar-graph.ts';
import { COMPUTED } from './paper.ts';

/** The unit interval, as a strip that is periodic across. */
function interval(cells: number, width: number): GridRecipe {
  return oneRectangle([0, 0], [1, width], [cells, 8], { bottom: 'periodic', top: 'periodic' });
}

async function eigenvalueError(cells: number, closure: string): Promise<number> {
  const { eigenvalue } = await measureGraph(
    scalarGraph({
      grid: interval(cells, 0.3),
      model: ['advection-diffusion', { diffusivity: 1, velocity: [-4, 0], order: 4, closure }],
      conditions: [['fixed-value']],
      stepper: ['eigenmodes', { count: 1 }],
      reports: ['eigenvalue'],
    }),
  );
  return Math.abs(eigenvalue - (Math.PI ** 2 + 4));
}

/** Of rough data under sixth-order differences and leapfrog at dt = h / 2, from step 300 to step 700. */
async function growthPerStep(closure: string): Promise<number> {
  const stepSize = 1 / 80;
  const sizeAfter = async (steps: number): Promise<number> => {
    const graph = scalarGraph({
      grid: interval(40, 1000),
      model: ['wave', { order: 6, closure }],
      conditions: [['fixed-value'], ['initial-value', { value: 'sin(12345*x^2)' }]],
      stepper: [
        'modified-equation',
        { endTime: steps * stepSize, step: 'fixed', stepSize, timeOrder: 'second' },
      ],
      outputs: [
        ['error', { against: 'formula', norm: 'l2' }, { from: (steps - 20) * stepSize, maximum: 'size' }],
      ],
    });
    return (await measureGraph(graph)).size;
  };
  return ((await sizeAfter(700)) / (await sizeAfter(300))) ** (1 / 400);
}

export const controls: VerificationCase = {
  name: '3-one-dimension',
  tier: 'quick',
  source: COMPUTED,
  run: async (): Promise<Check[]> => [
    {
      name: 'eigenvalue-20',
      measured: await eigenvalueError(20, 'compatibility'),
      mark: withinPercent(10, 3.2e-6),
    },
    {
      name: 'eigenvalue-40',
      measured: await eigenvalueError(40, 'compatibility'),
      mark: withinPercent(10, 1.2e-7),
    },
    {
      name: 'control-reflection-20',
      measured: await eigenvalueError(20, 'reflection'),
      mark: withinPercent(10, 3.8e-3),
    },
    {
      name: 'control-reflection-40',
      measured: await eigenvalueError(40, 'reflection'),
      mark: withinPercent(10, 4.7e-4),
    },
    { name: 'growth', measured: await growthPerStep('compatibility'), mark: within(0.001, 1) },
    {
      name: 'control-extrapolation-growth',
      measured: await growthPerStep('extrapolation'),
      mark: within(0.002, 1.079),
    },
  ],
};
