// Weak operators on element arrays. A result at the nodes is each element's own part, not yet summed over copies.

import { transposed } from '../../arrays.ts';
import type { Matrix } from '../../grid/elements/rules.ts';
import type { Index } from '../../kernel/index-arithmetic.ts';
import { add, dot, multiply } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { type Batch, LANES, scaled, type View } from './batch.ts';
import { type ElementGeometry, quotientOrZero } from './geometry.ts';
import type { Transfer } from './mesh.ts';

/** weights.mass B + weights.stiffness A, where A is the weak form of minus the Laplacian. */
export class HelmholtzOperator {
  readonly weights = { mass: { value: 0 }, stiffness: { value: 0 } } satisfies Record<string, Cell>;
  /** On each component of a vector. */
  readonly apply: Transfer;
  /** Of A, summed over copies, without the mixed terms. */
  readonly stiffnessDiagonal: Float64Array;

  constructor({ mesh, nodes }: ElementGeometry) {
    const { axes, points, sizes } = mesh;
    const pairs = axes.flatMap((m) => axes.slice(0, m + 1).map((n) => [m, n]));
    const factors = mesh.array(pairs.length);
    /** The mass times grad r_m . grad r_n. */
    const factor = (batch: Batch, m: number, n: number): View =>
      m < n ? factor(batch, n, m) : batch.view(factors, points, (m * (m + 1)) / 2 + n);
    const back = transposed(nodes.slopes);
    this.stiffnessDiagonal = mesh.array();
    mesh.compile(5, (batch) => {
      batch.each(points, (at) => {
        const [normals, mass] = [nodes.normals(batch, at), batch.view(nodes.mass, points).load(at)];
        for (const [m, n] of pairs)
          factor(batch, m, n).store(at, quotientOrZero(dot(normals[m], normals[n]), mass));
      });
      const squares = back.map((row) => row.map((entry) => entry * entry));
      for (const m of axes)
        batch.along(
          m,
          squares,
          sizes,
          factor(batch, m, m).load,
          batch.view(this.stiffnessDiagonal, points).add,
        );
    })();
    mesh.sumCopies(this.stiffnessDiagonal);
    this.apply = mesh.compileMap(4 * axes.length, (batch, result, argument) => {
      const { tracer } = batch;
      const slopes = batch.temporaries(axes.length);
      tracer.loop(0, axes.length, (component) => {
        const [u, out] = [argument, result].map((array) => batch.view(array, points, component));
        for (const m of axes) nodes.differentiate(batch, m, u.load, slopes[m].store);
        batch.each(points, (at) => {
          const gradient = slopes.map(({ load }) => multiply(tracer.real(this.weights.stiffness), load(at)));
          const fluxes = axes.map((m) =>
            dot(
              axes.map((n) => factor(batch, m, n).load(at)),
              gradient,
            ),
          );
          out.store(
            at,
            multiply(tracer.real(this.weights.mass), batch.view(nodes.mass, points).load(at), u.load(at)),
          );
          for (const m of axes) slopes[m].store(at, fluxes[m]);
        });
        for (const m of axes) batch.along(m, back, sizes, slopes[m].load, out.add);
      });
    });
  }
}

/** D: from a vector at the nodes to its divergence at the Gauss points, times their mass. */
export function compileDivergence({ mesh, gauss }: ElementGeometry): Transfer {
  const { axes } = mesh;
  return mesh.compileMap(axes.length ** 3, (batch, result, argument) => {
    const out = batch.view(result, gauss.points);
    batch.each(gauss.points, (at) => out.store(at, 0));
    batch.tracer.loop(0, axes.length, (a) => {
      const { load } = batch.view(argument, mesh.points, a);
      for (const m of axes)
        gauss.differentiate(batch, m, load, (at, slope) =>
          out.add(at, multiply(gauss.normal(batch, m, a)(at), slope)),
        );
    });
  });
}

/** The transpose of D, which is the weak form of minus the gradient. */
export function compileWeakGradient({ mesh, gauss }: ElementGeometry): Transfer {
  const { axes } = mesh;
  return mesh.compileMap(axes.length ** 3, (batch, result, argument) =>
    batch.tracer.loop(0, axes.length, (a) => {
      const out = batch.view(result, mesh.points, a);
      for (const m of axes) {
        const source = scaled(batch.view(argument, gauss.points).load, gauss.normal(batch, m, a));
        batch.tensor(gauss.derivative(m).map(transposed), source, m === 0 ? out.store : out.add);
      }
    }),
  );
}

/** From one component at the nodes to its gradient there, which jumps between elements. */
export function compileGradient({ mesh, nodes }: ElementGeometry): Transfer {
  const { axes, points } = mesh;
  return mesh.compileMap(axes.length, (batch, result, argument) => {
    const slopes = batch.temporaries(axes.length);
    for (const m of axes) nodes.differentiate(batch, m, batch.view(argument, points).load, slopes[m].store);
    batch.tracer.loop(0, axes.length, (a: Index) =>
      batch.each(points, (at) => {
        const sum = add(...axes.map((m) => multiply(nodes.normal(batch, m, a)(at), slopes[m].load(at))));
        batch.view(result, points, a).store(at, quotientOrZero(sum, batch.view(nodes.mass, points).load(at)));
      }),
    );
  });
}

/** Applies one matrix along every axis, from each component of `source` to that of `target`. */
export function compileTensor(
  { mesh }: ElementGeometry,
  matrix: Matrix,
  target: Float64Array,
  source: Float64Array,
): () => void {
  const { axes, batches } = mesh;
  const [to, from] = [matrix.length, matrix[0].length].map((count) => count ** axes.length);
  const components = source.length / (batches * from * LANES);
  return mesh.compile(
    axes.length * components,
    (batch) =>
      batch.tracer.loop(0, components, (n) =>
        batch.tensor(
          axes.map(() => matrix),
          batch.view(source, from, n).load,
          batch.view(target, to, n).store,
        ),
      ),
    Math.max(to, mesh.points),
  );
}
