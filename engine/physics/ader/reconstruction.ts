import { sequence } from '../../arrays.ts';
import { formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { type Combination, Combinations } from '../../field/combinations.ts';
import type { Field, FieldGroup } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { dot, type Real, subtract } from '../../kernel/real.ts';
import type { Block } from './block.ts';
import { alongOwnAxes, fitQuadratic } from './fit.ts';
import { type CellAddress, type Mesh, positionOf } from './mesh.ts';
import { onCells, takeStandIns } from './stand-ins.ts';
import { NEIGHBOURS, Stencil, tooLittleOverlap } from './stencil.ts';
import { QUADRATIC_TERMS, type TracedCell } from './traced-cell.ts';

const DERIVATIVES = sequence(QUADRATIC_TERMS - 1);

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
        const isLive = (i: number, j: number): boolean => mesh.isLive(stencil.cell.block, i, j);
        const fit =
          fitQuadratic(stencil) ??
          fitQuadratic(takeStandIns(mesh, stencil)) ??
          fitQuadratic(stencil.addOwn(2, isLive));
        if (!fit) throw tooLittleOverlap(stencil.cell);
        const weights = fit.map((member) => alongOwnAxes(member, stencil));
        return DERIVATIVES.map((term) => {
          const row = weights.map((member) => member[term]);
          row[0] = -row.reduce((sum, weight) => sum + weight);
          return {
            target: (term + 1) * mesh.space.grid.size + stencil.index,
            ...onCells(stencil.members, row, 'means'),
          };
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
