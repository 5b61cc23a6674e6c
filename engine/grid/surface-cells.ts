import { createMapping } from '../geometry/create-mapping.ts';
import type { FaceRoles } from '../geometry/mapping-spec.ts';
import type { OversetGridSpec } from './grid-spec.ts';

/** Along each axis of a face, by the dimension. */
const MOST_SAMPLES = { 2: 2000, 3: 48 };

export interface SurfaceCell {
  /** Its depth over its shortest width along the surface. */
  ratio: number;
  position: number[];
  /** The component grid. */
  node: string;
  name: string;
  boundary: string;
}

/** Where along an axis to look. The interpolation points next to an overlap face are not solved on. */
function stations(
  faces: FaceRoles,
  axis: number,
  cells: number,
  { layers, dimension }: OversetGridSpec,
): number[] {
  const [low, high] = [0, 1].map((side) => (faces[2 * axis + side].kind === 'overlap' ? layers : 0));
  const span = Math.max(1, cells - low - high);
  const count = Math.min(span, MOST_SAMPLES[dimension]);
  return Array.from({ length: count + 1 }, (_, n) => (low + (span * n) / count) / cells);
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
      const [first, second = [0]] = along.map((m) => stations(mapping.faces, m, cells[m], grid));
      r[across] = face & 1;
      for (let n = 0; n < first.length * second.length; n++) {
        r[along[0]] = first[n % first.length];
        if (dimension === 3) r[along[1]] = second[Math.floor(n / first.length)];
        mapping.evaluate(x, r, jacobian);
        const ratio = spacing(across) / Math.min(...along.map(spacing));
        if (ratio > (deepest?.ratio ?? 0))
          deepest = { ratio, position: [...x.subarray(0, dimension)], node, name, boundary: role.name };
      }
    }
  }
  return deepest;
}
