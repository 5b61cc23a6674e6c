import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { RunSummary } from '../../engine/plan/events.ts';
import { compileOnHost } from '../../host/compile.ts';
import { ROOT } from '../../host/installation.ts';
import { requireJob } from '../../host/run/job.ts';
import { Supervisor } from '../../host/run/supervisor.ts';
import type { Host } from '../../host/server/start-host.ts';
import { launchBrowser } from '../../test/support/browser.ts';
import type { Benchmark } from '../benchmark.ts';
import { withScratchHost } from '../scratch-host.ts';
import { cpuClock } from '../timing.ts';

const TRIES = 2;

/** Leaves out what a graphics card would do. Reading, extraction, uploads and the plots all stay. */
const WITHOUT_RASTERISING = `for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced', 'clear', 'blitFramebuffer'])
  WebGL2RenderingContext.prototype[name] = () => {};`;

/** A run's own wall time leaves out its waits for the host, which must count here. */
function timedSince(start: number, summary: RunSummary): RunSummary {
  return { ...summary, wallSeconds: (performance.now() - start) / 1000 };
}

/** Nothing is stored or shown. */
async function runAlone({ workbench }: Host): Promise<RunSummary> {
  const { plan } = requireJob(compileOnHost(workbench.document.graph));
  const start = performance.now();
  return timedSince(start, (await new Supervisor(plan, { onEvent: () => {} }).ended).summary);
}

type Watched = RunSummary & { hostSeconds: number; pageSeconds: number };

async function runWatched({ url, workbench }: Host): Promise<Watched> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.addInitScript(WITHOUT_RASTERISING);
    await page.goto(url, { waitUntil: 'load' });
    await page.getByRole('region', { name: 'Viewer' }).locator('canvas').first().waitFor();
    let fieldsRead = 0;
    page.on('request', (request) => {
      if (request.url().endsWith('/readField')) fieldsRead++;
    });
    const ended = Promise.withResolvers<RunSummary>();
    let start: number | undefined;
    const unsubscribe = workbench.subscribe((event) => {
      if (event.type !== 'run') return;
      start ??= performance.now();
      if (event.run.summary) ended.resolve(timedSince(start, event.run.summary));
    });
    const session = await browser.newBrowserCDPSession();
    const pageClock = async (): Promise<number> => {
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      return processInfo.reduce((sum, { type, cpuTime }) => sum + (type === 'GPU' ? 0 : cpuTime), 0);
    };
    const [pageStart, hostStart] = [await pageClock(), cpuClock()];
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    const summary = await ended.promise;
    const hostSeconds = cpuClock() - hostStart;
    const pageSeconds = (await pageClock()) - pageStart;
    unsubscribe();
    if (summary.status !== 'completed' || fieldsRead < 5)
      throw new Error('The page did not follow a whole run.');
    for (const { id } of workbench.runs.list()) await workbench.deleteRun(id);
    return { ...summary, hostSeconds, pageSeconds };
  } finally {
    await browser.close();
  }
}

export const benchmark: Benchmark = {
  title: 'The cylinder example, stored and watched in Chromium, against the bare solver',
  run: () =>
    withScratchHost(async (host) => {
      execFileSync(process.execPath, [join(ROOT, 'bin', 'build.js'), 'renderer'], { stdio: 'inherit' });
      const alone: RunSummary[] = [];
      const watched: Watched[] = [];
      for (let n = 0; n < TRIES; n++) {
        alone.push(await runAlone(host));
        watched.push(await runWatched(host));
      }
      const least = <Key extends string>(runs: Record<NoInfer<Key>, number>[], key: Key): number =>
        Math.min(...runs.map((run) => run[key]));
      return [
        {
          name: `Alone, on ${alone[0].threads} of the threads`,
          value: least(alone, 'wallSeconds'),
          unit: 's',
        },
        { name: 'Stored and watched', value: least(watched, 'wallSeconds'), unit: 's' },
        { name: 'CPU time of the host meanwhile', value: least(watched, 'hostSeconds'), unit: 's' },
        {
          name: 'CPU time of Chromium meanwhile, without its GPU process',
          value: least(watched, 'pageSeconds'),
          unit: 's',
        },
        {
          name: "The solver's CPU time, watched against alone",
          value: least(watched, 'cpuSeconds') / least(alone, 'cpuSeconds'),
        },
        {
          name: 'Wall time, watched against alone',
          value: least(watched, 'wallSeconds') / least(alone, 'wallSeconds'),
          goal: { atMost: 1.1 },
        },
      ];
    }),
};
