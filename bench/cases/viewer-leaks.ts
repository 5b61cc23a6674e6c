import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { setNodeParameter } from '../../engine/graph/edits.ts';
import { writeGraph } from '../../engine/graph/file.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import { type AppWindow, untilShown, withAppWindow } from '../../scripts/app-window.ts';
import type { Benchmark } from '../benchmark.ts';
import { type Census, KEEP_COUNT } from '../webgl-census.ts';

const VIEWS = 50;

async function openTwoRuns({ page, client, folder }: AppWindow): Promise<void> {
  const example = exampleWith('cylinder-channel');
  const path = join(folder, 'short.json');
  writeFileSync(path, writeGraph(setNodeParameter(example, 'stepper', 'endTime', 0.01)));
  const { id: document, graph } = await client.request('openFile', { path, discard: true });
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.addInitScript(KEEP_COUNT);
  await page.reload();
  await untilShown(page, 'short.json');
  for (let run = 0; run < 2; run++) await client.request('startRun', { document, graph });
  await page.getByLabel('Viewed run').getByText('Run 2 · completed').waitFor({ state: 'attached' });
  await page.getByLabel('Viewed run').selectOption('2');
}

/** Opens the grid, the results, and a second run beside them in a context of its own, and closes that again. */
async function visitViews(page: Page): Promise<Census> {
  const viewer = page.getByRole('region', { name: 'Viewer' });
  const click = (name: string): Promise<void> => viewer.getByRole('button', { name, exact: true }).click();
  const secondCanvas = viewer.locator('canvas').nth(1);
  await click('Grid');
  await viewer.getByText('Cylinder grid').waitFor();
  await click('Results');
  await click('Side by side');
  await page.getByRole('checkbox', { name: 'Run 1' }).check();
  await secondCanvas.waitFor();
  await page.getByRole('checkbox', { name: 'Run 1' }).uncheck();
  await secondCanvas.waitFor({ state: 'detached' });
  await page.keyboard.press('Escape');
  await page.evaluate('new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame))');
  return page.evaluate<Census>('census()');
}

export const benchmark: Benchmark = {
  title: `WebGL contexts and buffers after ${VIEWS} views have been opened and closed in turn`,
  run: () =>
    withAppWindow(async (window) => {
      let evictions = 0;
      window.page.on('console', (message) => {
        if (message.text().includes('Too many active WebGL contexts')) evictions++;
      });
      await openTwoRuns(window);
      const first = await visitViews(window.page);
      let last = first;
      for (let view = 0; view < VIEWS; view++) last = await visitViews(window.page);
      return [
        { name: 'Contexts made', value: last.made - first.made, goal: { atLeast: VIEWS } },
        { name: 'Contexts alive at the end', value: last.live, goal: { atMost: 1 } },
        { name: 'Contexts that the browser had to take away', value: evictions, goal: { atMost: 0 } },
        {
          name: 'Buffers alive at the end, over those at the start',
          value: last.buffers / first.buffers,
          unit: '×',
          goal: { atMost: 1 },
        },
      ];
    }),
};
