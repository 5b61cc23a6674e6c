import type { SeriesSamples } from '../../engine/plan/events.ts';

/** Puts the pieces of each node's series end to end. A channel that a piece lacks is NaN there. */
export function joinSeries(pieces: SeriesSamples[]): SeriesSamples[] {
  return [...Map.groupBy(pieces, ({ node }) => node).values()].map((group) => {
    if (group.length === 1) return group[0];
    const length = group.reduce((sum, { times }) => sum + times.length, 0);
    const join = (pick: (piece: SeriesSamples) => Float64Array | undefined): Float64Array => {
      const joined = new Float64Array(length).fill(Number.NaN);
      let offset = 0;
      for (const piece of group) {
        joined.set(pick(piece) ?? [], offset);
        offset += piece.times.length;
      }
      return joined;
    };
    const channels = group[0].channels.map(({ name }) => ({
      name,
      values: join((piece) => piece.channels.find((channel) => channel.name === name)?.values),
    }));
    return { ...group[0], times: join(({ times }) => times), channels };
  });
}
