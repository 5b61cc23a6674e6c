import { indexAlong, wrapIndex } from '../layout.ts';
import { type Layout, type OversetGrid, PointKind, type WeightedPoints } from '../overset-grid.ts';
import { stencilWeights } from '../stencil.ts';
import { cellMasks } from './cell-masks.ts';
import type { Frame } from './frame.ts';

/** Donors along each axis. */
const QUADRATIC = 3;

/** Pressures lie at cell centres. Velocities lie on faces, in one field for each axis, end to end. */
export type Centring = 'cells' | 'faces';

/** Where a site finds its value. */
export interface SiteDonor {
  patch: number;
  /** The site's index coordinates there, and that patch's unit vectors at the site. */
  s: Float64Array;
  directions: Float64Array;
  /** The index of the stencil's middle along each axis, three numbers for each component. */
  middles: Int32Array;
}

/** Fills in the donor for a position on a receiver, or throws an InputError. */
export type DonorFinder = (donor: SiteDonor, receiver: number, x: Float64Array, centring: Centring) => void;

/** The fields of a row of `places`. The global index of each stencil's middle follows them. */
export const Place = { target: 0, secondStride: 1, thirdStride: 2, middles: 3 } as const;

/** A row of `amounts` is the drift, and for each stencil a factor and the site's offsets from its middle. */
export const AMOUNTS_PER_STENCIL = 4;

const STRIDES = 1;
const PERIODS = 4;

/** Makes each stencil as central as can be. */
export function centreStencils({ s, middles }: SiteDonor, dimension: number, centring: Centring): void {
  for (let m = 0; m < dimension; m++) {
    middles[m] = middles[3 + m] = middles[6 + m] = Math.floor(s[m]);
    if (centring === 'faces') middles[4 * m] = Math.floor(s[m] + 0.5);
  }
}

/**
 * The interpolated cells or faces of some patches, with explicit quadratic donors. Interpolated faces are those of an
 * interpolation cell that have another cell with a value behind them. Each takes all components of its donor, on
 * their own stencils, turns them into its own direction, and adds the drift of the donor's frame past its own.
 * Stencils read periodic images. The lists are refilled in place when the grid moves.
 */
export class SiteExchanges {
  /** Stencils in a row. */
  readonly terms: number;
  readonly placesPerRow: number;
  readonly amountsPerRow: number;
  count = 0;
  places = new Int32Array(0);
  amounts = new Float64Array(0);
  private readonly dimension: number;
  private readonly centring: Centring;
  private readonly frames: Frame[];
  private readonly receivers: number[];
  private readonly find: DonorFinder;
  /** By patch: the global index of its first cell, its strides, and its periods or zeros. */
  private readonly addressing: Int32Array[] = [];
  private size = 0;
  private readonly x = new Float64Array(3);
  private readonly directions = new Float64Array(9);
  private readonly index = new Int32Array(3);
  private readonly halves = new Int32Array(3);
  private readonly donor: SiteDonor = {
    patch: 0,
    s: new Float64Array(3),
    directions: new Float64Array(9),
    middles: new Int32Array(9),
  };

  constructor(frames: Frame[], centring: Centring, find: DonorFinder, receivers = [...frames.keys()]) {
    this.dimension = frames[0].dimension;
    this.terms = centring === 'faces' ? this.dimension : 1;
    this.placesPerRow = Place.middles + this.terms;
    this.amountsPerRow = 1 + AMOUNTS_PER_STENCIL * this.terms;
    this.centring = centring;
    this.frames = frames;
    this.receivers = receivers;
    this.find = find;
  }

  /** The frames must be where the grid has them. */
  connect(grid: OversetGrid): void {
    const masks = cellMasks(grid);
    const { interpolation } = PointKind;
    this.count = 0;
    this.size = grid.size;
    for (const [n, { offset, layout }] of grid.patches.entries()) {
      const periods = this.frames[n].lines.map(({ periodic, cells }) => (periodic ? cells : 0));
      this.addressing[n] ??= Int32Array.of(offset + layout.origin, ...layout.strides, ...periods);
    }
    for (const receiver of this.receivers) {
      const mask = masks[receiver];
      const { layout, offset } = grid.patches[receiver];
      for (let cell = mask.indexOf(interpolation); cell >= 0; cell = mask.indexOf(interpolation, cell + 1))
        if (this.takeIndex(layout, receiver, cell)) this.addSites(receiver, mask, cell, offset);
    }
  }

  /** Each row with its weights multiplied out, and without its drift. */
  *rows(): Generator<WeightedPoints & { target: number }> {
    const { dimension, terms } = this;
    const points = QUADRATIC ** dimension;
    for (let row = 0; row < this.count; row++) {
      const places = this.places.subarray(row * this.placesPerRow);
      const strides = [1, places[Place.secondStride], places[Place.thirdStride]].slice(0, dimension);
      const [indices, weights] = [new Int32Array(terms * points), new Float64Array(terms * points)];
      for (let term = 0; term < terms; term++) {
        const first = row * this.amountsPerRow + 1 + term * AMOUNTS_PER_STENCIL;
        const s = this.amounts.subarray(first + 1);
        stencilWeights(weights.subarray(term * points), dimension, {
          s,
          corner: [-1, -1, -1],
          width: QUADRATIC,
        });
        for (let n = 0; n < points; n++) {
          weights[term * points + n] *= this.amounts[first];
          indices[term * points + n] = strides.reduce(
            (index, stride, m) => index + stride * ((Math.floor(n / QUADRATIC ** m) % QUADRATIC) - 1),
            places[Place.middles + term],
          );
        }
      }
      yield { target: places[Place.target], indices, weights };
    }
  }

  /** False for a periodic image. */
  private takeIndex(layout: Layout, receiver: number, cell: number): boolean {
    for (let m = 0; m < this.dimension; m++) {
      const index = indexAlong(layout, cell, m);
      if (this.frames[receiver].lines[m].periodic && (index < 0 || index >= layout.cells[m])) return false;
      this.index[m] = index;
    }
    return true;
  }

  private addSites(receiver: number, mask: Uint8Array, cell: number, offset: number): void {
    const { halves, index, dimension } = this;
    const addressing = this.addressing[receiver];
    for (let m = 0; m < dimension; m++) halves[m] = 2 * index[m] + 1;
    if (this.centring === 'cells') this.addRow(receiver, -1, offset + cell);
    for (let m = 0; this.centring === 'faces' && m < dimension; m++) {
      const stride = addressing[STRIDES + m];
      const low = m * this.size + offset + cell;
      halves[m] = 2 * index[m];
      if (index[m] >= 0 && mask[cell - stride] !== PointKind.unused) this.addRow(receiver, m, low);
      halves[m] += 2;
      const wraps = addressing[PERIODS + m] > 0 && index[m] === addressing[PERIODS + m] - 1;
      if (mask[cell + stride] === PointKind.discretization)
        this.addRow(receiver, m, low + stride * (wraps ? -index[m] : 1));
      halves[m]--;
    }
  }

  /** For the site at `halves`, which is a face normal to an axis, or a cell for -1. */
  private addRow(receiver: number, axis: number, target: number): void {
    if (this.count * this.placesPerRow === this.places.length) this.grow();
    const { dimension, terms, donor, directions, places, amounts } = this;
    const own = this.frames[receiver];
    own.place(this.x, directions, this.halves);
    this.find(donor, receiver, this.x, this.centring);
    const { velocity } = this.frames[donor.patch];
    const addressing = this.addressing[donor.patch];
    const place = this.count * this.placesPerRow;
    const first = this.count++ * this.amountsPerRow;
    places[place + Place.target] = target;
    places[place + Place.secondStride] = addressing[STRIDES + 1];
    places[place + Place.thirdStride] = addressing[STRIDES + 2];
    const x = axis < 0 ? 0 : directions[3 * axis];
    const y = axis < 0 ? 0 : directions[3 * axis + 1];
    const z = axis < 0 ? 0 : directions[3 * axis + 2];
    amounts[first] =
      (velocity[0] - own.velocity[0]) * x +
      (velocity[1] - own.velocity[1]) * y +
      (velocity[2] - own.velocity[2]) * z;
    const { s, middles, directions: theirs } = donor;
    for (let term = 0; term < terms; term++) {
      const amount = first + 1 + term * AMOUNTS_PER_STENCIL;
      let middle = term * this.size + addressing[0];
      amounts[amount] =
        axis < 0 ? 1 : x * theirs[3 * term] + y * theirs[3 * term + 1] + z * theirs[3 * term + 2];
      for (let m = 0; m < dimension; m++) {
        const index = middles[3 * term + m];
        amounts[amount + 1 + m] = s[m] - index - (axis >= 0 && m === term ? 0 : 0.5);
        const period = addressing[PERIODS + m];
        middle += (period > 0 ? wrapIndex(index, period) : index) * addressing[STRIDES + m];
      }
      places[place + Place.middles + term] = middle;
    }
  }

  private grow(): void {
    const { places, amounts } = this;
    const rows = Math.max(256, 2 * this.count);
    this.places = new Int32Array(rows * this.placesPerRow);
    this.amounts = new Float64Array(rows * this.amountsPerRow);
    this.places.set(places);
    this.amounts.set(amounts);
  }
}
