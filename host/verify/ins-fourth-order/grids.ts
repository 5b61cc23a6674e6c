import { component, type GridRecipe, linedDisk, overset, rectangle } from '../grids.ts';

/** The unit square, turned about the origin. */
export function turnedSquare(cells: number, angle: number): GridRecipe {
  return (graph) => {
    const mapping = rectangle(graph, [0, 0], [1, 1]);
    const turned = graph.add('geometry.transform', { angle, centre: [0, 0] }, { inputs: { mapping } });
    return overset(graph, [component(graph, turned, [cells, cells])]);
  };
}

/** The unit disk on 35 x 35 and 55 x 11 points, times `refinement` in cells. */
export function publishedDisk(refinement: number): GridRecipe {
  return linedDisk(1, 34 * refinement, [0.5, 1], [54 * refinement, 10 * refinement]);
}

/** The space between spheres of radii 1/2 and 1, on two patches of 12 x 12 x 3 cells times `refinement`. */
export function sphericalShell(refinement: number): GridRecipe {
  return (graph) => {
    const shell = graph.add('geometry.sphere', { cover: 'two-patches', outerRadius: 1, outer: 'wall' });
    return overset(graph, [component(graph, shell, [12 * refinement, 12 * refinement, 3 * refinement])]);
  };
}
