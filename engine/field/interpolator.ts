import { type Exchange, type OversetGrid, PointKind } from '../grid/overset-grid.ts';
import { exchangeStencil, MAX_STENCIL_POINTS, stencilPoints, stencilWeights } from '../grid/stencil.ts';
import { isExplicit } from '../grid/stencil-choice.ts';
import type { Runtime } from '../kernel/runtime.ts';
import { type Combination, Combinations } from './combinations.ts';
import { CoupledPoints } from './coupled-points.ts';
import type { Field } from './field.ts';
import { TensorStencils } from './tensor-stencils.ts';

/** Where grids line up, most weights vanish. */
const NEGLIGIBLE_WEIGHT = 1e-13;

const donors = new Int32Array(MAX_STENCIL_POINTS);
const products = new Float64Array(MAX_STENCIL_POINTS);

/** Like `donorStencil`, less the weights that vanish. A moving grid makes many in each step, and plain arrays are the cheapest. */
function interpolationRow(
  grid: OversetGrid,
  exchange: Exchange,
  n: number,
): Combination & { indices: number[] } {
  const { dimension, patches } = grid;
  const [donor, stencil] = [patches[exchange.donor], exchangeStencil(grid, exchange, n)];
  const count = stencilPoints(donors, donor, stencil.corner, stencil.width);
  stencilWeights(products, dimension, stencil);
  const [indices, weights]: number[][] = [[], []];
  for (let entry = 0; entry < count; entry++) {
    if (Math.abs(products[entry]) <= NEGLIGIBLE_WEIGHT) continue;
    indices.push(donor.offset + donors[entry]);
    weights.push(products[entry]);
  }
  return { target: patches[exchange.receiver].offset + exchange.points[n], indices, weights };
}

/** Each interpolation point in terms of its donors. */
export function* interpolationRows(grid: OversetGrid): Generator<Combination> {
  for (const exchange of grid.exchanges) {
    for (let n = 0; n < exchange.points.length; n++) yield interpolationRow(grid, exchange, n);
  }
}

/** Fills the interpolation points of a field. It is the only path by which data crosses between patches. */
export class Interpolator {
  readonly applyAll: (fields: Field[]) => void;
  readonly #alone: Field[] = [{ data: new Float64Array() }];
  readonly #whole: TensorStencils;
  readonly #sparse: Combinations;
  readonly #coupled: CoupledPoints;

  constructor(runtime: Runtime, grid: OversetGrid) {
    this.#whole = new TensorStencils(runtime, grid.dimension, grid.spec.interpolationWidth);
    this.#sparse = new Combinations(runtime, []);
    this.#coupled = new CoupledPoints(runtime);
    this.applyAll = runtime.timer.timed('interpolation', (fields: Field[]) => {
      this.#whole.apply(fields);
      for (const { data } of fields) {
        this.#sparse.apply(data);
        this.#coupled.apply(data);
      }
    });
    this.load(grid);
  }

  apply(values: Float64Array): void {
    this.#alone[0].data = values;
    this.applyAll(this.#alone);
  }

  /** Takes the exchanges of another grid, and keeps the kernels. */
  load(grid: OversetGrid): void {
    const { patches, exchanges } = grid;
    const sparse: Combination[] = [];
    const coupled: Combination[] = [];
    this.#whole.clear(exchanges.reduce((sum, { points }) => sum + points.length, 0));
    for (const exchange of exchanges) {
      const donor = patches[exchange.donor];
      const isSolved = (local: number): boolean => donor.mask[local] === PointKind.discretization;
      for (let n = 0; n < exchange.points.length; n++) {
        const { corner, width } = exchangeStencil(grid, exchange, n);
        if (isExplicit(donor, corner, width) && this.#whole.add(grid, exchange, n, NEGLIGIBLE_WEIGHT))
          continue;
        const row = interpolationRow(grid, exchange, n);
        (row.indices.every((index) => isSolved(index - donor.offset)) ? sparse : coupled).push(row);
      }
    }
    this.#sparse.load(sparse);
    this.#coupled.load(
      coupled,
      patches.some(({ pose }) => pose),
    );
  }
}
