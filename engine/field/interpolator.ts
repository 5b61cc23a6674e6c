import { type Exchange, type OversetGrid, PointKind, type WeightedPoints } from '../grid/overset-grid.ts';
import { donorStencil, MAX_STENCIL_POINTS, stencilPoints } from '../grid/stencil.ts';
import type { Runtime } from '../kernel/runtime.ts';
import { type Combination, Combinations } from './combinations.ts';
import { CoupledPoints } from './coupled-points.ts';
import type { Field } from './field.ts';
import { TensorStencils } from './tensor-stencils.ts';

/** Where grids line up, most weights vanish. */
const NEGLIGIBLE_WEIGHT = 1e-13;

function interpolationRow(grid: OversetGrid, exchange: Exchange, n: number): Combination & WeightedPoints {
  const { indices, weights } = donorStencil(grid, exchange, n);
  const target = grid.patches[exchange.receiver].offset + exchange.points[n];
  const counts = (_: number, entry: number): boolean => Math.abs(weights[entry]) > NEGLIGIBLE_WEIGHT;
  return weights.every(counts)
    ? { target, indices, weights }
    : { target, indices: indices.filter(counts), weights: weights.filter(counts) };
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
    const { dimension, patches, exchanges } = grid;
    const sparse: Combination[] = [];
    const coupled: Combination[] = [];
    const [donors, corner] = [new Int32Array(MAX_STENCIL_POINTS), new Int32Array(3)];
    this.#whole.clear(exchanges.reduce((sum, { points }) => sum + points.length, 0));
    for (const exchange of exchanges) {
      const donor = patches[exchange.donor];
      const isSolved = (local: number): boolean => donor.mask[local] === PointKind.discretization;
      for (let n = 0; n < exchange.points.length; n++) {
        for (let m = 0; m < dimension; m++) corner[m] = exchange.corners[n * dimension + m];
        let unchecked = stencilPoints(donors, donor, corner, exchange.widths[n]);
        while (unchecked > 0 && isSolved(donors[unchecked - 1])) unchecked--;
        if (unchecked === 0 && this.#whole.add(grid, exchange, n, NEGLIGIBLE_WEIGHT)) continue;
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
