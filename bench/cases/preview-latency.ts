import type { CDPSession, Locator, Page } from 'playwright-core';
import { untilShown, withAppWindow } from '../../scripts/app-window.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { cpuClock, median } from '../timing.ts';

const EXAMPLE = 'cylinder-channel';
const WARM_UP_EDITS = 3;
const EDITS = 15;
/** Lets the work that an edit leaves behind end before the next. */
const REST_MS = 700;

/** The scene uploads buffers only for what has changed, so the first upload after an edit is the new grid's. */
const TIME_NEXT_EDIT = `window.latency = new Promise((resolve) => {
  const { prototype } = WebGL2RenderingContext;
  const { bufferData } = prototype;
  addEventListener('input', ({ timeStamp }) => {
    prototype.bufferData = function (...operands) {
      prototype.bufferData = bufferData;
      queueMicrotask(() => resolve(performance.now() - timeStamp));
      return bufferData.apply(this, operands);
    };
  }, { once: true, capture: true });
}); undefined`;

interface Timing {
  wall: number;
  cpu: number;
}

/** Of the host and the page, all their threads together. The browser's drawing in software is left out. */
async function cpuMilliseconds(session: CDPSession): Promise<number> {
  const host = cpuClock();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const pages = processInfo.filter(({ type }) => type === 'renderer');
  return pages.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 1000 * host);
}

/** Each value is new, so that no cached grid serves. */
async function timeEdits(page: Page, field: Locator, valueAt: (edit: number) => number): Promise<Timing[]> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  if (!session) throw new Error('The browser has gone.');
  const timings: Timing[] = [];
  for (let edit = 1; edit <= WARM_UP_EDITS + EDITS; edit++) {
    await field.selectText();
    await page.evaluate(TIME_NEXT_EDIT);
    const before = await cpuMilliseconds(session);
    await page.keyboard.insertText(valueAt(edit).toFixed(4));
    const wall = await page.evaluate<number>('window.latency');
    timings.push({ wall, cpu: (await cpuMilliseconds(session)) - before });
    await page.waitForTimeout(REST_MS);
  }
  return timings.slice(WARM_UP_EDITS);
}

/** Threads overlap, so on an idle machine the wait is shorter than the CPU time. On a busy one it says little. */
function figuresOf(name: string, timings: Timing[]): Figure[] {
  const middle = (clock: keyof Timing): number => median(timings.map((timing) => timing[clock]));
  return [
    { name: `${name}: median CPU time`, value: middle('cpu'), unit: 'ms', goal: { atMost: 200 } },
    { name: `${name}: median wall time`, value: middle('wall'), unit: 'ms' },
  ];
}

export const benchmark: Benchmark = {
  title: `From a keystroke until the new grid of ${EXAMPLE} is drawn`,
  run: () =>
    withAppWindow(async ({ page, client }) => {
      await client.request('openExample', { name: EXAMPLE, discard: true });
      await page.reload();
      await untilShown(page, EXAMPLE);
      await page.keyboard.press('Escape');
      await page.getByRole('button', { name: 'Fit the view' }).waitFor();
      const field = (name: string): Locator => page.getByRole('textbox', { name, exact: true });
      const whole = await timeEdits(page, field('resolution'), (edit) => 1 + edit / 100);
      await page.locator('.react-flow__node[data-id=cylinder]').click();
      await page.getByText('Showing “Cylinder”.').waitFor();
      const own = await timeEdits(page, field('Inner radius'), (edit) => 0.05 + edit / 10_000);
      return [
        ...figuresOf('The whole overset grid', whole),
        ...figuresOf('The grid of the selected node', own),
      ];
    }),
};
