import { type Combination, Combinations } from '../../field/combinations.ts';
import type { FieldGroup } from '../../field/field.ts';
import { DenseLu } from '../../linear/dense.ts';
import type { Block } from './block.ts';
import { gradientWeights } from './gradient-weights.ts';
import type { AderSetting } from './setting.ts';
import { onCells, takeStandIns } from './stand-ins.ts';
import { type Stencil, tooLittleOverlap } from './stencil.ts';
import { AXES } from './traced-cell.ts';

/** Below this cosine between a face and the line of its two centres, the diamond is a plain difference. */
const SQUARE = 1e-9;

interface Row extends Combination {
  indices: number[];
  weights: number[];
}

/** Weighs the four cells round a vertex, or the nearest four to one on a boundary, by a bilinear function of position. */
function addVertex(row: Row, factor: number, block: Block, vertex: number[], position: number[]): void {
  const [i, j] = vertex.map((index, axis) =>
    block.isPeriodic[axis] ? index : Math.max(1, Math.min(block.layout.cells[axis] - 1, index)),
  );
  const cells = [0, 1, 2, 3].map((n) => [i - (n & 1), j - (n >> 1)]);
  const [a, b, c, d] = block.inverseJacobian(block.index(i, j), 0, 0);
  const terms = new Float64Array(16);
  for (const [n, [m, k]] of cells.entries()) {
    const [dx, dy] = AXES.map((axis) => block.centre(m, k, axis) - position[axis]);
    const [xi, eta] = [a * dx + b * dy, c * dx + d * dy];
    for (const [term, value] of [1, xi, eta, xi * eta].entries()) terms[4 * term + n] = value;
  }
  const weights = new DenseLu(terms).solve(Float64Array.of(1, 0, 0, 0));
  for (const [n, [m, k]] of cells.entries()) {
    const index = block.index(m, k);
    if (!row.indices.includes(index)) row.weights[row.indices.push(index) - 1] = 0;
    row.weights[row.indices.indexOf(index)] += factor * weights[n];
  }
}

/** The diamond formula, on the low face of a cell. */
function diamond(target: number, block: Block, i: number, j: number, axis: number): Row {
  const cell = block.index(i, j);
  const [belowI, belowJ] = axis === 0 ? [i - 1, j] : [i, j - 1];
  const [dx, dy] = AXES.map((a) => block.centre(i, j, a) - block.centre(belowI, belowJ, a));
  const [ax, ay] = block.faceArea(cell, axis, 0);
  const [from, to] = [block.facePoint(cell, axis, 0, 0), block.facePoint(cell, axis, 0, 1)];
  const [reach, squaredLength] = [dx * ax + dy * ay, ax * ax + ay * ay];
  const weight = squaredLength / reach;
  const row = { target, indices: [cell, block.index(belowI, belowJ)], weights: [weight, -weight] };
  const skew = dx * (to[0] - from[0]) + dy * (to[1] - from[1]);
  if (Math.abs(skew) < SQUARE * reach) return row;
  addVertex(row, skew / reach, block, [i, j], from);
  addVertex(row, -skew / reach, block, axis === 0 ? [i, j + 1] : [i + 1, j], to);
  return row;
}

/** On an outflow, where p + mixing dp/dn vanishes. */
function atOutflow(target: number, block: Block, [i, j]: number[], face: number, mixing: number): Row {
  const [cell, axis, side] = [block.index(i, j), face >> 1, face & 1];
  const [[ax, ay], [x, y]] = [block.faceArea(cell, axis, side), block.facePoint(cell, axis, side)];
  const length = Math.hypot(ax, ay);
  const distance = Math.abs((x - block.centre(i, j, 0)) * ax + (y - block.centre(i, j, 1)) * ay) / length;
  return { target, indices: [cell], weights: [((1 - 2 * side) * length) / (distance + mixing)] };
}

/**
 * The gradient of a cell field through each face, dotted with its area. The low face of a cell along an axis has the
 * place axis * size + cell. On a boundary that is no outflow it is zero.
 */
export class FaceGradients {
  readonly #setting: AderSetting;
  readonly #regular: Combinations;
  /** By place, the cells of each diamond that is more than a difference. */
  readonly #wide = new Map<number, number[]>();
  readonly #fringe: Combinations;

  constructor(setting: AderSetting) {
    const { blocks, space } = setting.mesh;
    this.#setting = setting;
    const rows = blocks.flatMap((block) => AXES.flatMap((axis) => this.#regularRows(block, axis)));
    for (const { target, indices } of rows) if (indices.length > 2) this.#wide.set(target, indices);
    this.#regular = new Combinations(space.runtime, rows);
    this.#fringe = new Combinations(space.runtime, []);
  }

  /** Open faces, and those whose diamonds lack a cell, take optimised weights on the stencil of their cell. */
  connect(stencils: Stencil[]): void {
    const { mesh } = this.#setting;
    const isLive = (index: number): boolean => mesh.live.data[index] === 1;
    const rows: Row[] = [];
    for (const stencil of stencils) {
      for (const { axis, side } of stencil.openFaces) rows.push(this.#optimised(stencil, axis, side));
      const { block, i, j } = stencil.cell;
      for (const axis of AXES) {
        const cells = this.#wide.get(axis * mesh.space.grid.size + stencil.index);
        if (cells && isLive(block.beside(i, j, axis, -1)) && !cells.every(isLive))
          rows.push(this.#optimised(stencil, axis, 0));
      }
    }
    this.#fringe.load(rows);
  }

  apply(gradients: FieldGroup, values: Float64Array): void {
    this.#regular.apply(gradients.block, values);
    this.#fringe.apply(gradients.block, values);
    this.#setting.mesh.copyToImages(gradients.components);
  }

  /** One for each face that has any, whether or not it is live. */
  *rows(): Generator<Combination> {
    const replaced = new Set<number>();
    for (const row of this.#fringe.rows()) {
      replaced.add(row.target);
      yield row;
    }
    for (const row of this.#regular.rows()) if (!replaced.has(row.target)) yield row;
  }

  #regularRows(block: Block, axis: number): Row[] {
    const { spec, mesh } = this.#setting;
    const { cells } = block.layout;
    const rows: Row[] = [];
    const placeOf = (i: number, j: number, side: number): number =>
      axis * mesh.space.grid.size + block.beside(i, j, axis, side);
    const conditions = [0, 1].map((side) => {
      const role = block.patch.faces[2 * axis + side];
      return spec.boundaries.find(
        ({ boundaries }) => role.kind === 'boundary' && boundaries.includes(role.name),
      );
    });
    for (let j = 0; j < cells[1]; j++) {
      for (let i = 0; i < cells[0]; i++) {
        const along = axis === 0 ? i : j;
        if (block.reaches(axis, along - 1)) rows.push(diamond(placeOf(i, j, 0), block, i, j, axis));
        for (const [side, condition] of conditions.entries())
          if (condition?.kind === 'outflow' && along === side * (cells[axis] - 1))
            rows.push(atOutflow(placeOf(i, j, side), block, [i, j], 2 * axis + side, condition.mixing));
      }
    }
    return rows;
  }

  #optimised(stencil: Stencil, axis: number, side: number): Row {
    const { mesh } = this.#setting;
    const { cell, index, scaling } = stencil;
    const { block, i, j } = cell;
    const [[x, y], [ax, ay]] = [block.facePoint(index, axis, side), block.faceArea(index, axis, side)];
    const [faceXi, faceEta] = stencil.local(x, y);
    const direction = [scaling[0] * ax + scaling[1] * ay, scaling[2] * ax + scaling[3] * ay];
    const target = axis * mesh.space.grid.size + block.beside(i, j, axis, side);
    const attempt = (): Row | undefined => {
      const members = stencil.members.filter(({ isGhost }) => !isGhost);
      const offsets = members.map(({ xi, eta }) => ({ xi: xi - faceXi, eta: eta - faceEta }));
      const weights = gradientWeights(offsets, direction);
      return weights && { target, ...onCells(members, weights, 'points') };
    };
    let row = attempt();
    if (!row) {
      takeStandIns(mesh, stencil);
      row = attempt();
    }
    if (!row) {
      // Beside a boundary there are only two lines of cells.
      stencil.addOwn(2, (m, n) => mesh.isLive(block, m, n));
      row = attempt();
    }
    if (!row) throw tooLittleOverlap(cell);
    return row;
  }
}
