import type { GraphBuilder } from '../../../engine/graph/builder.ts';
import { component, cube, type GridRecipe, overset, type Parameters, rectangle } from '../grids.ts';

const DEGREES = 180 / Math.PI;

function ring(graph: GraphBuilder, shape: Parameters, cells: number[], priority = 1): string {
  return component(graph, graph.add('geometry.annulus', shape), cells, priority);
}

/** `rate` is in radians. */
function spinning(graph: GraphBuilder, grids: string, rate: number, centre: number[]): string {
  return graph.add('grid.rotation', { rate: DEGREES * rate, centre }, { inputs: { grids } });
}

/** Two rings between the radii 0.5 and 1, of which the outer turns with its wall. `cells` are in a unit length. */
export function slidingRings(cells: number, rate: number): GridRecipe {
  const reach = 4 / cells;
  const counts = (radius: number): number[] => [Math.round(2 * Math.PI * radius * cells), cells / 4 + 4];
  return (graph) => {
    const inner = ring(
      graph,
      { innerRadius: 0.5, outerRadius: 0.75 + reach, inner: 'inner' },
      counts(0.625),
      0,
    );
    const outerShape = { innerRadius: 0.75 - reach, outerRadius: 1, inner: 'overlap', outer: 'outer' };
    return overset(graph, [inner, spinning(graph, ring(graph, outerShape, counts(0.875)), rate, [0, 0])]);
  };
}

/**
 * A disk of radius 0.2 that turns with its grid in the middle of a square of side 2. The ring is solved out to radius
 * 0.4 on every grid, and its fringe lies beyond. Its error grows steeply with the radius, so a ring that gained ground
 * on refinement would lower the rates.
 */
export function spinningDisk(cells: number, rate: number): GridRecipe {
  return (graph) => {
    const square = component(graph, rectangle(graph, [0, 0], [2, 2]), [2 * cells, 2 * cells]);
    const shape = { centre: [1, 1], innerRadius: 0.2, outerRadius: 0.4 + 2 / cells };
    return overset(graph, [
      square,
      spinning(graph, ring(graph, shape, [2.5 * cells, cells / 5 + 2]), rate, [1, 1]),
    ]);
  };
}

/** A disk of radius 0.5 that goes round the middle of a square of side 3. `angle` is a formula in radians. */
export function orbitingDisk(cells: number, angle: string, parameters: Parameters = {}): GridRecipe {
  return (graph) => {
    const square = component(graph, rectangle(graph, [-1.5, -1.5], [1.5, 1.5]), [3 * cells, 3 * cells]);
    const shape = { centre: [0.5, 0], innerRadius: 0.5, outerRadius: 0.85 };
    const grids = ring(graph, shape, [Math.round(4.2 * cells), Math.round(0.35 * cells)]);
    const motion = { displacement: [0, 0], angle: `180/pi*(${angle})` };
    return overset(
      graph,
      [square, graph.add('grid.formula-motion', motion, { inputs: { grids } })],
      parameters,
    );
  };
}

/** A sphere of radius 0.5 that turns about z with its two patches, in a cube of side 3. */
export function spinningSphere(cells: number, rate: number): GridRecipe {
  return (graph) => {
    const layers = 7;
    const shape = {
      cover: 'two-patches',
      outerRadius: 0.5 + layers / cells,
      overlap: Math.min(30, 400 / cells),
    };
    const across = Math.round(2 * cells + 10);
    const shell = component(graph, graph.add('geometry.sphere', shape), [across, across, layers], 1);
    return overset(graph, [
      component(graph, cube(graph, 1.5), [3 * cells, 3 * cells, 3 * cells]),
      spinning(graph, shell, rate, [0, 0, 0]),
    ]);
  };
}
