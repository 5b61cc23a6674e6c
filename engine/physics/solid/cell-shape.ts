import { createMapping } from '../../geometry/create-mapping.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';

const MOST_SAMPLES = 48;

export interface SurfaceCell {
  /** Its depth over its shortest width along the surface. */
  ratio: number;
  position: number[];
  /** The component grid. */
  node: string;
  name: string;
  boundary: string;
}

/** The cell on the named boundaries that is deepest for its width. The mappings tell, so no grid is assembled. */
export function deepestSurfaceCell(grid: OversetGridSpec, boundaries: string[]): SurfaceCell | undefined {
  const { dimension } = grid;
  const [r, x, jacobian] = [new Float64Array(3), new Float64Array(3), new Float64Array(9)];
  let deepest: SurfaceCell | undefined;
  for (const { node, name, cells, mapping: spec } of grid.components) {
    const mapping = createMapping(spec);
    const spacing = (m: number): number =>
      Math.hypot(jacobian[m], jacobian[3 + m], dimension === 3 ? jacobian[6 + m] : 0) / cells[m];
    for (const [face, role] of mapping.faces.entries()) {
      if (role.kind !== 'boundary' || !boundaries.includes(role.name)) continue;
      const across = face >> 1;
      const along = cells.map((_, m) => m).filter((m) => m !== across);
      const counts = along.map((m) => Math.min(cells[m], MOST_SAMPLES ** (4 - dimension)) + 1);
      r[across] = face & 1;
      for (let n = 0; n < counts[0] * (counts[1] ?? 1); n++) {
        r[along[0]] = (n % counts[0]) / (counts[0] - 1);
        if (dimension === 3) r[along[1]] = Math.floor(n / counts[0]) / (counts[1] - 1);
        mapping.evaluate(x, r, jacobian);
        const ratio = spacing(across) / Math.min(...along.map(spacing));
        if (ratio > (deepest?.ratio ?? 0))
          deepest = { ratio, position: [...x.subarray(0, dimension)], node, name, boundary: role.name };
      }
    }
  }
  return deepest;
}
