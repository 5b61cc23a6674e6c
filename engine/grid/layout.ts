import type { Layout, Triple } from './overset-grid.ts';

/** The layout of a patch with two or three cell counts, i fastest and without padding. */
export function createLayout(cells: readonly number[], ghosts: number): Layout {
  const dimension = cells.length === 3 ? 3 : 2;
  const extent = (axis: number): number => (axis < dimension ? cells[axis] + 1 + 2 * ghosts : 1);
  const strides: Triple = [1, extent(0), extent(0) * extent(1)];
  return {
    dimension,
    cells: [cells[0], cells[1], dimension === 3 ? cells[2] : 0],
    ghosts,
    strides,
    origin: ghosts * (1 + strides[1] + (dimension === 3 ? strides[2] : 0)),
    size: strides[2] * extent(2),
  };
}

export function localIndex(layout: Layout, i: number, j: number, k: number): number {
  return layout.origin + i + j * layout.strides[1] + k * layout.strides[2];
}

/** The i, j or k of a local index. */
export function indexAlong(layout: Layout, point: number, axis: number): number {
  const { strides, ghosts, dimension } = layout;
  if (axis === 0) return (point % strides[1]) - ghosts;
  if (axis === 1) return (((point % strides[2]) / strides[1]) | 0) - ghosts;
  return dimension === 3 ? ((point / strides[2]) | 0) - ghosts : 0;
}

export function vertexIndex(layout: Layout, point: number): Triple {
  return [indexAlong(layout, point, 0), indexAlong(layout, point, 1), indexAlong(layout, point, 2)];
}

/** An index of a periodic axis, brought into 0 to cells - 1. */
export function wrapIndex(index: number, cells: number): number {
  return index >= 0 && index < cells ? index : ((index % cells) + cells) % cells;
}

/** The cell that holds an index coordinate, or the nearest one. */
export function cellAt(s: number, cells: number): number {
  return Math.max(0, Math.min(cells - 1, Math.floor(s)));
}

/** The index of a face along its own axis. */
export function faceLine({ cells }: Layout, face: number): number {
  return (face & 1) * cells[face >> 1];
}

/** The vertices from `first` to `last` inclusive. */
export interface IndexBox {
  first: Triple;
  last: Triple;
}

export function boxSize({ first, last }: IndexBox): number {
  return (last[0] - first[0] + 1) * (last[1] - first[1] + 1) * (last[2] - first[2] + 1);
}

export function forEachPoint(
  layout: Layout,
  { first, last }: IndexBox,
  visit: (point: number, i: number, j: number, k: number) => void,
): void {
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      const row = localIndex(layout, 0, j, k);
      for (let i = first[0]; i <= last[0]; i++) visit(row + i, i, j, k);
    }
  }
}

export function fillBox(values: Uint8Array, layout: Layout, { first, last }: IndexBox, value: number): void {
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      const row = localIndex(layout, 0, j, k);
      values.fill(value, row + first[0], row + last[0] + 1);
    }
  }
}

/** The part of a box whose index along one axis runs from `from` to `to`. */
export function slab({ first, last }: IndexBox, axis: number, from: number, to = from): IndexBox {
  return {
    first: tripleOf((m) => (m === axis ? from : first[m])),
    last: tripleOf((m) => (m === axis ? to : last[m])),
  };
}

/** All vertices, and as many ghost lines as asked for. */
export function vertexBox({ cells, dimension }: Layout, ghosts = 0): IndexBox {
  return {
    first: tripleOf((axis) => (axis < dimension ? 0 - ghosts : 0)),
    last: tripleOf((axis) => (axis < dimension ? cells[axis] + ghosts : 0)),
  };
}

export function tripleOf(entry: (axis: number) => number): Triple {
  return [entry(0), entry(1), entry(2)];
}
