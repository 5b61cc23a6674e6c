import { sequence } from '../arrays.ts';
import type { Real } from '../kernel/real.ts';
import { MatrixBuilder } from '../linear/matrix-builder.ts';
import type { SparseMatrix } from '../linear/sparse-matrix.ts';
import type { Combination } from './combinations.ts';
import { HERE, impulse, type Offset, type Samples } from './field.ts';
import { interpolationRows } from './interpolator.ts';
import type { Point } from './point.ts';
import { globalShift, outward, type Part, type Region } from './region.ts';
import type { Space } from './space.ts';
import type { Tabulation } from './tabulation.ts';

/** Linear equations at each point of a region, one for each component of the unknown. */
export interface Equations {
  region: Region;
  /** Whether the rows belong to the ghosts beyond the region's faces. */
  forGhosts?: boolean;
  forms: (at: Point, u: Samples[]) => Real[];
}

interface Entry {
  row: number;
  column: number;
}

/** The coefficients of some equations on one part, and where each goes. They follow the grid as it moves. */
export interface CompiledEquations {
  entries: Entry[];
  table: Tabulation;
}

function shifted({ target, indices, weights }: Combination, shift: number): Combination {
  return { target: target + shift, indices: Array.from(indices, (index) => index + shift), weights };
}

/**
 * Builds the matrix of an overset system. Unknowns are numbered like fields that lie end to end, with any
 * extra ones last. The coefficients come from the same formulas that explicit kernels use.
 */
export class Assembly {
  readonly #space: Space;
  readonly #components: number;
  readonly #builder: MatrixBuilder;
  /** By point. */
  readonly #hasRow: Uint8Array;
  readonly #isRead: Uint8Array;

  constructor(space: Space, components: number, extraUnknowns = 0) {
    this.#space = space;
    this.#components = components;
    this.#builder = new MatrixBuilder(components * space.grid.size + extraUnknowns);
    this.#hasRow = new Uint8Array(space.grid.size);
    this.#isRead = new Uint8Array(space.grid.size);
  }

  clear(): this {
    this.#builder.clear();
    this.#hasRow.fill(0);
    this.#isRead.fill(0);
    return this;
  }

  addCompiled(compiled: CompiledEquations[]): void {
    const { size } = this.#space.grid;
    for (const { entries, table } of compiled) {
      table.run((local, values) => {
        for (let n = 0; n < entries.length; n++) {
          const row = local + entries[n].row;
          const column = local + entries[n].column;
          this.#builder.add(row, column, values[n]);
          this.#hasRow[row % size] = 1;
          this.#isRead[column % size] = 1;
        }
      });
    }
  }

  /** Ghosts that are given in terms of other points. */
  addGhostStencils(rows: Iterable<Combination>): void {
    for (const row of rows) this.#addCombination(row);
  }

  /** Further terms of rows that have their equations. */
  addTerms(rows: Combination[]): void {
    for (const { target, indices, weights } of rows) {
      for (let n = 0; n < indices.length; n++) {
        this.#builder.add(target, indices[n], weights[n]);
        this.#isRead[indices[n]] = 1;
      }
    }
  }

  /** For border rows and columns. */
  addEntry(row: number, column: number, value: number): void {
    this.#builder.add(row, column, value);
  }

  /**
   * Adds interpolation, and the periodic copies and extrapolations that any row reads. The other ghosts
   * are returned, to be filled in order after a solve, and so are the rows whose right side is zero.
   */
  finish(): { matrix: SparseMatrix; otherGhosts: Combination[]; homogeneous: number[] } {
    const space = this.#space;
    const homogeneous: number[] = [];
    const add = (row: Combination): void => {
      this.#addCombination(row);
      for (let n = 0; n < this.#components; n++) homogeneous.push(n * space.grid.size + row.target);
    };
    for (const row of interpolationRows(space.grid)) add(row);
    const lists = [
      space.extrapolations.beyondFaces,
      space.extrapolations.beyondCorners,
      space.periodicCopies,
    ];
    const otherGhosts: Combination[] = [];
    // Each ghost reads only earlier ones, so one backward pass finds all that are needed.
    for (const row of lists.flatMap((list) => [...list.rows()]).reverse()) {
      if (this.#hasRow[row.target]) continue;
      if (this.#isRead[row.target]) add(row);
      else otherGhosts.push(...sequence(this.#components).map((n) => shifted(row, n * space.grid.size)));
    }
    return { matrix: this.#builder.build(), otherGhosts: otherGhosts.reverse(), homogeneous };
  }

  #addCombination({ target, indices, weights }: Combination): void {
    for (const component of sequence(this.#components)) {
      const start = component * this.#space.grid.size;
      this.#builder.add(start + target, start + target, 1);
      for (let n = 0; n < indices.length; n++) {
        this.#builder.add(start + target, start + indices[n], -weights[n]);
        this.#isRead[indices[n]] = 1;
      }
    }
    this.#hasRow[target] = 1;
  }
}

export function compileEquations(space: Space, count: number, equations: Equations): CompiledEquations[] {
  const shape = { size: space.grid.size, components: sequence(count) };
  return equations.region.map((part) => {
    const entries: Entry[] = [];
    return {
      entries,
      table: space.compileTable(part, (at) => coefficientsAt(at, part, equations, shape, entries)),
    };
  });
}

/** Applies the forms to an impulse at each place that they read. What folds to zero is no entry. */
function coefficientsAt(
  at: Point,
  part: Part,
  { forms, forGhosts }: Equations,
  { size, components }: { size: number; components: number[] },
  entries: Entry[],
): Real[] {
  const offsets = new Map<string, Offset>();
  const listener: Samples = (offset) => {
    offsets.set(offset.join(), offset);
    return 0;
  };
  forms(
    at,
    components.map(() => listener),
  );
  const rowShift = globalShift(part.patch, forGhosts ? outward(at.face) : HERE);
  const coefficients: Real[] = [];
  for (const source of components) {
    for (const offset of offsets.values()) {
      const probe = components.map(
        (component): Samples => (component === source ? impulse(offset) : () => 0),
      );
      for (const [equation, coefficient] of forms(at, probe).entries()) {
        if (coefficient === 0) continue;
        entries.push({
          row: equation * size + rowShift,
          column: source * size + globalShift(part.patch, offset),
        });
        coefficients.push(coefficient);
      }
    }
  }
  return coefficients;
}
