import { LANES } from '../../field/elements/batch.ts';
import type { ElementSpace } from '../../field/elements/element-space.ts';
import { quotientOrZero } from '../../field/elements/geometry.ts';
import { plus } from '../../kernel/index-arithmetic.ts';
import { abs, add, dot, multiply } from '../../kernel/real.ts';

export interface FlowSize {
  /** The Courant number of a step of one, on the spacing of the nodes. */
  crossingRate: number;
  /** The root of the integral of the squared velocity. */
  norm: number;
}

/** For each axis and each entry of a batch, one over the spacing of the nodes there. */
function inverseSpacings({ mesh, axes }: ElementSpace): number[] {
  const { nodes } = mesh.grid.rule;
  const along = nodes.map((_, n) => {
    const [before, after] = [Math.max(0, n - 1), Math.min(nodes.length - 1, n + 1)];
    return (after - before) / (nodes[after] - nodes[before]);
  });
  return axes.flatMap((m) =>
    Array.from(
      { length: mesh.points * LANES },
      (_, entry) => along[Math.floor(entry / LANES / nodes.length ** m) % nodes.length],
    ),
  );
}

/** Compiles the sizes of a velocity. The result is reused. */
export function compileGauge(space: ElementSpace): (velocity: Float64Array) => FlowSize {
  const { mesh, geometry, axes, runtime } = space;
  const { points, batches } = mesh;
  const spacings = runtime.heap.reals(inverseSpacings(space));
  const partials = runtime.heap.reals(2 * batches);
  const measure = mesh.compileMap(axes.length, (batch, result, argument) => {
    const { tracer } = batch;
    const [fastest, squares] = [tracer.variable(), tracer.variable()];
    batch.each(points, (at) => {
      const u = axes.map((a) => batch.view(argument, points, a).load(at));
      const mass = batch.view(geometry.nodes.mass, points).load(at);
      const rates = geometry.nodes
        .normals(batch, at)
        .map((normal, m) =>
          multiply(abs(dot(normal, u)), tracer.reals(spacings).load(plus(at, m * points * LANES))),
        );
      fastest.raise(quotientOrZero(add(...rates), mass));
      squares.add(multiply(mass, dot(u, u)));
    });
    tracer.reals(result).store(batch.number, fastest.get());
    tracer.reals(result).store(plus(batch.number, tracer.index(batches)), squares.get());
  });
  const size = { crossingRate: 0, norm: 0 };
  return (velocity) => {
    measure(partials, velocity);
    let [fastest, squares] = [0, 0];
    for (let n = 0; n < batches; n++) {
      fastest = Math.max(fastest, partials[n]);
      squares += partials[batches + n];
    }
    size.crossingRate = fastest;
    size.norm = Math.sqrt(squares);
    return size;
  };
}
