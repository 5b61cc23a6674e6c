import { doubled } from '../../arrays.ts';
import type { Exchange, Patch } from '../overset-grid.ts';
import type { Donor } from './donors.ts';
import { emptyExchange } from './exchanges.ts';

// The fields of a row. Index coordinates and corners take three each.
const POINT = 0;
const PATCH = 1;
const WIDTH = 2;
const BACKUP = 3;
const COORDINATES = 4;
const CORNER = 7;
const ROW = 10;

/** The interpolation points of one patch with their donors, in the order in which they were found. */
export class DonorTable {
  private rows = new Float64Array(256 * ROW);
  private count = 0;

  add(point: number, { patch, width, backup, s, corner }: Donor): void {
    const row = ROW * this.count++;
    if (row === this.rows.length) this.rows = doubled(this.rows);
    const { rows } = this;
    rows[row + POINT] = point;
    rows[row + PATCH] = patch;
    rows[row + WIDTH] = width;
    rows[row + BACKUP] = backup ? 1 : 0;
    for (let m = 0; m < 3; m++) {
      rows[row + COORDINATES + m] = s[m];
      rows[row + CORNER + m] = corner[m];
    }
  }

  /** Drops the points that are not of a kind any more. */
  keep(kinds: Uint8Array, kind: number): void {
    const { rows } = this;
    let kept = 0;
    for (let row = 0; row < ROW * this.count; row += ROW) {
      if (kinds[rows[row + POINT]] !== kind) continue;
      if (row > ROW * kept) rows.copyWithin(ROW * kept, row, row + ROW);
      kept++;
    }
    this.count = kept;
  }

  /** The points that needed a backup rule. */
  backups(): number[] {
    const points: number[] = [];
    for (let row = 0; row < ROW * this.count; row += ROW)
      if (this.rows[row + BACKUP]) points.push(this.rows[row + POINT]);
    return points;
  }

  forEach(visit: (point: number, donor: number, s: Float64Array) => void): void {
    const { rows } = this;
    for (let row = 0; row < ROW * this.count; row += ROW)
      visit(rows[row + POINT], rows[row + PATCH], rows.subarray(row + COORDINATES, row + CORNER));
  }

  /** One exchange for each donor, in rising order of donors and of the points within each. */
  exchanges(receiver: number, patches: Patch[]): Exchange[] {
    const { rows, count } = this;
    // Each key holds the point above the number of its row, so that a numeric sort orders the rows.
    const keys = new Float64Array(count);
    const sizes = new Int32Array(patches.length);
    for (let n = 0; n < count; n++) {
      keys[n] = rows[ROW * n + POINT] * count + n;
      sizes[rows[ROW * n + PATCH]]++;
    }
    keys.sort();
    const { dimension } = patches[receiver].layout;
    const exchanges: Exchange[] = [];
    sizes.forEach((size, donor) => {
      if (size > 0) exchanges[donor] = { receiver, donor, ...emptyExchange(size, dimension) };
    });
    for (let place = count - 1; place >= 0; place--) {
      const row = ROW * (keys[place] - count * Math.floor(keys[place] / count));
      const donor = rows[row + PATCH] | 0;
      const { points, widths, coordinates, corners } = exchanges[donor];
      const n = --sizes[donor];
      points[n] = rows[row + POINT];
      widths[n] = rows[row + WIDTH];
      for (let m = 0; m < dimension; m++) {
        coordinates[dimension * n + m] = rows[row + COORDINATES + m] / patches[donor].layout.cells[m];
        corners[dimension * n + m] = rows[row + CORNER + m];
      }
    }
    return exchanges.filter(Boolean);
  }
}
