import { sequence, transposed } from '../arrays.ts';
import type { Patch } from '../grid/overset-grid.ts';
import { cofactors } from '../kernel/cofactors.ts';
import { add, divide, dot, multiply, negate, type Real } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { ArraySource, Cell } from '../kernel/tracer.ts';
import { firstDifference, type Order, secondDifference, weighted } from './differences.ts';
import { continueToGhosts } from './ghosts.ts';
import { PatchDeformation } from './patch-deformation.ts';
import { PatchMotion } from './patch-motion.ts';
import type { Point } from './point.ts';
import { forEachPoint, type Part } from './region.ts';
import { spanCount, traceSweep } from './sweep.ts';

/** Zero everywhere, the same everywhere, or one value for each local index. */
export type Coefficient = 0 | Readonly<Cell> | ArraySource<Float64Array>;

export function varies(coefficient: Coefficient): boolean {
  return coefficient !== 0 && !('value' in coefficient);
}

/** The geometry of a patch in terms of its index coordinates r, whose spacing is one. */
export interface PatchMetrics {
  /** Of the patch's layout. As cells they are one argument each, however often a kernel asks. */
  strides: Cell[];
  offset: Cell;
  /** Empty on a Cartesian patch. */
  vertices: ArraySource<Float64Array>[];
  /** dr_m / dx_a at [m][a]. */
  gradients: Coefficient[][];
  /** The Laplacian of r_m. */
  laplacians: Coefficient[];
  /** Whether grid lines cross at right angles, so that the Laplacian has no mixed differences. */
  orthogonal: boolean;
  /** A patch that moves has one of these. */
  motion?: PatchMotion;
  deformation?: PatchDeformation;
}

/** Differences of vertices carry round-off of about this relative size on fine grids. */
const ROUND_OFF = 1e-11;

function addressing({ layout, offset }: Patch): Pick<PatchMetrics, 'strides' | 'offset'> {
  return { strides: layout.strides.map((value) => ({ value })), offset: { value: offset } };
}

export function cartesianMetrics(patch: Patch, spacing: readonly number[]): PatchMetrics {
  const axes = sequence(patch.layout.dimension);
  return {
    ...addressing(patch),
    vertices: [],
    gradients: axes.map((m) => axes.map((a) => (m === a ? { value: 1 / spacing[m] } : 0))),
    laplacians: axes.map(() => 0),
    orthogonal: true,
  };
}

/**
 * Metrics from the same differences that act on fields, so that a linear field has an exact gradient and
 * no Laplacian on any grid. Terms that turn out to be zero or constant are not stored, unless the patch deforms.
 */
export function curvilinearMetrics(runtime: Runtime, whole: Part, order: Order): PatchMetrics {
  const { heap } = runtime;
  const { layout, vertices = [] } = whole.patch;
  const axes = sequence(layout.dimension);
  const gradients = axes.map(() => axes.map(() => heap.reals(layout.size)));
  const laplacians = axes.map(() => heap.reals(layout.size));
  const metrics = {
    ...addressing(whole.patch),
    vertices: vertices.map((x) => heap.reals(x)),
    gradients,
    laplacians,
    orthogonal: false,
  };

  const kernel = runtime.compile((tracer) =>
    traceSweep({ tracer, part: whole, metrics, order }, (at) => {
      const values = traceMetrics(at);
      for (const [n, array] of [...gradients.flat(), ...laplacians].entries())
        at.storeLocal(array, values[n]);
    }),
  );
  const update = (): void => {
    kernel.runParallel(0, spanCount(whole), whole.points);
    if (layout.ghosts === 1) return;
    for (const array of [...gradients.flat(), ...laplacians]) continueToGhosts(array, whole.patch, order + 1);
  };
  update();
  if (whole.patch.pose?.walls)
    return { ...metrics, deformation: new PatchDeformation(heap, whole.patch, metrics.vertices, update) };
  kernel.dispose();

  const everywhere = (holds: (index: number) => boolean): boolean => holdsOn(whole, holds);
  const product = (m: number, n: number, index: number): number =>
    axes.reduce((sum, a) => sum + gradients[m][a][index] * gradients[n][a][index], 0);
  const lengths = axes.map((m) => gradients[m][0].map((_, index) => Math.sqrt(product(m, m, index))));
  const simplest = (array: Float64Array, scale: (index: number) => number): Coefficient => {
    const near = (value: number): boolean =>
      everywhere((index) => Math.abs(array[index] - value) <= ROUND_OFF * scale(index));
    const value = array[layout.origin];
    const simple = near(0) ? 0 : near(value) ? { value } : undefined;
    if (simple !== undefined) heap.release(array);
    return simple ?? array;
  };
  const orthogonal = axes.every((m) =>
    sequence(m).every((n) =>
      everywhere(
        (index) => Math.abs(product(m, n, index)) <= ROUND_OFF * lengths[m][index] * lengths[n][index],
      ),
    ),
  );
  const simplified = gradients.map((row, m) =>
    row.map((array) => simplest(array, (index) => lengths[m][index])),
  );
  const motion = whole.patch.pose && new PatchMotion(runtime, whole.patch, metrics.vertices, simplified);
  return {
    ...metrics,
    motion,
    gradients: motion?.gradients ?? simplified,
    laplacians: laplacians.map((array, m) => simplest(array, (index) => lengths[m][index] ** 2)),
    orthogonal,
  };
}

function holdsOn(part: Part, holds: (local: number) => boolean): boolean {
  let all = true;
  forEachPoint([part], (index) => {
    all &&= holds(index - part.patch.offset);
  });
  return all;
}

/** The gradients row by row, then the Laplacians: lap r_m = -grad r_m . (g^pq x_pq). */
export function traceMetrics(at: Point): Real[] {
  const { axes, order } = at;
  const x = axes.map((a) => at.coordinate(a));
  const gradients = invert(axes.map((a) => axes.map((m) => weighted(1, firstDifference(order, x[a], m)))));
  const bending = axes.map((a) =>
    add(
      ...axes.flatMap((p) =>
        axes.map((q) => weighted(dot(gradients[p], gradients[q]), secondDifference(order, x[a], p, q))),
      ),
    ),
  );
  return [...gradients.flat(), ...gradients.map((row) => negate(dot(row, bending)))];
}

function invert(matrix: Real[][]): Real[][] {
  const minors = cofactors(matrix);
  const scale = divide(1, dot(matrix[0], minors[0]));
  return transposed(minors).map((row) => row.map((entry) => multiply(scale, entry)));
}
