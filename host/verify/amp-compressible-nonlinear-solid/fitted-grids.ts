import type { GraphBuilder } from '../../../engine/graph/builder.ts';
import { type GridRecipe, overset, type Parameters } from '../grids.ts';
import { tank } from '../rigid-grids.ts';

/** An outline, whose boundary is named `interface`. */
export interface Outline {
  curve(graph: GraphBuilder): string;
  length: number;
}

interface Fitting {
  lower: number[];
  upper: number[];
  faces: Parameters;
  spacing: number;
  /** Of the marched strip. Its layers are as deep as the background's cells, unless it has a `distance`. */
  layers: number;
  strip?: Parameters;
  /** Of a rigid body with the id `body`, if one carries the strip. */
  body?: Parameters;
}

/** A Cartesian background, and a strip that is marched from an outline. */
export function fitted({ curve, length }: Outline, fitting: Fitting): GridRecipe {
  const { lower, upper, faces, spacing, layers, strip, body } = fitting;
  return (graph) => {
    const marching = {
      distance: layers * spacing,
      cells: [Math.round(length / spacing), layers],
      ratio: 1,
      ...strip,
    };
    const mapping = graph.add('geometry.hyperbolic', marching, { inputs: { shape: curve(graph) } });
    const grids = graph.add('grid.component', { sizing: 'native', priority: 1 }, { inputs: { mapping } });
    const carried = body ? graph.add('physics.rigid-body', body, { id: 'body', inputs: { grids } }) : grids;
    return overset(graph, [...tank(lower, upper, spacing, faces)(graph), carried]);
  };
}
