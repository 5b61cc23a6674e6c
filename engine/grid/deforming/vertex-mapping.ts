import type { Mapping } from '../../geometry/mapping.ts';
import type { Vectors } from '../../geometry/motion.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { localIndex } from '../layout.ts';
import type { Patch } from '../overset-grid.ts';

const along = new Float64Array(8);
const across = new Float64Array(8);

/** Writes the cubic Lagrange weights at u for nodes at 0 to 3, and then their slopes times `scale`. */
function writeBasis(basis: Float64Array, u: number, scale: number): void {
  const [a, b, c] = [u - 1, u - 2, u - 3];
  basis[0] = (-a * b * c) / 6;
  basis[1] = (u * b * c) / 2;
  basis[2] = (-u * a * c) / 2;
  basis[3] = (u * a * b) / 6;
  basis[4] = (-scale * (a * b + b * c + a * c)) / 6;
  basis[5] = (scale * (u * b + b * c + u * c)) / 2;
  basis[6] = (-scale * (u * a + a * c + u * c)) / 2;
  basis[7] = (scale * (u * a + a * b + u * b)) / 6;
}

/** The piecewise bicubic through the vertices of a 2D patch. Unlike a spline it needs no fitting, so each step may have one. */
export function vertexMapping({ layout, faces }: Patch, vertices: Vectors): Mapping {
  const { cells, strides, origin } = layout;
  const periodic = [0, 1].map((m) => isPeriodic(faces, m));
  /** Writes the weights along an axis, and gives the first line that they are for. */
  const prepare = (basis: Float64Array, m: number, r: number): number => {
    const s = r * cells[m];
    const ghosts = periodic[m] || cells[m] < 3 ? 1 : 0;
    const first = Math.max(-ghosts, Math.min(cells[m] - 3 + ghosts, Math.floor(s) - 1));
    writeBasis(basis, s - first, cells[m]);
    return first;
  };
  return {
    dimension: 2,
    faces,
    evaluate(x, r, jacobian) {
      const turns0 = periodic[0] ? Math.floor(r[0]) : 0;
      const turns1 = periodic[1] ? Math.floor(r[1]) : 0;
      const corner = localIndex(
        layout,
        prepare(along, 0, r[0] - turns0),
        prepare(across, 1, r[1] - turns1),
        0,
      );
      for (let a = 0; a < 2; a++) {
        const v = vertices[a];
        let value =
          turns0 * (v[origin + cells[0]] - v[origin]) +
          turns1 * (v[origin + cells[1] * strides[1]] - v[origin]);
        let slope0 = 0;
        let slope1 = 0;
        for (let j = 0, n = corner; j < 4; j++, n += strides[1]) {
          const row = along[0] * v[n] + along[1] * v[n + 1] + along[2] * v[n + 2] + along[3] * v[n + 3];
          value += row * across[j];
          slope0 +=
            (along[4] * v[n] + along[5] * v[n + 1] + along[6] * v[n + 2] + along[7] * v[n + 3]) * across[j];
          slope1 += row * across[4 + j];
        }
        x[a] = value;
        if (!jacobian) continue;
        jacobian[3 * a] = slope0;
        jacobian[3 * a + 1] = slope1;
      }
    },
  };
}
