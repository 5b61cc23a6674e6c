import type { ElementMesh } from '../../field/elements/mesh.ts';
import type { FaceNode } from '../../grid/elements/weights.ts';
import { plus, times } from '../../kernel/index-arithmetic.ts';
import { dot, multiply, subtract } from '../../kernel/real.ts';

/** Two faces whose normals differ by less than this angle make one smooth wall. */
const SAME_DIRECTION = 1e-3;

/** For each node, orthonormal directions in which the fluid may not move. An edge has two, and a corner three. */
function barredDirections(nodes: FaceNode[]): Map<number, number[][]> {
  const barred = new Map<number, number[][]>();
  for (const { index, area } of nodes) {
    const known = barred.get(index) ?? [];
    const rest = known.reduce((left, normal) => {
      const along = normal.reduce((sum, entry, a) => sum + entry * left[a], 0);
      return left.map((entry, a) => entry - along * normal[a]);
    }, area);
    const length = Math.hypot(...rest);
    if (length > SAME_DIRECTION * Math.hypot(...area))
      barred.set(index, [...known, rest.map((entry) => entry / length)]);
  }
  return barred;
}

/** Compiles what sets the normal part of a vector on slip walls: to that of a lattice field, or else to zero. */
export function compileSlip(
  mesh: ElementMesh,
  nodes: FaceNode[],
  given?: Float64Array,
): (vector: Float64Array) => void {
  if (nodes.length === 0) return () => {};
  const { runtime, axes, nodeOf } = mesh;
  const barred = barredDirections(nodes);
  const rows = mesh
    .entriesWhere((node) => barred.has(node))
    .flatMap((entry) => (barred.get(nodeOf[entry]) ?? []).map((normal) => ({ entry, normal })));
  const places = runtime.heap.indices(rows.flatMap(({ entry }) => [entry, nodeOf[entry]]));
  const normals = runtime.heap.reals(rows.flatMap(({ normal }) => normal));
  const target = { data: normals };
  const kernel = runtime.compile((k) =>
    k.loop(k.begin, k.end, (row) => {
      const [entry, node] = [0, 1].map((n) => k.indices(places).load(plus(times(row, 2), n)));
      const normal = axes.map((a) => k.reals(normals).load(plus(times(row, axes.length), a)));
      const at = axes.map((a) => plus(entry, times(k.index(mesh.length), a)));
      const vector = at.map(k.reals(target).load);
      const wanted = axes.map((a) =>
        given ? k.reals(given).load(plus(node, times(k.index(mesh.grid.size), a))) : 0,
      );
      const excess = subtract(dot(normal, vector), dot(normal, wanted));
      for (const a of axes) k.reals(target).store(at[a], subtract(vector[a], multiply(excess, normal[a])));
    }),
  );
  return (vector) => {
    target.data = vector;
    // The rows of an edge's node read each other's results.
    kernel.run(0, rows.length);
  };
}
