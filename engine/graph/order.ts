import type { Wire } from './document.ts';

export interface Ordering {
  /** Each item after all that it depends on, but for the link that closes a cycle. */
  order: string[];
  /** In each, an item depends on the next, and the last on the first. No two share an item. */
  cycles: string[][];
}

/** Depth first from each root in turn, without recursion, since a chain may be long. */
export function dependencyOrder(
  roots: Iterable<string>,
  dependenciesOf: (item: string) => string[],
): Ordering {
  const ordering: Ordering = { order: [], cycles: [] };
  const seen = new Set<string>();
  const inCycles = new Set<string>();
  const path: string[] = [];
  const pending = [roots[Symbol.iterator]()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      ordering.order.push(...path.splice(-1));
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push(next.value);
      pending.push(dependenciesOf(next.value).values());
    } else if (path.includes(next.value)) {
      const cycle = path.slice(path.indexOf(next.value));
      if (cycle.some((item) => inCycles.has(item))) continue;
      for (const item of cycle) inCycles.add(item);
      ordering.cycles.push(cycle);
    }
  }
  return ordering;
}

/** The ids of the nodes one wire away from a node. */
export type Links = (id: string) => string[];

export function linksOf(wires: Wire[]): { sourcesOf: Links; consumersOf: Links } {
  const links = (near: keyof Wire, far: keyof Wire): Links => {
    const groups = Map.groupBy(wires, (wire) => wire[near].node);
    return (id) => (groups.get(id) ?? []).map((wire) => wire[far].node);
  };
  return { sourcesOf: links('to', 'from'), consumersOf: links('from', 'to') };
}
