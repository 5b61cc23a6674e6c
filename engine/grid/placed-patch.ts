import { affineMapping } from '../geometry/affine.ts';
import type { Pose } from '../geometry/motion.ts';
import type { Placement } from '../geometry/placement.ts';
import { forEachPoint, vertexBox } from './layout.ts';
import type { Patch } from './overset-grid.ts';
import { PatchForm } from './patch-form.ts';

const drawnPatches = new WeakMap<Patch, Patch>();
const forms = new WeakMap<Patch, PatchForm>();

/** A copy of a patch with no point in use yet, moved to a pose if one is given. One that deforms has its shape already. */
export function placedPatch(drawn: Patch, pose: Pose | undefined): Patch {
  const mask = new Uint8Array(drawn.layout.size);
  const shape = pose && !pose.walls ? movedShape(drawn, pose) : undefined;
  const patch = { ...drawn, ...shape, ...(pose && { pose }), mask };
  drawnPatches.set(patch, drawn);
  return patch;
}

/** The form that a placed patch shares with all other copies of the same one. */
export function sharedFormOf(placed: Patch): PatchForm | undefined {
  const drawn = drawnPatches.get(placed);
  if (drawn && !forms.has(drawn)) forms.set(drawn, new PatchForm(drawn, 'afresh'));
  return drawn && forms.get(drawn);
}

function movedShape(drawn: Patch, { placement }: Pose): Pick<Patch, 'mapping' | 'cartesian' | 'vertices'> {
  const { matrix, shift } = placement;
  return {
    mapping: { ...affineMapping(drawn.mapping, matrix, shift), box: undefined },
    cartesian: undefined,
    vertices: placedVertices(verticesOf(drawn), placement),
  };
}

export function placedVertices(vertices: Float64Array[], { matrix, shift }: Placement): Float64Array[] {
  return matrix.map((row, a) => combined(vertices, row, shift[a]));
}

function combined([x, y, z]: Float64Array[], [a, b, c]: number[], shift: number): Float64Array {
  const sum = new Float64Array(x.length);
  if (z) for (let n = 0; n < sum.length; n++) sum[n] = shift + a * x[n] + b * y[n] + c * z[n];
  else for (let n = 0; n < sum.length; n++) sum[n] = shift + a * x[n] + b * y[n];
  return sum;
}

const known = new WeakMap<Patch, Float64Array[]>();

/** Those of a Cartesian patch too. */
export function verticesOf(patch: Patch): Float64Array[] {
  const { layout, cartesian } = patch;
  const vertices =
    patch.vertices ??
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
