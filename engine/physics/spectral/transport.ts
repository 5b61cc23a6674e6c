import { transposed } from '../../arrays.ts';
import type { Batch, Sink, Source } from '../../field/elements/batch.ts';
import { Quadrature } from '../../field/elements/geometry.ts';
import type { Launch, Transfer } from '../../field/elements/mesh.ts';
import type { Field } from '../../field/field.ts';
import { derivativeMatrix, gaussRule } from '../../grid/elements/rules.ts';
import { dot, multiply } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { SpectralSetting } from './setting.ts';

/** The weak form of u . grad phi, for a velocity u that is a weighted sum of levels. */
interface Transport {
  /** Takes up the present weights. */
  findCarrier: Launch;
  /** From each component of phi to each element's own part of the result. */
  convect: Transfer;
}

/**
 * The nodes' own quadrature misses part of this triple product, and where the flow is strained that part grows unless
 * viscosity damps it. Dealiasing integrates it exactly, on half as many points again along each axis.
 */
export function compileTransport(
  { spec, space }: SpectralSetting,
  levels: Field[],
  weights: Cell[],
): Transport {
  const { mesh, geometry, axes } = space;
  const quadrature = spec.dealiased
    ? new Quadrature(mesh, gaussRule(Math.ceil((3 * mesh.grid.degree + 1) / 2)))
    : geometry.nodes;
  const { points, rule, values } = quadrature;
  const [slopes, sizes] = [derivativeMatrix(rule.nodes, rule.nodes), axes.map(() => rule.nodes.length)];
  const passes = (axes.length * points * (spec.dealiased ? 3 : 1)) / mesh.points;
  // The mass times u . grad r_m.
  const carrier = mesh.array(axes.length, points);
  const interpolate = (batch: Batch, source: Source, sink: Sink): void =>
    spec.dealiased
      ? batch.tensor(
          axes.map(() => values),
          source,
          sink,
        )
      : batch.each(points, (at) => sink(at, source(at)));
  const findCarrier = mesh.compile(
    passes,
    (batch) => {
      const shares = weights.map((cell) => batch.tracer.real(cell));
      batch.tracer.loop(0, axes.length, (a) => {
        const velocity: Source = (at) =>
          dot(
            shares,
            levels.map((level) => batch.view(level, mesh.points, a).load(at)),
          );
        interpolate(batch, velocity, batch.view(carrier, points, a).store);
      });
      const views = batch.views(carrier, points, axes.length);
      batch.each(points, (at) => {
        const u = views.map(({ load }) => load(at));
        const along = quadrature.normals(batch, at).map((normal) => dot(normal, u));
        for (const m of axes) views[m].store(at, along[m]);
      });
    },
    points,
  );
  const convect = mesh.compileMap(
    axes.length * passes,
    (batch, result, argument) => {
      const finer = spec.dealiased ? batch.temporaries(2) : undefined;
      batch.tracer.loop(0, axes.length, (a) => {
        const own = [argument, result].map((array) => batch.view(array, mesh.points, a));
        const [phi, out] = finer ?? own;
        if (finer) interpolate(batch, own[0].load, phi.store);
        for (const m of axes) {
          const [speed, sink] = [batch.view(carrier, points, m).load, m === 0 ? out.store : out.add];
          batch.along(m, slopes, sizes, phi.load, (at, slope) => sink(at, multiply(speed(at), slope)));
        }
        if (finer)
          batch.tensor(
            axes.map(() => transposed(values)),
            out.load,
            own[1].store,
          );
      });
    },
    points,
  );
  return { findCarrier, convect };
}
