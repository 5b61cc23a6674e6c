import { createMapping } from '../../engine/geometry/create-mapping.ts';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphFile } from '../../engine/graph/document.ts';
import { catalogue, compile } from '../../nodes/index.ts';

/** Compiles the graph that `build` makes. `report` is that of the node whose id it returns. */
export function compiled(build: (graph: GraphBuilder) => string, files: GraphFile[] = []) {
  const graph = new GraphBuilder(catalogue);
  const id = build(graph);
  const { diagnostics, nodes, grids } = compile({ ...graph.build(), files });
  const own = diagnostics.filter(({ node }) => node !== undefined);
  const components = nodes[id]?.preview?.components ?? [];
  return {
    diagnostics: own,
    report: nodes[id],
    grid: grids[0],
    mappings: components.map(({ mapping }) => createMapping(mapping)),
  };
}

export function at(mapping, ...r: number[]) {
  const x = new Float64Array(3);
  mapping.evaluate(x, Float64Array.from(r));
  return [...x.subarray(0, r.length)];
}

export const apart = (one: number[], other: number[]) =>
  Math.hypot(...one.map((value, a) => value - other[a]));

/** The greatest difference between a mapping's Jacobian and differences of its values, inside and on ghost lines. */
export function jacobianError(mapping) {
  const jacobian = new Float64Array(9);
  let worst = 0;
  for (const start of [-0.02, 0.131, 0.457, 0.893]) {
    const r = [start, 1 - start, 0.3 + start / 2].slice(0, mapping.dimension);
    mapping.evaluate(new Float64Array(3), Float64Array.from(r), jacobian);
    r.forEach((value, m) => {
      const [low, high] = [-1e-5, 1e-5].map((step) => at(mapping, ...r.with(m, value + step)));
      for (const a of r.keys())
        worst = Math.max(worst, Math.abs((high[a] - low[a]) / 2e-5 - jacobian[3 * a + m]));
    });
  }
  return worst;
}

export const SLOT = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [0.1, 1],
  [0.1, 0],
  [-0.1, 0],
  [-0.1, 1],
  [-1, 1],
];
