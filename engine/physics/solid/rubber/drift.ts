import { sequence } from '../../../arrays.ts';
import type { Field } from '../../../field/field.ts';
import type { Point } from '../../../field/point.ts';
import type { Space, Sweep } from '../../../field/space.ts';
import { periodicShifts } from '../../../grid/periodicity.ts';
import { volumeWeights } from '../../../grid/quadrature.ts';
import { dot, multiply, negate, type Real } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import { DenseLu } from '../../../linear/dense.ts';
import type { Vector } from '../tensors.ts';

/** Takes from each of some vector fields the rigid motion that fits it best. */
export function compileDriftRemoval(space: Space, vectors: Field[][]): Sweep {
  const { axes } = space;
  const volumes = { data: space.runtime.heap.reals(volumeWeights(space.grid)) };
  const integrals = (count: number, terms: (at: Point) => Real[]): (() => Float64Array) =>
    space.reduce(space.used(), Array(count).fill('add'), (at) =>
      terms(at).map((term) => multiply(at.value(volumes), term)),
    );
  const [volume, ...moments] = integrals(axes.length + 1, (at) => [1, ...at.position])();
  const centre = moments.map((moment) => moment / volume);
  // A body that repeats can turn only in a plane that none of its periods reaches into.
  const periods = periodicShifts(space.grid.patches.map(({ mapping }) => mapping));
  const planes = axes
    .flatMap((a) => sequence(a).map((b) => [a, b]))
    .filter((plane) =>
      periods.every((period) => plane.every((a) => Math.abs(period[a]) <= 1e-9 * Math.hypot(...period))),
    );
  const count = axes.length + planes.length;
  const motions = (at: Point): Vector[] => {
    const arm = differenceOf(
      at.position,
      centre.map((x) => at.uniform(x)),
    );
    return [
      ...axes.map((a) => axes.map((c) => Number(c === a))),
      ...planes.map(([a, b]) => axes.map((c) => (c === a ? arm[b] : c === b ? negate(arm[a]) : 0))),
    ];
  };
  const products = integrals(count * count, (at) =>
    motions(at).flatMap((one) => motions(at).map((other) => dot(one, other))),
  );
  const inertia = new DenseLu(products().slice());
  const amounts = sequence(count).map(() => ({ value: 0 }));
  const removals = vectors.map((fields) => ({
    fields,
    measure: integrals(count, (at) => motions(at).map((motion) => dot(motion, at.values(fields)))),
    subtract: space.sweep(space.everywhere(), (at) => {
      const drift = sumOf(...motions(at).map((motion, n) => scaled(at.uniform(amounts[n]), motion)));
      at.storeAll(fields, differenceOf(at.values(fields), drift));
    }),
  }));
  return () => {
    for (const { fields, measure, subtract } of removals) {
      for (const field of fields) space.interpolate(field);
      const fit = inertia.solve(measure());
      for (let n = 0; n < count; n++) amounts[n].value = fit[n];
      subtract();
    }
  };
}
