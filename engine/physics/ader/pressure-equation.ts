import { InputError } from '../../diagnostic.ts';
import type { Field, FieldGroup } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { realPoint } from '../../grid/patch.ts';
import { add, multiply, type Real, select, subtract } from '../../kernel/real.ts';
import { LaggedSolver } from '../../linear/lagged-solver.ts';
import { MatrixBuilder } from '../../linear/matrix-builder.ts';
import { SingularMatrixError } from '../../linear/solver.ts';
import type { SparseMatrix } from '../../linear/sparse-matrix.ts';
import { hasOutflow } from '../fluid/spec.ts';
import { FaceGradients } from './face-gradients.ts';
import type { AderSetting } from './setting.ts';
import type { TracedCell } from './traced-cell.ts';

export interface Entry {
  row: number;
  column: number;
  value: number;
}

/** What flows into a cell, given what crosses each low face towards rising index. */
function inflow(cell: TracedCell, faces: Field[]): Real {
  return add(...faces.map((face, axis) => subtract(cell.value(face), cell.beside(axis, 1).value(face))));
}

/**
 * -div grad (increment) = -div U / dt over each live cell. Unknowns of a border follow the cells. Without an outflow
 * the last of them is an even source, which takes up what the fringe does not conserve.
 */
export class PressureEquation {
  readonly gradients: FaceGradients;
  readonly solver: LaggedSolver;
  readonly unknowns: Float64Array;
  readonly rightSide: Float64Array;
  /** The gradients of the last field that `gradients` was applied to. */
  readonly onFaces: FieldGroup;
  readonly #setting: AderSetting;
  readonly #length: number;
  readonly #isClosed: boolean;
  /** Makes the entries of the source's column about one at most. */
  readonly #areaScale: number;
  #border: Entry[] = [];

  constructor(setting: AderSetting, borderUnknowns: number) {
    const { spec, mesh } = setting;
    const { space, shapes, live } = mesh;
    const { runtime, grid } = space;
    this.#setting = setting;
    this.#isClosed = !hasOutflow(setting);
    this.#length = grid.size + borderUnknowns + 1;
    this.#areaScale = 1 / shapes.area.data.reduce((most, area) => Math.max(most, area || 0), 0);
    this.gradients = new FaceGradients(setting);
    this.onFaces = space.fields(2);
    [this.unknowns, this.rightSide] = [0, 1].map(() => runtime.heap.reals(this.#length));

    const [argument, product] = [{ data: this.unknowns }, { data: this.rightSide }];
    const source = { value: 0 };
    const sweep = space.reduce(space.used(), ['add'], (at) => {
      const cell = mesh.cellAt(at);
      const share = this.#isClosed ? multiply(at.uniform(this.#areaScale), cell.area) : 0;
      const row = add(inflow(cell, this.onFaces.components), multiply(share, at.uniform(source)));
      const term = select(cell.isLive, multiply(share, cell.value(argument)), 0);
      cell.storeAll([product], [select(cell.isLive, row, 0)]);
      return [term];
    });
    const last = this.#length - 1;
    const multiplyBy = (result: Float64Array, values: Float64Array): void => {
      argument.data = values;
      product.data = result;
      source.value = values[last];
      result.fill(0);
      this.gradients.apply(this.onFaces, values);
      result[last] = sweep()[0] / grid.size;
      for (const { row, column, value } of this.#border) result[row] += value * values[column];
    };
    const system = {
      length: this.#length,
      multiply: multiplyBy,
      assemble: () => this.#assemble(live),
      diagonal: 4,
    };
    this.solver = new LaggedSolver(runtime, system, spec.solver.tolerance);
  }

  /** Compiles the cells' part of the right side, from volume fluxes. It clears the rest. */
  compileRightSide(fluxes: Field[]): Sweep {
    const { mesh, times } = this.#setting;
    const overStep = { value: 0 };
    const sweep = mesh.sweep((cell) =>
      cell.storeAll(
        [{ data: this.rightSide }],
        [select(cell.isLive, multiply(cell.at.uniform(overStep), inflow(cell, fluxes)), 0)],
      ),
    );
    return () => {
      overStep.value = 1 / times.step.value;
      this.rightSide.fill(0);
      sweep();
    };
  }

  /** The volume that the even source of the last solution took away in unit time. */
  get removed(): number {
    const { mesh, times } = this.#setting;
    const area = mesh.live.data.reduce(
      (sum, live, cell) => (live ? sum + mesh.shapes.area.data[cell] : sum),
      0,
    );
    return times.step.value * this.unknowns[this.#length - 1] * this.#areaScale * area;
  }

  setBorder(entries: Entry[]): void {
    this.#border = entries;
    this.solver.changed();
  }

  solve(): void {
    try {
      this.solver.solve(this.unknowns, this.rightSide);
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new InputError(
        'The pressure equation has no single solution.',
        'See that the fluid is in one piece, and that any outflow lies in it.',
        { node: this.#setting.spec.node },
      );
    }
  }

  #assemble({ data: live }: Field): SparseMatrix {
    const { mesh } = this.#setting;
    const { size } = mesh.space.grid;
    const builder = new MatrixBuilder(this.#length);
    for (const { target, indices, weights } of this.gradients.rows()) {
      const above = target % size;
      const { patch } = mesh.blockAt(above);
      const below =
        patch.offset + realPoint(patch, above - patch.offset - patch.layout.strides[target < size ? 0 : 1]);
      for (let n = 0; n < indices.length; n++) {
        if (live[above] === 1) builder.add(above, indices[n], weights[n]);
        if (live[below] === 1) builder.add(below, indices[n], -weights[n]);
      }
    }
    for (const { row, column, value } of this.#border) builder.add(row, column, value);
    for (const block of this.#isClosed ? mesh.blocks : []) {
      for (let j = 0; j < block.layout.cells[1]; j++) {
        for (let i = 0, cell = block.index(0, j); i < block.layout.cells[0]; i++, cell++) {
          const share = this.#areaScale * mesh.shapes.area.data[cell];
          if (live[cell] === 1)
            builder.add(cell, this.#length - 1, share).add(this.#length - 1, cell, share / size);
        }
      }
    }
    return builder.build();
  }
}
