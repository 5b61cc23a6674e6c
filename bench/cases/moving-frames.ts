import { join } from 'node:path';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { viewGrid, viewKey } from '../../engine/grid/view-grid.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { encodeBinary } from '../../host/protocol/binary.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { type AppWindow, withAppWindow } from '../../scripts/app-window.ts';
import type { Benchmark } from '../benchmark.ts';
import { leastOpeningMilliseconds } from '../opening.ts';
import { type Census, KEEP_COUNT } from '../webgl-census.ts';

const FRAMES = 1000;
const TRIES = 30;
/** Frames that are played before the first census, and before the second. */
const CENSUS_AT = [30, 230];

/** A ring of 4,000 points that circles in a square of 20,000. */
function orbitGraph(): GraphDocument {
  const graph = new GraphBuilder(catalogue);
  const patch = (mapping: string, priority: number): string =>
    graph.add('grid.component', { spacing: 0.028, priority }, { inputs: { mapping } });
  const square = patch(graph.add('geometry.rectangle', { lower: [-2, -2], upper: [2, 2] }), 0);
  const ring = patch(
    graph.add('geometry.annulus', { centre: [0.7, 0], innerRadius: 0.5, outerRadius: 1.1 }),
    1,
  );
  const orbit = graph.add('grid.rotation', { rate: 1.01 }, { inputs: { grids: ring } });
  graph.add('grid.overset', {}, { inputs: { grids: [square, orbit] } });
  return graph.build();
}

/** Gives the bytes that a grid takes in the project, over those of its vertices and point kinds. */
function makeProject(path: string, count: number): number {
  const graph = orbitGraph();
  const reassembly = new Reassembly(compile(graph).grids[0]);
  let whole = 0;
  const project = Project.build(path, (filling) => {
    filling.storeGraph(graph);
    const run = filling.recorder.add({ graph, contents: NO_CONTENTS });
    for (let index = 0; index < count; index++) {
      const grid = viewGrid(reassembly.at(index));
      const key = viewKey(grid);
      const values = Float32Array.from(
        grid.patches.flatMap(({ mask, vertices }) => Array.from(mask, (_, n) => vertices[3 * n])),
      );
      const domains = [{ grid: key, fields: [{ name: 'u', values }] }];
      filling.recorder.append(run, [
        { type: 'grid', key, grid },
        { type: 'frame', frame: { index, step: index, time: index, domains } },
      ]);
      whole += encodeBinary(grid).length;
    }
  });
  const sql =
    'SELECT (SELECT total(length(view)) FROM grids) + (SELECT total(length(vertices)) FROM shapes) AS bytes';
  const [{ bytes }] = project.store.rows<{ bytes: number }>(sql);
  project.close();
  return bytes / whole;
}

/** WebGL buffers, and the bytes that the page holds after collecting, at each census. */
async function play(
  { page, client }: AppWindow,
  path: string,
): Promise<{ buffers: number; bytes: number }[]> {
  await client.request('openFile', { path, discard: true });
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.addInitScript(KEEP_COUNT);
  await page.reload();
  await page.getByLabel('Playback speed').selectOption('60');
  const session = await page.context().newCDPSession(page);
  const censuses = [];
  for (const frame of CENSUS_AT) {
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    const place = async (): Promise<number> =>
      Number(await page.getByLabel('Frame', { exact: true }).inputValue());
    while ((await place()) < frame) await page.waitForTimeout(100);
    await page.getByRole('button', { name: 'Hold playback' }).click();
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    const { buffers } = await page.evaluate<Census>('census()');
    censuses.push({ buffers, bytes: usedSize + backingStorageSize });
  }
  return censuses;
}

export const benchmark: Benchmark = {
  title: 'A project with a new grid in each of 1,000 frames: its size, opening it, and playing it',
  run: () =>
    withAppWindow(async (window) => {
      const [few, many] = ['few', 'many'].map((name) => join(window.folder, `${name}.patchwork`));
      makeProject(few, 10);
      const share = makeProject(many, FRAMES);
      const [early, late] = await play(window, many);
      await window.page.close();
      const least = await leastOpeningMilliseconds(window.client, [few, many], TRIES);
      return [
        { name: 'Stored grids, over their whole size', value: share, goal: { atMost: 0.05 } },
        { name: 'Opening 10 frames', value: least[0], unit: 'ms' },
        { name: 'Opening 1,000 frames', value: least[1], unit: 'ms' },
        { name: '1,000 frames against 10', value: least[1] / least[0], goal: { atMost: 2 } },
        {
          name: 'WebGL buffers after 200 more frames, over those before',
          value: late.buffers / early.buffers,
          goal: { atMost: 1 },
        },
        {
          name: 'Memory of the page after 200 more frames, over that before',
          value: late.bytes / early.bytes,
          goal: { atMost: 1.2 },
        },
      ];
    }),
};
