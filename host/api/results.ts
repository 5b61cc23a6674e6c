import { resolve } from 'node:path';
import type { GridView } from '../../engine/grid/grid-view.ts';
import { Project } from '../project/project.ts';
import type { FrameInfo, RunInfo } from '../protocol.ts';
import { Refusal } from '../refusal.ts';
import { makeReport, type ReportOptions } from '../report/report.ts';

export interface FrameValues extends Omit<FrameInfo, 'domains'> {
  /** One for each grid. A field has a value for each vertex, patch after patch. */
  domains: { grid: GridView; fields: Record<string, Float32Array> }[];
}

export function listRuns(project: string): RunInfo[] {
  return Project.inspect(resolve(project), ({ runs }) => runs.list());
}

/** By default the last frame of the last run. A negative `frame` counts from the end. */
export function readFrame(
  project: string,
  { run, frame = -1 }: { run?: number; frame?: number } = {},
): FrameValues {
  return Project.inspect(resolve(project), ({ runs }) => {
    const { id } = runs.info(run ?? runs.list().at(-1)?.id ?? 1);
    const frames = runs.frames(id);
    const found = frames.at(frame);
    if (!found) {
      const remedy = frames.length > 0 ? `Choose from 0 to ${frames.length - 1}.` : 'Add a Frames output.';
      throw new Refusal('not-found', `Run ${id} has no frame ${frame}.`, remedy);
    }
    const domains = found.domains.map(({ grid, fields }) => ({
      grid: runs.grid(id, grid),
      fields: Object.fromEntries(fields.map((name) => [name, runs.field(id, found.index, grid, name)])),
    }));
    return { ...found, domains };
  });
}

/** One page of HTML that needs no other file. */
export function report(project: string, options: ReportOptions = {}): string {
  return Project.inspect(resolve(project), (opened) => makeReport(opened, options));
}
