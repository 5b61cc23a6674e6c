import { sequence } from '../../arrays.ts';
import {
  AMOUNTS_PER_STENCIL,
  type Centring,
  type DonorFinder,
  Place,
  SiteExchanges,
} from '../../grid/cells/site-exchanges.ts';
import { type Index, plus, times } from '../../kernel/index-arithmetic.ts';
import { add, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import { Resizable } from '../resizable.ts';
import type { StaggeredSpace } from './staggered-space.ts';

/** Of the points at -1, 0 and 1, in the parabola through them. */
function quadraticWeights(offset: Real): Real[] {
  const [half, square] = [multiply(0.5, offset), multiply(offset, offset)];
  return [subtract(multiply(0.5, square), half), subtract(1, square), add(multiply(0.5, square), half)];
}

/**
 * Fills the interpolated cells of a field, or the interpolated faces of a velocity. The donors' periodic images, and
 * their ghosts beyond poles, must be filled first. It follows a moving grid.
 */
export class SiteInterpolator {
  readonly exchanges: SiteExchanges;
  readonly apply: (values: Float64Array) => void;

  /** `receivers` are patches, by default all. */
  constructor(cells: StaggeredSpace, centring: Centring, find: DonorFinder, receivers?: number[]) {
    const { runtime, axes } = cells.space;
    const exchanges = new SiteExchanges(cells.frames, centring, find, receivers);
    const { terms, placesPerRow, amountsPerRow } = exchanges;
    const [places, amounts] = [Resizable.indices(runtime.heap), Resizable.reals(runtime.heap)];
    const field = { data: amounts.data };
    const kernel = runtime.compile((k) =>
      k.loop(k.begin, k.end, (row) => {
        const place = (n: number): Index => k.indices(places).load(plus(times(row, placesPerRow), n));
        const amount = (n: number): Real => k.reals(amounts).load(plus(times(row, amountsPerRow), n));
        const strides = [1, place(Place.secondStride), place(Place.thirdStride)];
        const stencils = sequence(terms).map((term) => {
          const first = 1 + term * AMOUNTS_PER_STENCIL;
          const sum = (m: number, middle: Index): Real =>
            m < 0
              ? k.reals(field).load(middle)
              : dot(
                  quadraticWeights(amount(first + 1 + m)),
                  [-1, 0, 1].map((step) => sum(m - 1, plus(middle, times(strides[m], step)))),
                );
          return multiply(amount(first), sum(axes.length - 1, place(Place.middles + term)));
        });
        k.reals(field).store(place(Place.target), add(amount(0), ...stencils));
      }),
    );
    let version = -1;
    const connect = runtime.timer.timed('moving grids', () => {
      version = cells.version;
      exchanges.connect(cells.space.grid);
      const { count } = exchanges;
      places.reserve(count * placesPerRow).set(exchanges.places.subarray(0, count * placesPerRow));
      amounts.reserve(count * amountsPerRow).set(exchanges.amounts.subarray(0, count * amountsPerRow));
    });
    const interpolate = runtime.timer.timed('interpolation', () =>
      kernel.runParallel(0, exchanges.count, (exchanges.count * terms * 3 ** axes.length) / 8),
    );
    this.exchanges = exchanges;
    this.apply = (values) => {
      if (version !== cells.version) connect();
      field.data = values;
      interpolate();
    };
    connect();
  }
}
