import { type Combination, Combinations } from '../../field/combinations.ts';
import type { Sweep } from '../../field/space.ts';
import { PAIR, slopesAt, valuesAt } from './basis.ts';
import type { Block } from './block.ts';
import { sweepBoundaries } from './boundaries.ts';
import { Transfer } from './frames.ts';
import { CELL_NODES, type Predictions } from './predictor.ts';
import type { AderSetting } from './setting.ts';
import type { OpenFace, Stencil } from './stencil.ts';
import { AXES } from './traced-cell.ts';

/** The point lies in the cell or close to it, and the map is nearly affine. */
const NEWTON_STEPS = 3;

/** The xi and eta of a point in a cell's frame, and their gradients there. */
function invert(block: Block, cell: number, x: number, y: number): { at: number[]; gradients: number[] } {
  const at = [0.5, 0.5];
  let gradients: number[] = [];
  for (let step = 0; step < (block.patch.cartesian ? 1 : NEWTON_STEPS); step++) {
    gradients = block.inverseJacobian(cell, at[0], at[1]);
    const [dx, dy] = [x - block.point(cell, at[0], at[1], 0), y - block.point(cell, at[0], at[1], 1)];
    at[0] += gradients[0] * dx + gradients[1] * dy;
    at[1] += gradients[2] * dx + gradients[3] * dy;
  }
  return { at, gradients };
}

/**
 * Gives a trace to the far side of each face that has no live cell there. On a boundary it comes from the condition.
 * On an open face it is the predictor of the other patch's cell, at the face's place in the middle of the step.
 */
export class OuterStates {
  readonly #setting: AderSetting;
  readonly #predictions: Predictions;
  readonly #onBoundaries: Sweep;
  /** For each of the four faces of the cells that are not live: the rows of the value, and of the slope. */
  readonly #rows: Combinations[][];

  constructor(setting: AderSetting, predictions: Predictions) {
    const { traces } = predictions;
    this.#setting = setting;
    this.#predictions = predictions;
    this.#rows = traces.map(() => AXES.map(() => new Combinations(setting.mesh.space.runtime, [])));
    this.#onBoundaries = sweepBoundaries(setting, (face) => {
      const { cell, axis, side } = face;
      const inner = cell.values(traces[2 * axis + side]);
      const velocity = face.velocity(inner.slice(0, 2), cell.block.middle, setting.times.middle);
      face.storeGhosts(traces[2 * axis + 1 - side], [...velocity, ...inner.slice(2)]);
    });
  }

  /** On a moving grid it must follow the placing of the frames for each step. */
  connect(stencils: Stencil[]): void {
    const rows = this.#rows.map((): Combination[][] => [[], []]);
    for (const stencil of stencils) {
      for (const face of stencil.openFaces) {
        const [value, slope] = this.#rowsFor(stencil, face);
        const [values, slopes] = rows[2 * face.axis + 1 - face.side];
        values.push(value);
        slopes.push(slope);
      }
    }
    for (const [face, pair] of this.#rows.entries())
      for (const [n, combinations] of pair.entries()) combinations.load(rows[face][n]);
  }

  fill(): void {
    const { nodal, traces } = this.#predictions;
    this.#onBoundaries();
    for (let face = 0; face < traces.length; face++) {
      for (let n = 0; n < 4; n++) this.#rows[face][n >> 1].apply(traces[face][n].data, nodal[n & 1].block);
      this.#setting.mesh.copyToImages(traces[face]);
    }
  }

  #rowsFor({ cell, index }: Stencil, { axis, side, donor }: OpenFace): Combination[] {
    const { block, i, j } = cell;
    const source = donor.block.index(donor.i, donor.j);
    const there = new Transfer(block.middle, donor.block.middle, donor.shift, 1);
    const [ax, ay] = block.faceArea(index, axis, side);
    const [nx, ny] = [there.cos * ax - there.sin * ay, there.sin * ax + there.cos * ay];
    const [values, slopes] = [CELL_NODES.map(() => 0), CELL_NODES.map(() => 0)];
    for (const share of PAIR) {
      const [x, y] = block.facePoint(index, axis, side, share);
      const { at, gradients } = invert(donor.block, source, there.x(x, y), there.y(x, y));
      const [alongXi, alongEta] = [
        gradients[0] * nx + gradients[1] * ny,
        gradients[2] * nx + gradients[3] * ny,
      ];
      const [basis, basisSlopes] = [at.map(valuesAt), at.map(slopesAt)];
      for (const node of CELL_NODES) {
        const [a, b] = [node % 3, Math.floor(node / 3)];
        values[node] += (basis[0][a] * basis[1][b]) / 2;
        slopes[node] +=
          (alongXi * basisSlopes[0][a] * basis[1][b] + alongEta * basis[0][a] * basisSlopes[1][b]) / 2;
      }
    }
    const { size } = this.#setting.mesh.space.grid;
    const [target, indices] = [
      block.beside(i, j, axis, 2 * side - 1),
      CELL_NODES.map((node) => node * size + source),
    ];
    return [values, slopes].map((weights) => ({ target, indices, weights }));
  }
}
