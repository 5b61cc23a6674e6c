import type { GraphNode, Wire } from './document.ts';
import { dependencyOrder, type Links, linksOf } from './order.ts';

/** These leave room for nodes 220 px wide and up to 190 px high. */
const COLUMN_PITCH = 290;
const ROW_PITCH = 210;

/** Each node stands right of its sources, and then as near to its consumers as it can. */
function assignColumns(order: string[], sourcesOf: Links, consumersOf: Links): Map<string, number> {
  const columns = new Map<string, number>();
  const columnOf = (id: string): number => columns.get(id) ?? 0;
  for (const id of order) columns.set(id, Math.max(-1, ...sourcesOf(id).map(columnOf)) + 1);
  for (const id of order.toReversed()) {
    const consumers = consumersOf(id).map(columnOf);
    if (consumers.length > 0) columns.set(id, Math.max(columnOf(id), Math.min(...consumers) - 1));
  }
  return columns;
}

/** Rows as near to those wanted as may be, in the same order and at least one apart. */
function spread(wanted: number[]): number[] {
  const rows: number[] = [];
  for (const row of wanted) rows.push(Math.max(row, (rows.at(-1) ?? Number.NEGATIVE_INFINITY) + 1));
  const drift = rows.reduce((total, row, index) => total + row - wanted[index], 0) / rows.length;
  return rows.map((row) => row - drift);
}

/** Positions in which wires run from left to right and no two nodes overlap. */
export function layOut(ids: string[], allWires: Wire[]): Map<string, GraphNode['position']> {
  const known = new Set(ids);
  const wires = allWires.filter(({ from, to }) => known.has(from.node) && known.has(to.node));
  const { sourcesOf, consumersOf } = linksOf(wires);
  const ends = ids.filter((id) => consumersOf(id).length === 0);
  const { order } = dependencyOrder([...ends, ...ids], sourcesOf);
  const columns = assignColumns(order, sourcesOf, consumersOf);
  const rows = new Map<string, number>();
  const stacks = Map.groupBy(order, (id) => columns.get(id) ?? 0);
  for (const [, stack] of [...stacks].sort(([a], [b]) => a - b)) {
    let above = -1;
    const wanted = stack.map((id) => {
      const sources = sourcesOf(id).flatMap((source) => rows.get(source) ?? []);
      above = sources.length > 0 ? sources.reduce((a, b) => a + b) / sources.length : above + 1;
      return above;
    });
    for (const [index, row] of spread(wanted).entries()) rows.set(stack[index], row);
  }
  const top = Math.min(...rows.values());
  return new Map(
    ids.map((id) => [
      id,
      { x: (columns.get(id) ?? 0) * COLUMN_PITCH, y: Math.round(((rows.get(id) ?? 0) - top) * ROW_PITCH) },
    ]),
  );
}
