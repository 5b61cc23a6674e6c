import { formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { type Combination, Combinations } from '../../field/combinations.ts';
import { type Field, type FieldGroup, sequence } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { dot, type Real, subtract } from '../../kernel/real.ts';
import type { Block } from './block.ts';
import { alongOwnAxes, basisMeans, fitQuadratic } from './fit.ts';
import { Transfer } from './frames.ts';
import { type CellAddress, type Mesh, positionOf } from './mesh.ts';
import { findDonor, Stencil, tooLittleOverlap } from './stencil.ts';
import { QUADRATIC_TERMS, type TracedCell } from './traced-cell.ts';

const DERIVATIVES = sequence(QUADRATIC_TERMS - 1);
/** In the order in which a stencil takes them. */
const NEIGHBOURS = [-1, 0, 1].flatMap((j) => [-1, 0, 1].flatMap((i) => (i || j ? { i, j } : [])));

/** Fits the stencil, or failing that widens it by a line of the cells that `accepts` takes. */
function fitOrWiden(stencil: Stencil, accepts: (i: number, j: number) => boolean): Float64Array[] {
  const weights = fitQuadratic(stencil) ?? fitQuadratic(stencil.addOwn(2, accepts));
  if (!weights) throw tooLittleOverlap(stencil.cell);
  return weights;
}

/** Fits a quadratic in each cell to the means around it. A group holds the QUADRATIC_TERMS of one quantity. */
export class Reconstruction {
  readonly #mesh: Mesh;
  /** By block, neighbour and derivative, for the cells off the fringe. On a Cartesian patch they are uniform. */
  readonly #weights: (number | Float64Array)[][][];
  readonly #fringe: Combinations;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#weights = mesh.blocks.map((block) =>
      block.patch.cartesian ? this.#uniformWeights(block) : this.#tabulatedWeights(block),
    );
    this.#fringe = new Combinations(mesh.space.runtime, []);
  }

  /** Takes the stencils of the fringe. */
  connect(stencils: Stencil[]): void {
    const mesh = this.#mesh;
    this.#fringe.load(
      stencils.flatMap((stencil): Combination[] => {
        const weights = fitOrWiden(stencil, (i, j) => mesh.isLive(stencil.cell.block, i, j)).map((member) =>
          alongOwnAxes(member, stencil),
        );
        const indices = stencil.members.map(({ index }) => index);
        return DERIVATIVES.map((term) => {
          const row = weights.map((member) => member[term]);
          row[0] = -row.reduce((sum, weight) => sum + weight);
          return { target: (term + 1) * mesh.space.grid.size + stencil.index, indices, weights: row };
        });
      }),
    );
  }

  /** Compiles the fit of some quantities, whose ghosts must have been set. */
  compile(groups: FieldGroup[]): Sweep {
    const mesh = this.#mesh;
    const means = groups.map(({ components }) => components[0]);
    const derivatives = groups.flatMap(({ components }) => components.slice(1));
    const regular = mesh.sweep((cell) => {
      const weights = this.#weights[cell.block.number].map((row) =>
        row.map((weight) =>
          typeof weight === 'number' ? cell.at.uniform(weight) : cell.at.coefficient(weight),
        ),
      );
      cell.storeAll(
        derivatives,
        means.flatMap((mean) => fitted(cell, mean, weights)),
      );
    });
    return () => {
      mesh.copyToImages(means);
      regular();
      for (let n = 0; n < groups.length; n++) this.#fringe.apply(groups[n].block);
      mesh.copyToImages(derivatives);
    };
  }

  /** Gives each uncovered cell its mean of a quadratic that is fitted, in another patch, to cells which were live. */
  fillUncovered(means: Field[]): void {
    const mesh = this.#mesh;
    for (const cell of mesh.uncovered) {
      const { block, i, j } = cell;
      const source = this.#sourceFor(cell);
      const wasLive = (m: number, n: number): boolean =>
        source.cell.block.holds(m, n) && mesh.wasLive.data[source.cell.block.index(m, n)] === 1;
      const stencil = new Stencil(mesh, source.cell).addOwn(1, wasLive);
      const weights = fitOrWiden(stencil, wasLive);
      const basis = basisMeans(stencil.describe(cell, source.transfer), stencil);
      const shares = weights.map((member) => basis.reduce((sum, mean, term) => sum + mean * member[term], 0));
      for (const { data } of means) {
        const own = data[stencil.index];
        data[block.index(i, j)] = stencil.members.reduce(
          (sum, { index }, n) => sum + shares[n] * (data[index] - own),
          own,
        );
      }
    }
  }

  /** The cell that holds its centre in another patch. Where that is new too, or there is none, an old neighbour. */
  #sourceFor(cell: CellAddress): { cell: CellAddress; transfer?: Transfer } {
    const mesh = this.#mesh;
    const { block, i, j } = cell;
    const wasLive = (one: CellAddress): boolean =>
      one.block.holds(one.i, one.j) && mesh.wasLive.data[one.block.index(one.i, one.j)] === 1;
    const donor = findDonor(mesh, cell, [block.centre(i, j, 0), block.centre(i, j, 1)]);
    if (donor && wasLive(donor))
      return { cell: donor, transfer: new Transfer(block.now, donor.block.now, donor.shift, 1) };
    const neighbour = NEIGHBOURS.map((step) => ({ block, i: i + step.i, j: j + step.j })).find(wasLive);
    if (neighbour) return { cell: neighbour };
    throw new InputError(
      `In one step, cells of ${quote(block.patch.name)} have come into use too far from any that had values.`,
      'Take shorter steps, or widen the overlap.',
      { node: block.patch.node, position: positionOf(cell) },
    );
  }

  /** By neighbour and derivative. */
  #regularWeights(cell: CellAddress): number[][] {
    const stencil = new Stencil(this.#mesh, cell).addOwn(1, () => true);
    const weights = fitQuadratic(stencil);
    if (weights?.length !== NEIGHBOURS.length + 1) {
      throw new InputError(
        `The cells of ${quote(cell.block.patch.name)} near ${formatPosition(positionOf(cell))} are too distorted to fit a quadratic to.`,
        'Use more cells there, or cells whose sides are more nearly equal.',
        { node: cell.block.patch.node, position: positionOf(cell) },
      );
    }
    return weights.slice(1).map((member) => alongOwnAxes(member, stencil));
  }

  #uniformWeights(block: Block): number[][] {
    const weights = this.#regularWeights({ block, i: 0, j: 0 });
    const sizes = DERIVATIVES.map((term) => Math.max(...weights.map((row) => Math.abs(row[term]))));
    return weights.map((row) =>
      row.map((weight, term) => (Math.abs(weight) > 1e-9 * sizes[term] ? weight : 0)),
    );
  }

  #tabulatedWeights(block: Block): Float64Array[][] {
    const { layout, patch } = block;
    const tables = NEIGHBOURS.map(() =>
      DERIVATIVES.map(() => this.#mesh.space.runtime.heap.reals(layout.size)),
    );
    for (let j = 0; j < layout.cells[1]; j++) {
      for (let i = 0; i < layout.cells[0]; i++) {
        const [weights, local] = [this.#regularWeights({ block, i, j }), block.index(i, j) - patch.offset];
        for (let n = 0; n < tables.length; n++)
          for (const term of DERIVATIVES) tables[n][term][local] = weights[n][term];
      }
    }
    return tables;
  }
}

function fitted(cell: TracedCell, mean: Field, weights: Real[][]): Real[] {
  const excesses = NEIGHBOURS.map(({ i, j }) =>
    subtract(cell.beside(0, i).beside(1, j).value(mean), cell.value(mean)),
  );
  return DERIVATIVES.map((term) =>
    dot(
      weights.map((row) => row[term]),
      excesses,
    ),
  );
}
