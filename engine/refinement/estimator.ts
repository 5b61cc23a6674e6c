import { along, type Field, type Samples } from '../field/field.ts';
import type { Point } from '../field/point.ts';
import { outward, type Region, SPAN_FIELDS } from '../field/region.ts';
import type { Sweep } from '../field/space.ts';
import { inSequence } from '../field/sweep.ts';
import { abs, add, divide, multiply, type Real, subtract } from '../kernel/real.ts';
import type { Level } from './level.ts';
import type { RefinedSpace } from './refined-space.ts';
import { RunList } from './run-list.ts';
import { RunSet } from './run-set.ts';

/** Of the mean of its neighbours, in a point's smoothed estimate. */
const RELAXATION = 0.5;

/** What the estimate is made from. */
export interface Indicator {
  /** Each must be complete, ghosts included, once `prepare` has run. */
  fields: Field[];
  /** A size for each field. One that is the plain number Infinity leaves the field out. */
  scales(at: Point): Real[];
  /** An error that differences do not show. */
  extra(at: Point): Real;
  prepare: Sweep;
}

/**
 * e = sum over fields u of (c1 |D0 u| + c2 |D+ D- u|) / scale, averaged over the axes, plus c3 times the model's own
 * estimate. The differences are undivided. It is found on every level but the finest, which nothing refines.
 */
export class Estimator {
  readonly estimate: Sweep;
  readonly #error: Field;
  readonly #used: Region;

  constructor(space: RefinedSpace, indicator: Indicator) {
    const { weights, levels, smoothingSweeps } = space.spec;
    const refinable = (region: Region): Region =>
      region.filter(({ patch }) => (patch.refinement?.level ?? 0) < levels);
    const interior = refinable(space.interior());
    const [error, rough] = [space.field(), space.field()];
    const measure = space.sweep(interior, (at) => {
      const scales = indicator.scales(at);
      const terms = indicator.fields.map((field, n) =>
        scales[n] === Infinity ? 0 : divide(roughnessOf(at, at.samples(field), weights), scales[n]),
      );
      at.store(error, add(...terms, multiply(at.uniform(weights.model), indicator.extra(at))));
    });
    const spread = (): void => space.interpolateUpTo(error, levels - 1);
    const mirror = space.sweep(refinable(space.onFaces(space.faces)), (at) =>
      at.store(error, at.value(error, outward(at.face, -1)), outward(at.face)),
    );
    const relax = space.sweep(interior, (at) => {
      const around = at.axes.flatMap((axis) => [-1, 1].map((step) => at.value(error, along(axis, step))));
      const mean = multiply(1 / around.length, add(...around));
      at.store(rough, add(multiply(1 - RELAXATION, at.value(error)), multiply(RELAXATION, mean)));
    });
    const accept = space.sweep(interior, (at) => at.store(error, at.value(rough)));
    const smooth = inSequence([mirror, relax, accept, spread]);
    this.estimate = inSequence([indicator.prepare, measure, spread, ...Array(smoothingSweeps).fill(smooth)]);
    this.#error = error;
    this.#used = refinable(space.used());
  }

  /** The vertices under a level at which the last estimate is above the tolerance. */
  tagsUnder({ parent: { patch } }: Level, tolerance: number): RunSet {
    const tags = new RunList();
    const error = this.#error.data;
    const spans = this.#used.find((part) => part.patch === patch)?.spans ?? [];
    for (let span = 0; span < spans.length; span += SPAN_FIELDS) {
      const start = patch.offset + spans[span];
      const [end, shift] = [start + spans[span + 1], spans[span + 2] - start];
      for (let point = start; point < end; point++) {
        if (!(error[point] > tolerance)) continue;
        const first = point;
        while (point + 1 < end && error[point + 1] > tolerance) point++;
        tags.add(first + shift, point + shift, spans[span + 3], spans[span + 4]);
      }
    }
    return new RunSet(patch.layout.dimension, tags);
  }
}

function roughnessOf(at: Point, u: Samples, weights: { slope: number; curvature: number }): Real {
  const terms = at.axes.map((axis) => {
    const [behind, here, ahead] = [-1, 0, 1].map((step) => u(along(axis, step)));
    return add(
      multiply(at.uniform(weights.slope / 2), abs(subtract(ahead, behind))),
      multiply(at.uniform(weights.curvature), abs(subtract(subtract(ahead, here), subtract(here, behind)))),
    );
  });
  return multiply(1 / terms.length, add(...terms));
}
