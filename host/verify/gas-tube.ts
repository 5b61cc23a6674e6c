// Grids and conditions for a gas that flows along x alone.

import type { GraphBuilder } from '../../engine/graph/builder.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle } from './grids.ts';
import type { Part } from './parts.ts';

/** The tube is so wide that its few cells across do not shorten the step. */
const TUBE_WIDTH = 100;

function tubePart(
  graph: GraphBuilder,
  from: number,
  to: number,
  cells: number,
  ends: Parameters = {},
): string {
  const faces = { left: 'inlet', right: 'outlet', bottom: 'periodic', top: 'periodic', ...ends };
  return component(graph, rectangle(graph, [from, 0], [to, TUBE_WIDTH], faces), [cells, 5]);
}

export function tube(from: number, to: number, cells: number, ends?: Parameters): GridRecipe {
  return (graph) => overset(graph, [tubePart(graph, from, to, cells, ends)]);
}

/** On [0, 1], as two grids that overlap at a place and are offset by half a cell. */
export function splitTube(cells: number, at: number): GridRecipe {
  const [before, lap] = [Math.round(at * cells), 4];
  return (graph) =>
    overset(graph, [
      tubePart(graph, 0, (before + lap) / cells, before + lap, { right: 'overlap' }),
      tubePart(graph, (before - lap + 0.5) / cells, 1 + 0.5 / cells, cells - before + lap, {
        left: 'overlap',
      }),
    ]);
}

export const OPEN_ENDS: Part[] = [['gas-inflow'], ['gas-outflow']];

export function alongTube(from: number, to: number, samples: number): Parameters {
  return { from: [from, 0], to: [to, 0], samples };
}
