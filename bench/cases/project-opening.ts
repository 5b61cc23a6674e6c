import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { RunEvent } from '../../engine/plan/events.ts';
import { compileOnHost } from '../../host/compile.ts';
import { examplePath, FIRST_EXAMPLE } from '../../host/document/examples.ts';
import { readSource, type Source } from '../../host/document/source.ts';
import { Project } from '../../host/project/project.ts';
import { type Client, createClient } from '../../host/protocol.ts';
import { requireJob } from '../../host/run/job.ts';
import { Supervisor } from '../../host/run/supervisor.ts';
import type { Benchmark } from '../benchmark.ts';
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

/** CPU time of host and client for the requests that the page makes before it can draw the graph, the last frame and the plots. */
export async function openingMilliseconds(client: Client, path: string): Promise<number> {
  await client.request('newDocument', {});
  const start = process.cpuUsage();
  const { graph } = await client.request('openFile', { path });
  const run = 1;
  const [frames] = await Promise.all([
    client.request('listFrames', { run }),
    client.request('compile', { graph }),
    client.request('readRun', { run }),
    client.request('readSeries', { run }),
    client.request('readProfiles', { run }),
  ]);
  const { index: frame, domains } = frames[frames.length - 1];
  const [{ grid, fields }] = domains;
  await client.request('readGrid', { run, grid });
  await client.request('readField', { run, frame, grid, field: fields[0] });
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export const benchmark: Benchmark = {
  title: 'Opening a project of 10 and of 1,000 frames, up to the data of its first picture',
  run: () =>
    withScratchHost(async (host, folder) => {
      const source = readSource(examplePath(FIRST_EXAMPLE));
      const events = await firstEvents(source);
      const paths = FRAME_COUNTS.map((frames) => join(folder, `${frames}.patchwork`));
      for (const [at, path] of paths.entries()) makeProject(path, source, events, FRAME_COUNTS[at]);
      const client = createClient(host.url);
      const least = paths.map(() => Infinity);
      for (let n = 0; n < TRIES; n++)
        for (const [at, path] of paths.entries())
          least[at] = Math.min(least[at], await openingMilliseconds(client, path));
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
