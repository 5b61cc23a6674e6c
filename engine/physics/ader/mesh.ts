import type { Field } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Region } from '../../field/region.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { cellMasks } from '../../grid/cells/cell-masks.ts';
import { PointKind } from '../../grid/overset-grid.ts';
import { NODES } from './basis.ts';
import { Block, type Shapes } from './block.ts';
import { TracedCell } from './traced-cell.ts';

/** Along a periodic axis the indices may be those of an image. */
export interface CellAddress {
  block: Block;
  i: number;
  j: number;
}

/** Where its centre is now. */
export function positionOf({ block, i, j }: CellAddress): number[] {
  return block.now.toLaboratory(block.centre(i, j, 0), block.centre(i, j, 1));
}

/** The cells of an overset grid as finite volumes. Every live cell is solved for, and none is interpolated. */
export class Mesh {
  readonly space: Space;
  readonly shapes: Shapes;
  readonly blocks: Block[];
  /** One in a live cell and its images, and zero elsewhere. */
  readonly live: Field;
  /** The same before the last move. */
  readonly wasLive: Field;
  /** The live cells that lack one of their eight neighbours. A ghost beyond one boundary counts as a neighbour. */
  fringe: CellAddress[] = [];
  /** The cells that the last move brought to life. */
  uncovered: CellAddress[] = [];

  /** The space must be at t = 0. */
  constructor(space: Space) {
    const fields = (count: number): Field[] => space.fields(count).components;
    this.space = space;
    this.shapes = { vertex: fields(2), centre: fields(2), area: space.field(), moments: fields(3) };
    this.blocks = space.grid.patches.map((patch, number) => new Block(number, patch, this.shapes));
    [this.live, this.wasLive] = fields(2);
    space.onChange(() => this.placeFrames());
  }

  /** Takes the live cells of the space's present grid. */
  follow(): void {
    const masks = cellMasks(this.space.grid);
    this.wasLive.data.set(this.live.data);
    this.fringe = [];
    this.uncovered = [];
    for (const block of this.blocks) {
      const mask = masks[block.number];
      const { offset } = block.patch;
      for (let n = 0; n < mask.length; n++)
        this.live.data[offset + n] = mask[n] === PointKind.discretization ? 1 : 0;
      this.#classify(block);
    }
  }

  isLive(block: Block, i: number, j: number): boolean {
    return block.holds(i, j) && this.live.data[block.index(i, j)] === 1;
  }

  /** Whether a cell lies just beyond a boundary from a live one, so that a boundary condition gives it a value. */
  isGhost(block: Block, i: number, j: number): boolean {
    if (block.reaches(0, i) === block.reaches(1, j)) return false;
    const axis = block.reaches(0, i) ? 1 : 0;
    const inward = (axis === 0 ? i : j) < 0 ? 1 : -1;
    return (
      block.patch.faces[2 * axis + (inward > 0 ? 0 : 1)].kind === 'boundary' &&
      (axis === 0 ? this.isLive(block, i + inward, j) : this.isLive(block, i, j + inward))
    );
  }

  hasValue(block: Block, i: number, j: number): boolean {
    return this.isLive(block, i, j) || this.isGhost(block, i, j);
  }

  isSurrounded(block: Block, i: number, j: number): boolean {
    for (let dj = -1; dj <= 1; dj++)
      for (let di = -1; di <= 1; di++) if (!this.hasValue(block, i + di, j + dj)) return false;
    return true;
  }

  /** Puts each patch where it is, or where it is heading in the time `ahead`. */
  placeFrames(ahead = 0): void {
    for (const block of this.blocks)
      block.place(block.now, this.space.grid.patches[block.number].pose, ahead);
  }

  placeFramesDuring(step: number): void {
    for (const block of this.blocks) {
      const { pose } = this.space.grid.patches[block.number];
      for (let n = 0; n < NODES.length; n++) block.place(block.during[n], pose, NODES[n] * step);
    }
  }

  /** The block that holds a global index. */
  blockAt(index: number): Block {
    return this.blocks.findLast(({ patch }) => patch.offset <= index) as Block;
  }

  /** The cell whose lowest vertex a kernel is visiting. */
  cellAt(at: Point): TracedCell {
    return new TracedCell(at, this.blockAt(at.metrics.offset.value), this);
  }

  /** Visits every live cell, and some others, whose results must not be used. Their low faces include all live ones. */
  sweep(visit: (cell: TracedCell) => void, region: Region = this.space.used()): Sweep {
    return this.space.sweep(region, (at) => visit(this.cellAt(at)));
  }

  copyToImages(fields: Field[]): void {
    for (let n = 0; n < fields.length; n++) this.space.periodicCopies.apply(fields[n].data);
  }

  #classify(block: Block): void {
    const { cells, strides } = block.layout;
    const [live, wasLive, up] = [this.live.data, this.wasLive.data, strides[1]];
    const inColumn = (cell: number): number => live[cell - up] + live[cell] + live[cell + up];
    for (let j = 0; j < cells[1]; j++) {
      for (let i = 0, cell = block.index(0, j); i < cells[0]; i++, cell++) {
        if (live[cell] === 0) continue;
        if (wasLive[cell] === 0) this.uncovered.push({ block, i, j });
        if (inColumn(cell - 1) + inColumn(cell) + inColumn(cell + 1) === 9) continue;
        if (!this.isSurrounded(block, i, j)) this.fringe.push({ block, i, j });
      }
    }
  }
}
