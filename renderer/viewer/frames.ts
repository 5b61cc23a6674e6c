import { InputError } from '../../engine/diagnostic.ts';
import { evaluate } from '../../engine/expression/evaluate.ts';
import { parseExpression } from '../../engine/expression/parse.ts';
import { areOfSolid } from '../../engine/plan/events.ts';
import type { FrameInfo, RunDetails } from '../../host/protocol.ts';
import { formatNumber } from '../format.ts';

function fieldsIn(domains: FrameInfo['domains']): string[] {
  return [...new Set(domains.flatMap((domain) => domain.fields))];
}

/** Where there are solids beside a fluid, theirs are listed apart. */
export function fieldsOf({ domains }: FrameInfo): { fields: string[]; solidFields?: string[] } {
  const { solids, others } = Object.groupBy(domains, ({ fields }) =>
    areOfSolid(fields) ? 'solids' : 'others',
  );
  return solids && others
    ? { fields: fieldsIn(others), solidFields: fieldsIn(solids) }
    : { fields: fieldsIn(domains) };
}

export function frameTitle({ label, time }: FrameInfo): string {
  return label ?? `t = ${formatNumber(time)}`;
}

/** Slow enough for a few frames to be seen, and for a label to be read. */
export function usualFramesPerSecond(frames: FrameInfo[]): number {
  if (frames.length >= 40) return 20;
  return frames.at(0)?.label === undefined ? 5 : 1;
}

/** The place of the frame nearest to a time, or -1 if there is none. */
export function nearestFrame(frames: FrameInfo[], time: number): number {
  const gap = (place: number): number => Math.abs(frames[place].time - time);
  return frames.reduce((best, _, place) => (best < 0 || gap(place) < gap(best) ? place : best), -1);
}

/** The frame of another run to hold beside one: the same mode, or the nearest in time. */
export function matchingFrame(frames: FrameInfo[], { label, index, time }: FrameInfo): FrameInfo | undefined {
  return frames.at(label === undefined ? nearestFrame(frames, time) : Math.min(index, frames.length - 1));
}

/** The graph parameters that were constants in a run. */
export function constantsOf({
  graph,
  overrides,
}: Pick<RunDetails, 'graph' | 'overrides'>): Record<string, number> {
  const constants = new Map<string, number>();
  const settle = (name: string, value: string | number): void => {
    const text = String(overrides.findLast((override) => override.name === name)?.value ?? value);
    try {
      constants.set(name, evaluate(parseExpression(text), Object.fromEntries(constants)));
    } catch (error) {
      // It depends on the time, or on a parameter that the next pass may settle.
      if (!(error instanceof InputError)) throw error;
    }
  };
  for (let known = -1; known < constants.size; ) {
    known = constants.size;
    for (const { name, value, kind } of graph.parameters)
      if (kind !== 'file' && !constants.has(name)) settle(name, value);
  }
  return Object.fromEntries(constants);
}

/** Unevenly spread, so that they do not all meet one phase of a periodic motion. */
const LANDMARKS = [0, 0.23, 0.38, 0.62, 0.85];

/** The grids of some frames from all over a run. */
export function landmarksOf(frames: FrameInfo[]): string[] {
  const grids = LANDMARKS.flatMap((share) => frames.at(share * frames.length)?.domains.at(0)?.grid ?? []);
  return [...new Set(grids)];
}
