// The grids of the two papers on elasticity. Their spacing is 1 / (10 j).
import { component, cube, evenlySpaced, type GridRecipe, linedDisk, overset, shellOf } from '../grids.ts';

/** Of radii one half and one, with the boundaries `inner` and `outer`. */
export function ring(j: number): GridRecipe {
  return (graph) => {
    const mapping = graph.add('geometry.annulus', {
      innerRadius: 0.5,
      outerRadius: 1,
      inner: 'inner',
      outer: 'outer',
    });
    return overset(graph, [component(graph, mapping, [Math.round(15 * Math.PI * j), 5 * j + 1])]);
  };
}

/** The unit disk, with an annulus six cells wide. */
export function narrowDisk(j: number): GridRecipe {
  const innerRadius = 1 - 0.6 / j;
  return linedDisk(1, 20 * j, [innerRadius, 1], [Math.round(10 * j * Math.PI * (1 + innerRadius)), 6]);
}

/** The unit ball on a box, a band and two caps. The shell has room for two layers of interpolation points. */
export function ball(j: number, depth = Math.max(0.25, 0.5 / j), interpolation = 'implicit'): GridRecipe {
  const spacing = 0.1 / j;
  const reach = Math.min(1, 1 - depth + 5 * spacing);
  return (graph) => {
    const core = cube(graph, reach, 'overlap');
    const shell = graph.add('geometry.sphere', {
      ...shellOf(1, depth),
      overlap: Math.min(40, (3.5 * spacing * 180) / Math.PI),
    });
    return evenlySpaced(graph, [core, shell], spacing, { interpolation });
  };
}
