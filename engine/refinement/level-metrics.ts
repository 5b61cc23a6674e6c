import type { Order } from '../field/differences.ts';
import { type Coefficient, cartesianMetrics, type PatchMetrics, traceMetrics } from '../field/metrics.ts';
import type { Part } from '../field/region.ts';
import { Resizable } from '../field/resizable.ts';
import { spanCount, traceSweep } from '../field/sweep.ts';
import type { Runtime } from '../kernel/runtime.ts';

export interface LevelMetrics {
  metrics: PatchMetrics;
  /** Brings them up to date with the level's points. */
  follow(): void;
}

/**
 * Metrics by differences of the level's own vertices, at all points of `whole`. Which terms are zero or constant
 * is learnt from the base, since kernels are traced before the level has any points.
 */
export function levelMetrics(runtime: Runtime, whole: Part, base: PatchMetrics, order: Order): LevelMetrics {
  const { patch } = whole;
  const offset = {
    get value(): number {
      return patch.offset;
    },
  };
  if (patch.cartesian)
    return { metrics: { ...cartesianMetrics(patch, patch.cartesian.spacing), offset }, follow: () => {} };

  const factor = patch.refinement?.factor ?? 1;
  const refined = (coefficient: Coefficient): Coefficient => {
    if (coefficient === 0) return 0;
    if (!('value' in coefficient)) return Resizable.reals(runtime.heap);
    return {
      get value(): number {
        return factor * coefficient.value;
      },
    };
  };
  const vertices = base.vertices.map(() => Resizable.reals(runtime.heap));
  const metrics: PatchMetrics = {
    strides: [],
    offset,
    vertices,
    gradients: base.gradients.map((row) => row.map(refined)),
    laplacians: base.laplacians.map(refined),
    orthogonal: base.orthogonal,
    motion: base.motion,
  };
  const terms = [...metrics.gradients.flat(), ...metrics.laplacians];
  const kernel = runtime.compile((tracer) =>
    traceSweep({ tracer, part: whole, metrics, order }, (at) => {
      const values = traceMetrics(at);
      for (const [n, term] of terms.entries()) if (term instanceof Resizable) at.storeLocal(term, values[n]);
    }),
  );
  const follow = (): void => {
    for (const [a, x] of (patch.vertices ?? []).entries()) vertices[a].reserve(x.length).set(x);
    for (const term of terms) if (term instanceof Resizable) term.reserve(patch.mask.length);
    kernel.runParallel(0, spanCount(whole), whole.points);
  };
  follow();
  return { metrics, follow };
}
