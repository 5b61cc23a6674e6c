import type { Client } from '../host/protocol.ts';
import { cpuClock } from './timing.ts';

/** CPU time of host and client for the requests that the page makes before it can draw the graph, the last frame and the plots. */
async function openingMilliseconds(client: Client, path: string): Promise<number> {
  await client.request('newDocument', {});
  const start = cpuClock();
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
  return 1000 * (cpuClock() - start);
}

/** The least of some tries, in which the projects take turns. */
export async function leastOpeningMilliseconds(
  client: Client,
  paths: string[],
  tries: number,
): Promise<number[]> {
  const least = paths.map(() => Infinity);
  for (let n = 0; n < tries; n++)
    for (const [at, path] of paths.entries())
      least[at] = Math.min(least[at], await openingMilliseconds(client, path));
  return least;
}
