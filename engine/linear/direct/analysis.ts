import type { SparseMatrix } from '../sparse-matrix.ts';
import { type Adjacency, type EliminationGroup, orderByMinimumDegree } from './minimum-degree.ts';

/** What it costs to start on a front, and to gather and scatter an unknown of its border, in entries. */
const FRONT_OVERHEAD = 40;
const BORDER_OVERHEAD = 3;
/** Wider fronts are cut up, so that most work is a product of matrices. */
const MOST_PIVOTS = 96;

/** A dense block of the factorisation. Its unknowns are numbered in the order of elimination. */
export interface Front {
  first: number;
  pivots: number;
  /** The later unknowns that it is coupled to, in rising order. */
  border: Int32Array;
  /** The fronts whose remainders it takes up. */
  children: number[];
}

export interface Analysis {
  /** The unknown that is eliminated at each turn. */
  order: Int32Array;
  /** The inverse of `order`. */
  turns: Int32Array;
  fronts: Front[];
}

export function roundUp(count: number, multiple: number): number {
  return Math.ceil(count / multiple) * multiple;
}

/** The entries that a front stores for the forward and the backward substitution. */
export function storedEntries(pivots: number, border: number): number {
  return pivots * (pivots + 2 * border);
}

/** Orders the unknowns and finds the fronts, from the pattern alone. */
export function analyse(matrix: SparseMatrix): Analysis {
  const { size } = matrix;
  const adjacency = symmetricPattern(matrix);
  const isDense = (n: number): boolean =>
    adjacency.starts[n + 1] - adjacency.starts[n] > Math.max(400, 10 * Math.sqrt(size)) ||
    lacksDiagonal(matrix, n);
  const sparse = new Uint8Array(size).map((_, n) => (isDense(n) ? 0 : 1));
  const blocks = inTreeOrder(amalgamate(orderByMinimumDegree(adjacency, sparse)));
  // A border row comes last, beside the pivot that would be zero without it.
  const last = blocks.pop() ?? [];
  for (let n = 0; n < size; n++) if (!sparse[n]) last.push(n);
  const deferred = size - sparse.reduce((sum, flag) => sum + flag, 0);
  const pieces = [
    ...blocks.flatMap((block) => cut(block, MOST_PIVOTS)),
    ...cut(last, MOST_PIVOTS + 2 * deferred),
  ];
  const order = Int32Array.from(pieces.flat());
  const turns = new Int32Array(size);
  for (let turn = 0; turn < size; turn++) turns[order[turn]] = turn;
  return { order, turns, fronts: findFronts(pieces, adjacency, turns) };
}

function lacksDiagonal({ rowStarts, columns }: SparseMatrix, row: number): boolean {
  for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++) if (columns[n] === row) return false;
  return true;
}

function symmetricPattern({ size, rowStarts, columns }: SparseMatrix): Adjacency {
  const bounds = new Int32Array(size + 1);
  const forEachLink = (visit: (from: number, to: number) => void): void => {
    for (let row = 0; row < size; row++) {
      for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++) {
        if (columns[n] === row) continue;
        visit(row, columns[n]);
        visit(columns[n], row);
      }
    }
  };
  forEachLink((from) => bounds[from + 1]++);
  for (let row = 0; row < size; row++) bounds[row + 1] += bounds[row];
  const next = bounds.slice();
  const neighbours = new Int32Array(bounds[size]);
  forEachLink((from, to) => {
    neighbours[next[from]++] = to;
  });
  const starts = new Int32Array(size + 1);
  let filled = 0;
  for (let row = 0; row < size; row++) {
    neighbours.subarray(bounds[row], bounds[row + 1]).sort();
    for (let n = bounds[row]; n < bounds[row + 1]; n++) {
      if (filled === starts[row] || neighbours[filled - 1] !== neighbours[n])
        neighbours[filled++] = neighbours[n];
    }
    starts[row + 1] = filled;
  }
  return { starts, neighbours: neighbours.subarray(0, filled) };
}

/** Empties a group into its parent wherever one front costs less than two. */
function amalgamate(groups: EliminationGroup[]): EliminationGroup[] {
  const cost = (pivots: number, border: number): number =>
    storedEntries(pivots, border) + BORDER_OVERHEAD * border + FRONT_OVERHEAD;
  for (const group of groups) {
    const parent = groups[group.parent];
    if (!parent) continue;
    const apart = cost(group.pivots.length, group.border) + cost(parent.pivots.length, parent.border);
    if (cost(group.pivots.length + parent.pivots.length, parent.border) > apart) continue;
    parent.pivots = group.pivots.concat(parent.pivots);
    group.pivots = [];
  }
  return groups;
}

/** Each subtree whole before its root, which keeps few remainders waiting and the unknowns close in memory. */
function inTreeOrder(groups: EliminationGroup[]): number[][] {
  const children = groups.map((): number[] => []);
  const pending: number[] = [];
  for (const [id, { parent }] of groups.entries()) (parent < 0 ? pending : children[parent]).push(id);
  const blocks: number[][] = [];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (groups[id].pivots.length > 0) blocks.push(groups[id].pivots);
    for (const child of children[id]) pending.push(child);
  }
  return blocks.reverse();
}

function cut(block: number[], most: number): number[][] {
  const pieces: number[][] = [];
  for (let end = block.length; end > 0; end -= most)
    pieces.unshift(block.slice(Math.max(0, end - most), end));
  return pieces;
}

function findFronts(pieces: number[][], { starts, neighbours }: Adjacency, turns: Int32Array): Front[] {
  const frontOf = new Int32Array(turns.length);
  const seenBy = new Int32Array(turns.length).fill(-1);
  const fronts = pieces.map((piece, id): Front => {
    const first = turns[piece[0]];
    frontOf.fill(id, first, first + piece.length);
    return { first, pivots: piece.length, border: new Int32Array(0), children: [] };
  });
  for (const [id, front] of fronts.entries()) {
    const border: number[] = [];
    const include = (turn: number): void => {
      if (turn < front.first + front.pivots || seenBy[turn] === id) return;
      seenBy[turn] = id;
      border.push(turn);
    };
    for (const unknown of pieces[id]) {
      for (let n = starts[unknown]; n < starts[unknown + 1]; n++) include(turns[neighbours[n]]);
    }
    for (const child of front.children) for (const turn of fronts[child].border) include(turn);
    front.border = Int32Array.from(border).sort();
    if (border.length > 0) fronts[frontOf[front.border[0]]].children.push(id);
  }
  return fronts;
}
