import type { GraphBuilder } from '../../engine/graph/builder.ts';
import type { ParameterValue } from '../../engine/graph/document.ts';

export type Parameters = Record<string, ParameterValue>;

/** Adds grid nodes to a graph, and returns the overset grid's id. */
export type GridRecipe = (graph: GraphBuilder) => string;

/** One role for the four faces of a rectangle, or the six of a box. */
export const sides = (role: string): Parameters => ({ left: role, right: role, bottom: role, top: role });
export const boxSides = (role: string): Parameters => ({ ...sides(role), back: role, front: role });

export function component(graph: GraphBuilder, mapping: string, cells: number[], priority = 0): string {
  return graph.add('grid.component', { sizing: 'cells', cells, priority }, { inputs: { mapping } });
}

export function overset(graph: GraphBuilder, grids: string[], parameters: Parameters = {}): string {
  return graph.add('grid.overset', parameters, { inputs: { grids } });
}

/** The same grid, with adaptive refinement. */
export function refined(base: GridRecipe, parameters: Parameters = {}): GridRecipe {
  return (graph) => graph.add('grid.refinement', parameters, { inputs: { grid: base(graph) } });
}

export function rectangle(
  graph: GraphBuilder,
  lower: number[],
  upper: number[],
  faces: Parameters = {},
): string {
  return graph.add('geometry.rectangle', { lower, upper, ...sides('wall'), ...faces });
}

export function oneRectangle(
  lower: number[],
  upper: number[],
  cells: number[],
  faces: Parameters = {},
): GridRecipe {
  return (graph) => overset(graph, [component(graph, rectangle(graph, lower, upper, faces), cells)]);
}

export function unitSquare(cells: number, faces: Parameters = {}): GridRecipe {
  return oneRectangle([0, 0], [1, 1], [cells, cells], faces);
}

export function squareInSquare(cells: number, angle: number, parameters: Parameters = {}): GridRecipe {
  return (graph) => {
    const outer = component(graph, rectangle(graph, [-1, -1], [1, 1]), [cells, cells]);
    const inner = rectangle(graph, [-0.5, -0.5], [0.5, 0.5], sides('overlap'));
    const turned = graph.add('geometry.transform', { angle }, { inputs: { mapping: inner } });
    return overset(graph, [outer, component(graph, turned, [cells, cells], 1)], parameters);
  };
}

export interface CircleInChannel {
  lower: number[];
  upper: number[];
  faces?: Parameters;
  cells: number[];
  outerRadius: number;
  ringCells: number[];
  /** Of the ring's largest radial spacing to that at the wall. */
  stretching?: number;
}

/** A circle of unit diameter at the origin. */
export function circleInChannel(layout: CircleInChannel): GridRecipe {
  return (graph) => {
    const channel = component(
      graph,
      rectangle(graph, layout.lower, layout.upper, layout.faces),
      layout.cells,
    );
    const annulus = graph.add('geometry.annulus', { innerRadius: 0.5, outerRadius: layout.outerRadius });
    const ring = layout.stretching
      ? graph.add('geometry.stretch', { ratio: layout.stretching }, { inputs: { mapping: annulus } })
      : annulus;
    return overset(graph, [channel, component(graph, ring, layout.ringCells, 1)]);
  };
}

export function cube(graph: GraphBuilder, halfWidth: number, role = 'wall'): string {
  return graph.add('geometry.box', {
    lower: Array(3).fill(-halfWidth),
    upper: Array(3).fill(halfWidth),
    ...boxSides(role),
  });
}

export function box(cells: number, faces: Parameters = {}): GridRecipe {
  return (graph) => {
    const mapping = graph.add('geometry.box', {
      lower: [0, 0, 0],
      upper: [1, 1, 1],
      ...boxSides('wall'),
      ...faces,
    });
    return overset(graph, [component(graph, mapping, [cells, cells, cells])]);
  };
}

export function boxInBox(cells: number, parameters: Parameters = {}): GridRecipe {
  return (graph) => {
    const turned = graph.add(
      'geometry.transform',
      { angle: 30, axis: [1, 1, 1] },
      { inputs: { mapping: cube(graph, 0.5, 'overlap') } },
    );
    const grids = [cube(graph, 1), turned].map((mapping, priority) =>
      component(graph, mapping, [cells, cells, cells], priority),
    );
    return overset(graph, grids, parameters);
  };
}

/** A sphere of unit diameter, on two patches, in a box four wide. It has 16 cells a side for each unit of `refinement`. */
export function sphereInBox(refinement: number): GridRecipe {
  const counts = (...cells: number[]): number[] => cells.map((count) => Math.round(count * refinement));
  return (graph) => {
    const sphere = graph.add('geometry.sphere', { cover: 'two-patches', outerRadius: 1 });
    return overset(graph, [
      component(graph, cube(graph, 2), counts(16, 16, 16)),
      component(graph, sphere, counts(11, 11, 3), 1),
    ]);
  };
}

/** Grids of one spacing, in rising priority. */
export function evenlySpaced(
  graph: GraphBuilder,
  mappings: string[],
  spacing: number,
  parameters: Parameters = {},
): string {
  const grids = mappings.map((mapping, priority) =>
    graph.add('grid.component', { spacing, priority }, { inputs: { mapping } }),
  );
  return overset(graph, grids, parameters);
}

/** A square that fills the middle, and a ring along the wall. */
export function linedDisk(
  halfWidth: number,
  cells: number,
  [innerRadius, outerRadius]: number[],
  ringCells: number[],
): GridRecipe {
  return (graph) => {
    const core = rectangle(graph, [-halfWidth, -halfWidth], [halfWidth, halfWidth], sides('overlap'));
    const rim = graph.add('geometry.annulus', { innerRadius, outerRadius, inner: 'overlap', outer: 'wall' });
    return overset(graph, [component(graph, core, [cells, cells]), component(graph, rim, ringCells, 1)]);
  };
}

/** Of a ring or a shell along the wall of a round domain. */
export function shellOf(radius: number, thickness: number): Parameters {
  return { innerRadius: radius - thickness, outerRadius: radius, inner: 'overlap', outer: 'wall' };
}

export function unitDisk(spacing: number): GridRecipe {
  return (graph) => {
    const core = rectangle(graph, [-1, -1], [1, 1], sides('overlap'));
    const rim = graph.add('geometry.annulus', shellOf(1, Math.max(0.2, 8 * spacing)));
    return evenlySpaced(graph, [core, rim], spacing);
  };
}

export function unitBall(spacing: number): GridRecipe {
  return (graph) =>
    evenlySpaced(
      graph,
      [cube(graph, 1, 'overlap'), graph.add('geometry.sphere', shellOf(1, 7 * spacing))],
      spacing,
    );
}

/** Of radius one half, and with a period of one along z. */
export function pipe(spacing: number): GridRecipe {
  const ends = { back: 'periodic', front: 'periodic' };
  return (graph) => {
    const core = graph.add('geometry.box', {
      lower: [-0.5, -0.5, 0],
      upper: [0.5, 0.5, 1],
      ...sides('overlap'),
      ...ends,
    });
    const shell = graph.add('geometry.cylinder', {
      centre: [0, 0, 0.5],
      length: 1,
      ...shellOf(0.5, 7 * spacing),
      ...ends,
    });
    return evenlySpaced(graph, [core, shell], spacing);
  };
}
