import { type Block, type BlockTree, createBlockTree, leavesNear } from './block-tree.ts';
import { type Bounds, emptyBounds, includePoint } from './bounds.ts';
import type { Mapping } from './mapping.ts';
import { solveSmall } from './matrix.ts';
import { NewtonInverse } from './newton.ts';

/**
 * Writes the r of a position. It is sure to succeed only within the mapped region and just outside it. A `rough`
 * answer is good to about a ten-thousandth of a cell, and any other to rounding error.
 */
export type Inverse = (r: Float64Array, x: Float64Array, rough?: boolean) => boolean;

/** A block of cells, in the frame of the grid lines at its middle. */
interface Frame {
  r: number[];
  x: number[];
  /** dr_m / dx_a at 3 * a + m. */
  slopes: number[];
  /** Of the block, in the r that these predict. It stays tight where cells are thin and slanted. */
  bounds: number[];
}

/** A block bulges between its samples by at most this fraction of its extent. */
const BULGE = 0.15;
/** In cells. Convergence is quadratic, so a step this small leaves an error of about its square. */
const LAST_STEP = { exact: 1e-7, rough: 0.03 };
const INSIDE = 1e-9;
/** The search starts from the last root if that predicts one within so many cells. */
const NEARBY = 3;

/**
 * The closed form if there is one, or else a search. `cells` is a grid fine enough to resolve the mapping. To start
 * from the last root is quicker along a row of points. Starting afresh, no bit of an answer depends on earlier ones.
 */
export function createInverse(
  mapping: Mapping,
  cells: readonly number[],
  start: 'last-root' | 'afresh' = 'last-root',
): Inverse {
  if (mapping.invert) return mapping.invert.bind(mapping);
  let search: InverseSearch | undefined;
  return (r, x, rough) => {
    search ??= new InverseSearch(mapping, cells);
    const lastStep = rough ? LAST_STEP.rough : LAST_STEP.exact;
    return (start === 'last-root' && search.fromLastRoot(r, x, lastStep)) || search.afresh(r, x, lastStep);
  };
}

function withBulge(bounds: Bounds): Bounds {
  for (let a = 0; a < 3; a++) {
    const margin = BULGE * (bounds[a + 3] - bounds[a]);
    bounds[a] -= margin;
    bounds[a + 3] += margin;
  }
  return bounds;
}

/** Newton's method from the last root if that is near, and else from each block of cells that may hold the point. */
class InverseSearch {
  private readonly mapping: Mapping;
  private readonly cells: readonly number[];
  private readonly newton: NewtonInverse;
  private readonly tree: BlockTree;
  private readonly frames = new Map<Block, Frame>();
  private readonly region = new Float64Array(6);
  private readonly r = new Float64Array(3);
  private readonly x = new Float64Array(3);

  constructor(mapping: Mapping, cells: readonly number[]) {
    this.mapping = mapping;
    this.cells = cells;
    this.newton = new NewtonInverse(mapping, cells);
    const last = [cells[0], cells[1], mapping.dimension === 3 ? cells[2] : 0] as const;
    this.tree = createBlockTree({ first: [0, 0, 0], last }, (leaf) => this.boundsOf(leaf, (x) => x));
  }

  fromLastRoot(r: Float64Array, x: Float64Array, lastStep: number): boolean {
    const { newton } = this;
    if (!(newton.predict(x, NEARBY) && newton.converge(x, lastStep) && newton.excess() < INSIDE))
      return false;
    for (let m = 0; m < this.mapping.dimension; m++) r[m] = newton.guess[m];
    return true;
  }

  afresh(r: Float64Array, x: Float64Array, lastStep: number): boolean {
    const { newton, region } = this;
    const { dimension } = this.mapping;
    for (let a = 0; a < dimension; a++) region[a] = region[a + 3] = x[a];
    // Beside a thin body, a root outside the cube may hide a true one on the other side.
    let leastExcess = Infinity;
    for (const leaf of leavesNear(this.tree, region, dimension)) {
      if (!this.startIn(leaf, x) || !newton.converge(x, lastStep)) continue;
      const excess = newton.excess();
      if (excess >= leastExcess) continue;
      leastExcess = excess;
      for (let m = 0; m < dimension; m++) r[m] = newton.guess[m];
      if (excess < INSIDE) break;
    }
    return leastExcess < Infinity;
  }

  /** Whether a block may hold x. If so, it sets the guess to the likeliest point of the block. */
  private startIn(leaf: Block, x: Float64Array): boolean {
    const frame = this.frames.get(leaf) ?? this.frameOf(leaf);
    const predicted = this.predict(frame, x);
    for (let m = 0; m < this.mapping.dimension; m++) {
      if (predicted[m] < frame.bounds[m] || predicted[m] > frame.bounds[m + 3]) return false;
      const index = Math.max(leaf.first[m], Math.min(leaf.last[m], predicted[m] * this.cells[m]));
      this.newton.guess[m] = index / this.cells[m];
    }
    return true;
  }

  private predict({ r, x: middle, slopes }: Frame, x: Float64Array): Float64Array {
    const { dimension } = this.mapping;
    for (let m = 0; m < dimension; m++) {
      let sum = r[m];
      for (let a = 0; a < dimension; a++) sum += slopes[3 * a + m] * (x[a] - middle[a]);
      this.r[m] = sum;
    }
    return this.r;
  }

  private frameOf(leaf: Block): Frame {
    const { dimension } = this.mapping;
    const r = Float64Array.from(
      leaf.first,
      (first, m) => (first + leaf.last[m]) / (2 * (this.cells[m] || 1)),
    );
    const jacobian = new Float64Array(9);
    this.mapping.evaluate(this.x, r, jacobian);
    const frame: Frame = { r: [...r], x: [...this.x], slopes: [], bounds: [] };
    for (let a = 0; a < dimension; a++) {
      solveSmall(r, jacobian, Float64Array.of(+(a === 0), +(a === 1), +(a === 2)), dimension);
      frame.slopes.push(...r);
    }
    frame.bounds = [...this.boundsOf(leaf, (x) => this.predict(frame, x))];
    this.frames.set(leaf, frame);
    return frame;
  }

  /** Of the corners and midpoints of a block, in some coordinates. */
  private boundsOf({ first, last }: Block, coordinates: (x: Float64Array) => Float64Array): Bounds {
    const { mapping, cells, r, x } = this;
    const bounds = emptyBounds();
    for (let sample = mapping.dimension === 3 ? 26 : 8; sample >= 0; sample--) {
      for (let m = 0, digits = sample; m < mapping.dimension; m++, digits = (digits / 3) | 0)
        r[m] = (first[m] + ((digits % 3) / 2) * (last[m] - first[m])) / cells[m];
      mapping.evaluate(x, r);
      includePoint(bounds, coordinates(x));
    }
    return withBulge(bounds);
  }
}
