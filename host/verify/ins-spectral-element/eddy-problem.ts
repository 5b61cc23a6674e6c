import type { GraphBuilder } from '../../../engine/graph/builder.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle, sides } from '../grids.ts';
import type { SpectralProblem } from './problem.ts';

const VISCOSITY = 0.05;
const OUTER_SIDE = Math.PI / 8;
const INNER_SIDE = 1.44 * OUTER_SIDE;

/** Walsh's eddies, drifting at (1, 0.3): the paper's (95) and (97). */
function eddies(): Parameters {
  const drifting = (formula: string): string =>
    formula.replaceAll('X', '(x - t)').replaceAll('Y', '(y - 0.3*t)');
  const decay = `exp(${-25 * VISCOSITY}*t)`;
  const waves =
    '16*cos(6*X) + 8*cos(8*X - 4*Y) - 32*cos(2*X - 4*Y) + 9*cos(8*Y) - 8*cos(8*X + 4*Y) + 32*cos(2*X + 4*Y)' +
    ' - 4*sin(3*X - 9*Y) + 32*sin(5*X - 5*Y) + 36*sin(3*X - Y) - 32*sin(5*X + 5*Y) + 36*sin(3*X + Y) - 4*sin(3*X + 9*Y)';
  return {
    velocity: [
      `1 + ${decay}*(cos(4*Y)*sin(3*X) - cos(5*Y))`,
      `0.3 - ${decay}*(sin(5*X) + 0.75*cos(3*X)*sin(4*Y))`,
    ].map(drifting),
    pressure: drifting(`${decay}^2*(${waves})/64`),
  };
}

function centredSquare(
  graph: GraphBuilder,
  half: number,
  role: string,
  cells: number,
  priority: number,
): string {
  const [low, high] = [Math.PI - half, Math.PI + half];
  return component(graph, rectangle(graph, [low, low], [high, high], sides(role)), [cells, cells], priority);
}

export type InnerMesh = 'square' | 'disc' | 'none';

/**
 * 16 x 16 elements less the middle 4 x 4, under a square of 6 x 6 or a disc as wide. No one mapping makes a disc
 * without a singular point, so it is a ring round a small square. `split` divides each element along each side.
 */
export function eddyGrid(inner: InnerMesh, split = 1): GridRecipe {
  return (graph) => {
    const grids = [centredSquare(graph, Math.PI, 'periodic', 16 * split, 0)];
    if (inner === 'square') grids.push(centredSquare(graph, 3 * INNER_SIDE, 'overlap', 6 * split, 1));
    if (inner === 'disc') {
      const ring = graph.add('geometry.annulus', {
        centre: [Math.PI, Math.PI],
        innerRadius: 0.75 * INNER_SIDE,
        outerRadius: 3 * INNER_SIDE,
        inner: 'overlap',
      });
      grids.push(
        component(graph, ring, [18 * split, 2 * split], 2),
        centredSquare(graph, 1.5 * INNER_SIDE, 'overlap', 3 * split, 1),
      );
    }
    return overset(graph, grids, { overlap: 'fixed', overlapWidth: inner === 'disc' ? 0.55 : 0.85 });
  };
}

/** To t = 0.1 from exact levels, with BDF3, IEXT3 and four iterations unless `stepper` says otherwise. */
export function eddyProblem(
  grid: GridRecipe,
  degree: number,
  stepper: Parameters,
  tolerance = 1e-10,
): SpectralProblem {
  return {
    grid,
    conditions: { 'physics.manufactured-flow': eddies() },
    flow: { viscosity: VISCOSITY, degree, forced: false, dealiased: false, tolerance },
    stepper: { endTime: 0.1, step: 'fixed', stepSize: 1e-3, order: 3, iterations: 4, ...stepper },
  };
}
