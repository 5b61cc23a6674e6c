// Records how long examples take, for the start page, without making their pictures:
//   node scripts/example-times.ts [NAME...] [--patience SECONDS]
// Without names, it times those that have no record. A sweep is timed only along with its picture.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Progress } from '../engine/plan/events.ts';
import { studyResults } from '../engine/study/results.ts';
import { load } from '../host/cli/load.ts';
import { exampleNames, runningTimeOf, runningTimePath } from '../host/document/examples.ts';
import { Project } from '../host/project/project.ts';
import type { RunningTime } from '../host/protocol.ts';
import { requireJob } from '../host/run/job.ts';
import { Supervisor } from '../host/run/supervisor.ts';

const PATIENCE_SECONDS = 30;

/** Of all the points of the project's last study. */
export function timeOfSweep(path: string): RunningTime {
  const { points } = Project.inspect(path, ({ studies, runs }) =>
    studyResults(studies.list().slice(-1)[0], runs.list()),
  );
  return {
    cpuSeconds: points.reduce((sum, { cpuSeconds = 0 }) => sum + cpuSeconds, 0),
    runs: points.length,
  };
}

/** Runs it as shipped, on one thread. One that outlasts `patience` is stopped, and judged by the steps that are left. */
export async function timeExample(name: string, patience = PATIENCE_SECONDS): Promise<RunningTime> {
  let last: Progress | undefined;
  const run: Supervisor = new Supervisor(requireJob(load(name, {}).compilation).plan, {
    threads: 1,
    onEvent(event) {
      if (event.type !== 'progress' || run.state !== 'running') return;
      last = event.progress;
      const isLong = last.wallSeconds > patience && last.secondsLeft > patience / 2;
      if (isLong && last.step > 2) run.steer('stop');
    },
  });
  const { status, cpuSeconds, diagnostics } = (await run.ended).summary;
  if (status === 'completed') return { cpuSeconds };
  if (status === 'failed' || !last || cpuSeconds === 0)
    throw new Error(`${name} could not be timed. ${diagnostics.at(0)?.message ?? ''}`);
  return { cpuSeconds: cpuSeconds * (1 + last.secondsLeft / last.wallSeconds), isEstimate: true };
}

export function recordTime(name: string, time: RunningTime): void {
  const rounded = { ...time, cpuSeconds: Number(time.cpuSeconds.toPrecision(2)) };
  writeFileSync(runningTimePath(name), `${JSON.stringify(rounded, undefined, 2)}\n`);
  console.log(`${name}: ${rounded.cpuSeconds} s${time.isEstimate ? ', estimated' : ''}`);
}

if (import.meta.main) {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { patience: { type: 'string', default: String(PATIENCE_SECONDS) } },
  });
  const names = positionals.length > 0 ? positionals : exampleNames().filter((name) => !runningTimeOf(name));
  for (const name of names) recordTime(name, await timeExample(name, Number(values.patience)));
}
