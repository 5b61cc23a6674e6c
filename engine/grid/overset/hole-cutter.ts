import { isPeriodic } from '../../geometry/spec-queries.ts';
import { cellAt, indexAlong } from '../layout.ts';
import type { Patch, Triple } from '../overset-grid.ts';
import { nearestPoint } from '../patch.ts';
import { stencilPoints } from '../stencil.ts';
import type { WallCut } from './wall-cut.ts';

// Flags of a real point. Bit m says that a wall crosses its edge to the next point along axis m.
const HOLE = 8;
/** On a shared wall, where holes must not spread. */
const SHELTERED = 16;

/** Where an edge only touches a wall, it enters and leaves at once. This makes entering count first. */
const TIE_BREAK = 1e-6;

/** The labels for the holes that a wall makes: those behind it, and those that it only passes by. */
export interface WallLabels {
  behind: number;
  touching: number;
}

const cell = new Int32Array(3);
const corners = new Int32Array(8);

/**
 * Finds the points of one patch that lie behind the walls of others. Walls sever the grid edges that cross
 * them. A point is behind if the first wall along one of its edges faces away, and holes spread from such
 * points along unsevered edges. Last, each cell that a wall passes through is made to have a hole at a corner,
 * so that no stencil reaches across a thin body or around a small one.
 */
export class HoleCutter {
  private readonly patch: Patch;
  private readonly flags: Uint8Array;
  private readonly labels: Uint16Array;
  private readonly holes: number[] = [];
  /** By point and direction, the first wall along that edge. If the point is behind it, `behind` is its label. */
  private readonly firstWalls = new Map<number, { point: number; distance: number; behind: number }>();
  private readonly cuts: { cut: WallCut; label: number }[] = [];

  /** It writes the label of each hole into `labels`. */
  constructor(patch: Patch, labels: Uint16Array) {
    this.patch = patch;
    this.labels = labels;
    this.flags = new Uint8Array(patch.layout.size);
  }

  cut(cut: WallCut, { behind, touching }: WallLabels): void {
    for (const point of cut.touched) this.punch(point, touching);
    this.sever(cut, behind);
    this.cuts.push({ cut, label: touching });
  }

  /** Takes in a wall that the patch has too. Holes do not spread across it. */
  shelter(cut: WallCut): void {
    for (const point of cut.touched) this.flags[point] |= SHELTERED;
    this.sever(cut, 0);
  }

  /** The real points that are holes. Call it once, after the last cut. */
  finish(): number[] {
    const { flags } = this;
    this.spread();
    for (const { cut, label } of this.cuts) {
      for (const { start, end, fraction } of cut.crossings)
        if (!((flags[start] | flags[end]) & HOLE)) this.punch(fraction < 0.5 ? start : end, label);
    }
    for (const { cut, label } of this.cuts) for (const s of cut.wallPoints) this.breakCell(s, label);
    return this.holes;
  }

  private punch(point: number, label: number): void {
    if (!(this.flags[point] & HOLE)) this.holes.push(point);
    this.flags[point] |= HOLE;
    this.labels[point] = label;
  }

  private sever({ crossings }: WallCut, label: number): void {
    for (const { start, end, axis, fraction, behind } of crossings) {
      this.flags[start] |= 1 << axis;
      this.noteWall(start, 2 * axis + 1, fraction, behind === start ? label : 0);
      this.noteWall(end, 2 * axis, 1 - fraction, behind === end ? label : 0);
    }
  }

  private noteWall(point: number, direction: number, fraction: number, behind: number): void {
    const key = 6 * point + direction;
    const distance = fraction + (behind ? TIE_BREAK : 0);
    if (distance < (this.firstWalls.get(key)?.distance ?? Infinity))
      this.firstWalls.set(key, { point, distance, behind });
  }

  private spread(): void {
    const { flags } = this;
    const { layout, faces } = this.patch;
    const periodic = [0, 1, 2].map((axis) => isPeriodic(faces, axis));
    const pending: number[] = [];
    const reach = (point: number, label: number): void => {
      if (flags[point] & (HOLE | SHELTERED)) return;
      this.punch(point, label);
      pending.push(point);
    };
    for (const { point, behind } of this.firstWalls.values()) if (behind) reach(point, behind);
    for (let point = pending.pop(); point !== undefined; point = pending.pop()) {
      const label = this.labels[point];
      for (let axis = 0; axis < layout.dimension; axis++) {
        const index = indexAlong(layout, point, axis);
        const stride = layout.strides[axis];
        const last = layout.cells[axis] - (periodic[axis] ? 1 : 0);
        const before = index > 0 ? point - stride : point + last * stride;
        const after = index < last ? point + stride : point - last * stride;
        if ((periodic[axis] || index > 0) && !(flags[before] & (1 << axis))) reach(before, label);
        if ((periodic[axis] || index < last) && !(flags[point] & (1 << axis))) reach(after, label);
      }
    }
  }

  private breakCell(s: Triple, label: number): void {
    const { patch, flags } = this;
    const { layout } = patch;
    for (let m = 0; m < layout.dimension; m++) cell[m] = cellAt(s[m], layout.cells[m]);
    const count = stencilPoints(corners, patch, cell, 2);
    for (let n = 0; n < count; n++) if (flags[corners[n]] & HOLE) return;
    this.punch(nearestPoint(patch, s), label);
  }
}
