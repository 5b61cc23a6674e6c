import { solveSmall } from '../geometry/matrix.ts';
import { Neighbours } from '../grid/neighbours.ts';
import type { OversetGrid } from '../grid/overset-grid.ts';
import { geometriesOf, type PatchGeometry } from '../grid/patch-geometry.ts';
import { sharedFormOf } from '../grid/placed-patch.ts';
import { locateFrom, wallsDiffer } from '../grid/wall-correction.ts';
import type { Level } from './level.ts';

/** A component in which a point lies, and its index coordinates in that component's base. */
export interface Holder {
  component: number;
  s: Float64Array;
}

/** In cells. */
const GRAIN = 2 ** -14;
const POLISHING_STEPS = 2;

/** Finds where the fringe points of one level lie in other components, as they stand in one grid. It remembers those of the last regrid. */
export class FringeSearch {
  readonly #level: Level;
  readonly #geometries: PatchGeometry[];
  readonly #own: PatchGeometry;
  readonly #neighbours: Neighbours;
  /** The components that the base exchanges with. Others may touch it, but across a wall. */
  readonly #partners: Set<number>;
  #known = new Map<number, Holder[]>();
  #knownBefore = new Map<number, Holder[]>();
  readonly #x = new Float64Array(3);
  readonly #index = new Float64Array(3);
  readonly #s = new Float64Array(3);

  constructor(grid: OversetGrid, level: Level) {
    const { number } = level.component;
    this.#level = level;
    this.#geometries = geometriesOf(grid.patches);
    this.#own = this.#geometries[number];
    this.#neighbours = new Neighbours(this.#geometries, this.#own);
    this.#partners = new Set(
      grid.exchanges.flatMap(({ receiver, donor }) =>
        receiver === number ? [donor] : donor === number ? [receiver] : [],
      ),
    );
  }

  startRegrid(): void {
    this.#knownBefore = this.#known;
    this.#known = new Map();
  }

  /** From the highest priority down. */
  holders(i: number, j: number, k: number): Holder[] {
    const { cells } = this.#level.indices;
    const key = i + (cells[0] + 1) * (j + (cells[1] + 1) * k);
    const holders = this.#knownBefore.get(key) ?? this.#search([i, j, k]);
    this.#known.set(key, holders);
    return holders;
  }

  #search(vertex: number[]): Holder[] {
    const [x, index, s] = [this.#x, this.#index, this.#s];
    for (let axis = 0; axis < 3; axis++) index[axis] = vertex[axis] / this.#level.factor;
    this.#own.jacobianAt(index, x);
    const holders: Holder[] = [];
    for (const component of this.#neighbours.near(x)) {
      const donor = this.#geometries[component];
      if (!this.#partners.has(component) || !locateFrom(s, donor, x, this.#own, index)) continue;
      const isCorrected = wallsDiffer(this.#own, donor);
      const startsAfresh = donor.patch.mapping.invert ?? sharedFormOf(donor.patch);
      if (isCorrected || !startsAfresh) forgetPath(s, donor, isCorrected ? undefined : x);
      holders.unshift({ component, s: s.slice() });
    }
    return holders;
  }
}

/**
 * A search starts from its last root, so the final bits of s depend on what was sought before, which a resumed run
 * cannot know. Rounding removes them, and Newton steps towards x restore the accuracy.
 */
function forgetPath(s: Float64Array, donor: PatchGeometry, x: Float64Array | undefined): void {
  const { cells, dimension } = donor.patch.layout;
  for (let m = 0; m < dimension; m++) s[m] = GRAIN * Math.floor(s[m] / GRAIN + Math.SQRT1_2);
  if (!x) return;
  const [reached, miss, step] = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  for (let turn = 0; turn < POLISHING_STEPS; turn++) {
    const jacobian = donor.jacobianAt(s, reached);
    let least = Infinity;
    for (const shift of donor.shifts) {
      const gap = shift.map((length, a) => (a < dimension ? x[a] + length - reached[a] : 0));
      if (Math.hypot(...gap) >= least) continue;
      least = Math.hypot(...gap);
      miss.set(gap);
    }
    solveSmall(step, jacobian, miss, dimension);
    for (let m = 0; m < dimension; m++) s[m] += step[m] * cells[m];
  }
}
