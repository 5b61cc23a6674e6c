import { affineMapping } from '../geometry/affine.ts';
import type { Pose } from '../geometry/motion.ts';
import { forEachPoint, vertexBox } from './layout.ts';
import type { Patch } from './overset-grid.ts';

/** A copy of a patch with no point in use yet, moved to a pose if one is given. */
export function placedPatch(drawn: Patch, pose: Pose | undefined): Patch {
  const mask = new Uint8Array(drawn.layout.size);
  if (!pose) return { ...drawn, mask };
  const { matrix, shift } = pose.placement;
  const from = drawn.vertices ?? cartesianVertices(drawn);
  const vertices = matrix.map((row, a) => {
    const moved = new Float64Array(mask.length).fill(shift[a]);
    for (const [m, entry] of row.entries()) {
      const source = from[m];
      for (let point = 0; entry !== 0 && point < moved.length; point++) moved[point] += entry * source[point];
    }
    return moved;
  });
  const mapping = { ...affineMapping(drawn.mapping, matrix, shift), box: undefined };
  return { ...drawn, mapping, cartesian: undefined, vertices, pose, mask };
}

const known = new WeakMap<Patch, Float64Array[]>();

function cartesianVertices(patch: Patch): Float64Array[] {
  const { layout, cartesian } = patch;
  const vertices =
    known.get(patch) ??
    Array.from({ length: layout.dimension }, (_, axis) => {
      const [lower, spacing] = [cartesian?.lower[axis] ?? 0, cartesian?.spacing[axis] ?? 0];
      const values = new Float64Array(layout.size);
      forEachPoint(layout, vertexBox(layout, layout.ghosts), (point, ...vertex) => {
        values[point] = lower + vertex[axis] * spacing;
      });
      return values;
    });
  known.set(patch, vertices);
  return vertices;
}
