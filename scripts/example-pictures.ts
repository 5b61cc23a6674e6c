// Runs examples and saves what the viewer shows at the end, and the time that they take, for the start page:
//   node scripts/example-pictures.ts [NAME...] [--runs FOLDER]
// Runs that are in FOLDER are used again, and new ones are kept there.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { drawChart, SERIES_COLOURS } from '../engine/chart/chart.ts';
import { findNode } from '../engine/graph/sheets.ts';
import { sweepsIn } from '../engine/study/graphs.ts';
import { studyCharts } from '../engine/study/plots.ts';
import { exampleNames, examplePath, PICTURES_FOLDER } from '../host/document/examples.ts';
import { readGraphFile } from '../host/document/graph-file.ts';
import { Project } from '../host/project/project.ts';
import type { RunningTime } from '../host/protocol.ts';
import { readStudyResults } from '../host/study/table.ts';
import { untilShown, withAppWindow } from './app-window.ts';
import { recordTime, timeExample, timeOfSweep } from './example-times.ts';

const LAUNCHER = fileURLToPath(new URL('../bin/patchwork.js', import.meta.url));

interface CloseUp {
  frame?: number;
  /** Of the wheel, towards the middle. */
  notches?: number;
}

/** For the few whose last frame or whole domain makes a poor picture at the size of a card. */
const CLOSE_UPS: Record<string, CloseUp> = {
  'artery-pulse': { notches: 5 },
  'falling-disc': { frame: 15, notches: 7 },
};

/**
 * Runs in the page. Gives a WebP of 640 × 320 in base 64, trimmed, with the paper clear so that it suits both
 * themes. Of a long channel it keeps the upstream part.
 */
async function toThumbnail(png: string): Promise<string> {
  const [WIDTH, HEIGHT, MARGIN, LONGEST] = [640, 320, 16, 2.8];
  const image = await createImageBitmap(
    new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]),
  );
  const paint = (width: number, height: number): OffscreenCanvasRenderingContext2D =>
    new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const whole = paint(image.width, image.height);
  whole.drawImage(image, 0, 0);
  const pixels = whole.getImageData(0, 0, image.width, image.height);
  const colours = new Uint32Array(pixels.data.buffer);
  const paper = 0xffffffff;
  let [left, top, right, bottom] = [image.width, image.height, 0, 0];
  for (const [at, colour] of colours.entries()) {
    const [x, y] = [at % image.width, Math.floor(at / image.width)];
    if (colour === paper) colours[at] = 0;
    else
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x + 1),
        Math.max(bottom, y + 1),
      ];
  }
  if (right <= left) throw new Error('The viewer shows nothing.');
  whole.putImageData(pixels, 0, 0);
  const [width, height] = [Math.min(right - left, LONGEST * (bottom - top)), bottom - top];
  const scale = Math.min((WIDTH - 2 * MARGIN) / width, (HEIGHT - 2 * MARGIN) / height);
  const small = paint(WIDTH, HEIGHT);
  small.imageSmoothingQuality = 'high';
  small.drawImage(
    whole.canvas,
    left,
    top,
    width,
    height,
    (WIDTH - scale * width) / 2,
    (HEIGHT - scale * height) / 2,
    scale * width,
    scale * height,
  );
  const webp = await small.canvas.convertToBlob({ type: 'image/webp', quality: 0.8 });
  return btoa(String.fromCharCode(...new Uint8Array(await webp.arrayBuffer())));
}

async function pictureOfResults(page: Page, { frame, notches = 0 }: CloseUp = {}): Promise<Buffer> {
  await page.getByRole('button', { name: 'Colour scale' }).waitFor();
  if (frame !== undefined) {
    const last = await page.getByLabel('Viewed time').innerText();
    await page.getByLabel('Frame', { exact: true }).fill(String(frame));
    await page.getByLabel('Viewed time').getByText(last, { exact: true }).waitFor({ state: 'hidden' });
  }
  await page.locator('.viewport').hover();
  for (let notch = 0; notch < notches; notch++) await page.mouse.wheel(0, -100);
  await page.getByRole('button', { name: 'Save a picture or video' }).click();
  await page.getByLabel('Size', { exact: true }).selectOption('medium');
  await page.getByLabel('Legend and time').uncheck();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save PNG' }).click();
  const png = readFileSync(await (await download).path(), 'base64');
  await page.keyboard.press('Escape');
  return Buffer.from(await page.evaluate(toThumbnail, png), 'base64');
}

/** The first plot of the project's last study, in a grey that suits both themes. */
async function pictureOfSweep(page: Page, path: string): Promise<Buffer> {
  const [chart] = Project.inspect(path, (project) => {
    const [{ id, plot, node = '' }] = project.studies.list().slice(-1);
    return studyCharts(readStudyResults(project, id), plot, findNode(project.readGraph(), node)?.references);
  });
  const sheet = await page
    .context()
    .browser()
    ?.newPage({ viewport: { width: 400, height: 200 }, deviceScaleFactor: 2 });
  if (!sheet) throw new Error('The browser has closed.');
  const drawing = drawChart(chart, { width: 400, height: 200, colours: SERIES_COLOURS.light });
  await sheet.setContent(`<body style="margin:0;color:#78818f;font-family:sans-serif">${drawing.source}`);
  const png = await sheet.screenshot({ omitBackground: true });
  await sheet.close();
  return Buffer.from(await page.evaluate(toThumbnail, png.toString('base64')), 'base64');
}

/** The time of the kept run, if that is the example as shipped, from start to end. */
function timeOfKept(path: string): RunningTime | undefined {
  return Project.inspect(path, ({ runs }) => {
    const { id, attempt, summary } = runs.list().at(-1) ?? {};
    const isWhole = id && attempt === 1 && summary?.status === 'completed' && runs.overrides(id).length === 0;
    return isWhole ? { cpuSeconds: summary.cpuSeconds } : undefined;
  });
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string' } },
});
mkdirSync(PICTURES_FOLDER, { recursive: true });

await withAppWindow(async ({ page, client, folder }) => {
  for (const name of positionals.length > 0 ? positionals : exampleNames()) {
    const path = resolve(values.runs ?? folder, `${name}.patchwork`);
    const isSweep = sweepsIn(readGraphFile(examplePath(name))).length > 0;
    if (!existsSync(path))
      await promisify(execFile)(process.execPath, [
        LAUNCHER,
        isSweep ? 'sweep' : 'run',
        name,
        '--out',
        path,
        '--threads',
        '1',
      ]);
    recordTime(name, isSweep ? timeOfSweep(path) : (timeOfKept(path) ?? (await timeExample(name))));
    await client.request('openFile', { path, discard: true });
    await page.reload();
    await untilShown(page, `${name}.patchwork`);
    const picture = await (isSweep ? pictureOfSweep(page, path) : pictureOfResults(page, CLOSE_UPS[name]));
    writeFileSync(join(PICTURES_FOLDER, `${name}.webp`), picture);
    console.log(`${name}.webp: ${Math.round(picture.length / 1000)} kB`);
  }
});
