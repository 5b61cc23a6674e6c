import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Profile } from '../../engine/plan/events.ts';
import { valueWhere } from './numbers.ts';
import { measureGraph } from './run-graph.ts';

/** What the outputs of a run gave. */
export class Recording {
  readonly times: number[] = [];
  readonly #series = new Map<string, number[]>();
  readonly #profiles = new Map<string, Profile>();

  /** The times are those of the output `timed`. */
  static async ofGraph(graph: GraphDocument, timed: string): Promise<Recording> {
    const recording = new Recording();
    await measureGraph(graph, {
      onEvent: (event) => {
        if (event.type === 'profile') recording.#profiles.set(event.profile.node, event.profile);
        if (event.type !== 'series') return;
        const { node, times, channels } = event.samples;
        if (node === timed) for (const time of times) recording.times.push(time);
        for (const { name, values } of channels)
          recording.#series.set(`${node}/${name}`, [...recording.series(node, name), ...values]);
      },
    });
    return recording;
  }

  series(node: string, channel = 'value'): number[] {
    return this.#series.get(`${node}/${channel}`) ?? [];
  }

  final(node: string, channel = 'value'): number {
    return this.series(node, channel).at(-1) ?? Number.NaN;
  }

  /** Between the two samples around that time. */
  at(time: number, node: string, channel = 'value'): number {
    return valueWhere(this.times, time, this.series(node, channel));
  }

  /** The final values of a line sample between two distances from its start. */
  stretch(node: string, from: number, to: number): number[] {
    const { distances = [], values = [] } = this.#profiles.get(node) ?? {};
    return [...values].filter((_, n) => distances[n] >= from && distances[n] <= to);
  }
}
