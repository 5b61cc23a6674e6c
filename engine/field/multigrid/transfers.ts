import { sequence } from '../../arrays.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import type { Patch } from '../../grid/overset-grid.ts';
import { add, divide, max } from '../../kernel/real.ts';
import type { Field } from '../field.ts';
import type { Region } from '../region.ts';
import type { Space, Sweep } from '../space.ts';
import { inSequence } from '../sweep.ts';
import type { AxisCoarsening } from './coarse-patch.ts';
import { type AxisWeights, compileResampling } from './resampler.ts';

const ROUNDING = 1e-9;

/** Moves fields between two levels, patch by patch. */
export class Transfers {
  /** Must follow a change of either grid. */
  readonly update: Sweep;
  readonly #fine: Space;
  readonly #coarse: Space;
  readonly #axes: AxisCoarsening[][];
  /** At each coarse point, the weight of the fine points in use that its average covers. */
  readonly #coverage: Field;

  constructor(fine: Space, coarse: Space, axes: AxisCoarsening[][]) {
    this.#fine = fine;
    this.#coarse = coarse;
    this.#axes = axes;
    this.#coverage = coarse.field();
    const used = { data: fine.scratch(1) };
    this.update = inSequence([
      () => used.data.fill(0),
      fine.sweep(fine.used(), (at) => at.store(used, 1)),
      () => fine.periodicCopies.apply(used.data),
      this.#compileAverage(used, this.#coverage, coarse.interior(), false),
    ]);
    this.update();
  }

  /** Full weighting. The source must be zero where it is unused, and interpolated. */
  compileRestriction(source: Field, target: Field, region: Region): Sweep {
    return this.#compileAverage(source, target, region, true);
  }

  /** Adds the source, interpolated linearly, to the target. */
  compileProlongation(source: Field, target: Field, region: Region): Sweep {
    return inSequence(
      region.map((part) => {
        const number = this.#fine.grid.patches.indexOf(part.patch);
        const axes = this.#axes[number].map((axis, m) => linearWeights(axis, part.patch.layout.cells[m]));
        const setting = { source, from: this.#coarse.grid.patches[number], part, axes };
        return compileResampling(this.#fine.runtime, setting, (k, index, value) =>
          k.reals(target).store(index, add(k.reals(target).load(index), value)),
        );
      }),
    );
  }

  #compileAverage(source: Field, target: Field, region: Region, normalised: boolean): Sweep {
    return inSequence(
      region.map((part) => {
        const number = this.#coarse.grid.patches.indexOf(part.patch);
        const from = this.#fine.grid.patches[number];
        const axes = this.#axes[number].map((axis, m) => hatWeights(axis, from, m));
        return compileResampling(this.#fine.runtime, { source, from, part, axes }, (k, index, sum) =>
          k
            .reals(target)
            .store(index, normalised ? divide(sum, max(k.reals(this.#coverage).load(index), ROUNDING)) : sum),
        );
      }),
    );
  }
}

function linearWeights({ ratio, before, cells }: AxisCoarsening, fineCells: number): AxisWeights {
  return sequence(fineCells + 1).map((index) => {
    const place = before + index / ratio;
    const first = Math.min(cells - 1, Math.floor(place + ROUNDING));
    return { first, weights: [1 - (place - first), place - first] };
  });
}

/** The transpose of `linearWeights`, in which a point on a boundary stands for half a cell. */
function hatWeights({ ratio, before, cells }: AxisCoarsening, fine: Patch, m: number): AxisWeights {
  const fineCells = fine.layout.cells[m];
  const reach = isPeriodic(fine.faces, m) ? 1 : 0;
  const clamp = (index: number): number => Math.max(-reach, Math.min(fineCells + reach, index));
  const isOnBoundary = (index: number): boolean =>
    [0, 1].some((side) => index === side * fineCells && fine.faces[2 * m + side].kind === 'boundary');
  return sequence(cells + 1).map((coarseIndex) => {
    const centre = ratio * (coarseIndex - before);
    const first = clamp(Math.ceil(centre - ratio + ROUNDING));
    const last = clamp(Math.floor(centre + ratio - ROUNDING));
    const weights = sequence(last - first + 1).map(
      (n) => Math.max(0, 1 - Math.abs(first + n - centre) / ratio) * (isOnBoundary(first + n) ? 0.5 : 1),
    );
    return { first, weights };
  });
}
