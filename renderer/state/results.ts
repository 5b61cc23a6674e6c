import { create } from 'zustand';
import type { Profile, SeriesSamples } from '../../engine/plan/events.ts';
import { type FrameInfo, joinSeries, type RunDetails, type RunInfo } from '../../host/protocol.ts';
import { documentId } from './editor.ts';
import { host } from './host.ts';
import { reportFailure } from './notices.ts';
import { useRuns } from './runs.ts';
import { delay, serial } from './serial.ts';

/** Between readings of a live run, so that watching leaves the processor to the solver. */
const REST_MS = 200;

/** What has been read of a run. */
export interface RunResults {
  /** The document, the run and its attempt. */
  key?: string;
  details?: RunDetails;
  /** The run's revision when it was last read. */
  revision?: number;
  frames: FrameInfo[];
  series: SeriesSamples[];
  seriesCursor?: number;
  profiles: Profile[];
}

/** The results of the viewed run, and of those that it is compared with. */
export interface ResultsState extends RunResults {
  /** The other runs on the plots. */
  comparedRuns: number[];
  /** The one of them that the viewer shows too. */
  besideRun?: number;
  compared: RunResults[];
  /** A place in `frames`. Without one, the view follows the newest frame. */
  chosenFrame?: number;
  playing: boolean;
}

const UNREAD: RunResults = { frames: [], series: [], profiles: [] };
const ALONE = { comparedRuns: [], besideRun: undefined, compared: [] };

export const useResults = create<ResultsState>(() => ({ ...UNREAD, ...ALONE, playing: false }));

export function viewedFrame({ frames, chosenFrame }: ResultsState): FrameInfo | undefined {
  return frames.at(chosenFrame ?? -1);
}

export function besideResults({ compared, besideRun }: ResultsState): RunResults | undefined {
  return compared.find(({ details }) => besideRun !== undefined && details?.id === besideRun);
}

/** Choosing the last frame follows the run again. */
export function chooseFrame(place: number): void {
  useResults.setState(({ frames }) => ({
    chosenFrame: place < frames.length - 1 ? Math.max(place, 0) : undefined,
  }));
}

export function compareRun(run: number, isCompared: boolean): void {
  useResults.setState(({ comparedRuns, besideRun }) => ({
    comparedRuns: [...comparedRuns.filter((other) => other !== run), ...(isCompared ? [run] : [])],
    besideRun: besideRun === run && !isCompared ? undefined : besideRun,
  }));
  refresh();
}

/** Shows a run beside the viewed one, or none. */
export function showBeside(run: number | undefined): void {
  const { besideRun } = useResults.getState();
  if (besideRun !== undefined) compareRun(besideRun, false);
  if (run !== undefined) compareRun(run, true);
  useResults.setState({ besideRun: run });
}

function keyOf(run: RunInfo | undefined): string {
  return `${documentId()}/${run?.id}/${run?.attempt}`;
}

function findRun(id: number | undefined): RunInfo | undefined {
  return useRuns.getState().runs.find((run) => run.id === id);
}

async function readNewResults(info: RunInfo, known: RunResults = UNREAD): Promise<RunResults> {
  const { id: run, revision } = info;
  if (known.revision === revision) return known;
  const key = keyOf(info);
  const [details, frames, { cursor, series }, profiles] = await Promise.all([
    known.details ?? host.request('readRun', { run }),
    host.request('listFrames', { run, from: (known.frames.at(-1)?.index ?? -1) + 1 }),
    host.request('readSeries', { run, after: known.seriesCursor }),
    host.request('readProfiles', { run }),
  ]);
  return {
    key,
    details,
    revision,
    frames: frames.length === 0 ? known.frames : [...known.frames, ...frames],
    series: series.length === 0 ? known.series : joinSeries([...known.series, ...series]),
    seriesCursor: cursor,
    profiles,
  };
}

let selections = 0;

const refresh = serial(async () => {
  const state = useResults.getState();
  const viewed = findRun(useRuns.getState().viewedRun);
  if (viewed === undefined) return;
  const selection = selections;
  const others = state.comparedRuns.flatMap((id) => findRun(id) ?? []);
  try {
    const [own, ...compared] = await Promise.all([
      readNewResults(viewed, state),
      ...others.map((run) =>
        readNewResults(
          run,
          state.compared.find(({ key }) => key === keyOf(run)),
        ),
      ),
    ]);
    if (selection === selections) useResults.setState(own === state ? { compared } : { ...own, compared });
  } catch (error) {
    if (selection === selections && others.every(({ id }) => findRun(id))) reportFailure(error);
  }
  if (viewed.status === 'running') await delay(REST_MS);
});

export function followViewedRun(): void {
  let document: string | undefined;
  useRuns.subscribe(({ viewedRun }) => {
    const { key, comparedRuns, revision, compared, besideRun } = useResults.getState();
    const viewed = findRun(viewedRun);
    if (keyOf(viewed) !== key) {
      selections++;
      const comparison = document === documentId() ? { comparedRuns, besideRun, compared } : ALONE;
      document = documentId();
      useResults.setState({ ...UNREAD, ...comparison, key: keyOf(viewed), playing: false }, true);
    }
    for (const run of useResults.getState().comparedRuns)
      if (run === viewedRun || !findRun(run)) compareRun(run, false);
    const isBehind = (results: RunResults): boolean =>
      findRun(results.details?.id)?.revision !== results.revision;
    if (keyOf(viewed) !== key || viewed?.revision !== revision || compared.some(isBehind)) refresh();
  });
}
