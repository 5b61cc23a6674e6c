import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { RunEvent } from '../../engine/plan/events.ts';
import { compileOnHost } from '../../host/compile.ts';
import { examplePath, FIRST_EXAMPLE } from '../../host/document/examples.ts';
import { readSource, type Source } from '../../host/document/source.ts';
import { Project } from '../../host/project/project.ts';
import { createClient } from '../../host/protocol.ts';
import { requireJob } from '../../host/run/job.ts';
import { Supervisor } from '../../host/run/supervisor.ts';
import type { Benchmark } from '../benchmark.ts';
import { leastOpeningMilliseconds } from '../opening.ts';
import { withScratchHost } from '../scratch-host.ts';

const FRAME_COUNTS = [10, 1000];
const TRIES = 60;

/** What a real run sends up to its first frame. */
async function firstEvents({ graph, contents }: Source): Promise<RunEvent[]> {
  const events: RunEvent[] = [];
  const run: Supervisor = new Supervisor(requireJob(compileOnHost(graph, contents)).plan, {
    onEvent(event) {
      events.push(event);
      if (event.type === 'frame') run.steer('stop');
    },
  });
  await run.ended;
  return events;
}

function makeProject(path: string, source: Source, events: RunEvent[], frames: number): void {
  const [frame] = events.flatMap((event) => (event.type === 'frame' ? [event.frame] : []));
  Project.build(path, (project) => {
    project.storeGraph(source.graph, source.contents);
    project.recorder.append(project.recorder.add(source), [
      ...events.filter(({ type }) => type !== 'frame'),
      ...Array.from(
        { length: frames },
        (_, index): RunEvent => ({ type: 'frame', frame: { ...frame, index, time: index / 7 } }),
      ),
    ]);
  }).close();
}

export const benchmark: Benchmark = {
  title: 'Opening a project of 10 and of 1,000 frames, up to the data of its first picture',
  run: () =>
    withScratchHost(async (host, folder) => {
      const source = readSource(examplePath(FIRST_EXAMPLE));
      const events = await firstEvents(source);
      const paths = FRAME_COUNTS.map((frames) => join(folder, `${frames}.patchwork`));
      for (const [at, path] of paths.entries()) makeProject(path, source, events, FRAME_COUNTS[at]);
      const least = await leastOpeningMilliseconds(createClient(host.url), paths, TRIES);
      return [
        ...paths.map((path, at) => ({
          name: `${FRAME_COUNTS[at]} frames, ${Math.round(statSync(path).size / 1e6)} MB`,
          value: least[at],
          unit: 'ms',
        })),
        { name: '1,000 frames against 10', value: least[1] / least[0], goal: { atMost: 1.25 } },
      ];
    }),
};
