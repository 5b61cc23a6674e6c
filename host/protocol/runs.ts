import type { ExportFormat } from '../../engine/export/formats.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { GridView } from '../../engine/grid/grid-view.ts';
import type { Profile, Progress, RunSummary, SeriesSamples } from '../../engine/plan/events.ts';
import type { JobInfo } from './clusters.ts';

export const LONGEST_RUN_NAME = 200;

/** `interrupted` is a run whose host ended first. It keeps its frames, and has no summary. */
export type RunStatus = 'queued' | 'running' | 'paused' | 'stopping' | RunSummary['status'] | 'interrupted';

export interface RunInfo {
  /** 1, 2, 3, ... within a document. Save As keeps them, and that of a deleted run is not used again. */
  id: number;
  /** Empty unless the user gave one. */
  name: string;
  /** ISO 8601. */
  startedAt: string;
  status: RunStatus;
  /** Null while the run sets up. */
  progress: Progress | null;
  /** Measures and diagnostics, once it has ended. */
  summary: RunSummary | null;
  frameCount: number;
  /** Grows whenever grids, frames, series or profiles were stored: the sign to read again. */
  revision: number;
  /** How often it was started. Resuming drops what came after the checkpoint, so read everything anew. */
  attempt: number;
  /** It was broken off, and `resumeRun` would finish it. */
  resumable: boolean;
  /** The time from which it would go on. Without a checkpoint it starts over. */
  checkpointTime: number | null;
  /** While a cluster holds it. */
  job?: JobInfo;
}

export interface FrameInfo {
  index: number;
  step: number;
  time: number;
  /** What to show in place of the time. */
  label?: string;
  /** `grid` is a key for `readGrid`. */
  domains: { grid: string; fields: string[] }[];
}

/** A `--set NAME=VALUE` of the command line. A file is given by its name among the graph's files. */
export interface Override {
  name: string;
  value: string;
}

export interface RunDetails extends RunInfo {
  /** The graph as it was when the run started, and the parameters overridden on the command line. */
  graph: GraphDocument;
  overrides: Override[];
  grids: string[];
}

export type { ExportFormat };

export interface RunRequests {
  /** Stores `graph` and runs it, after any runs that are going or queued. `not-runnable` has its diagnostics. */
  startRun(body: { document: string; graph: GraphDocument; threads?: number }): RunInfo;
  pauseRun(body: { run: number }): RunInfo;
  /** Lets a paused run go on, or queues one that was broken off. */
  resumeRun(body: { run: number }): RunInfo;
  /** A queued run leaves the queue, and stays in the project. */
  stopRun(body: { run: number }): RunInfo;
  renameRun(body: { run: number; name: string }): RunInfo;
  /** Stops it first, if need be. Answers with the runs that are left. */
  deleteRun(body: { run: number }): RunInfo[];
  /** The bytes that each run's results take. */
  measureRuns(body: Record<string, never>): { run: number; bytes: number }[];
  /**
   * Makes the folder if need be. Refused with `exists` if it would change files, unless `overwrite` is set.
   * Aborting the request takes back what it had added. `entries` are the files to open first.
   */
  exportRun(body: { run: number; format: ExportFormat; folder: string; overwrite?: boolean }): {
    files: string[];
    entries: string[];
    warnings: string[];
  };

  readRun(body: { run: number }): RunDetails;
  readGrid(body: { run: number; grid: string }): GridView;
  /** Those with an index of `from` or more, in order. */
  listFrames(body: { run: number; from?: number }): FrameInfo[];
  /** Values at the grid view's points, patch after patch. `frame` is the frame's index. */
  readField(body: { run: number; frame: number; grid: string; field: string }): Float32Array;
  /** One entry for each output node. Pass the last `cursor` as `after` to get only the samples to append. */
  readSeries(body: { run: number; after?: number }): { cursor: number; series: SeriesSamples[] };
  /** The latest of each output node. */
  readProfiles(body: { run: number }): Profile[];
}
