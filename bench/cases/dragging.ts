import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { setNodeParameter } from '../../engine/graph/edits.ts';
import { writeGraph } from '../../engine/graph/file.ts';
import { FIRST_EXAMPLE } from '../../host/document/examples.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import { type AppWindow, untilShown, withAppWindow } from '../../scripts/app-window.ts';
import type { Benchmark } from '../benchmark.ts';

const MOVES = 360;
const REACH = 150;
const FEWEST_FRAMES = 20;
const FRAME_MS = 1000 / 60;
const END_TIME = 400;

/** The cylinder example, made up to `count` nodes with statistics of its forces, which all take part in the run. */
function crowdedGraph(count: number): GraphDocument {
  const example = setNodeParameter(exampleWith(FIRST_EXAMPLE), 'stepper', 'endTime', END_TIME);
  const graph = structuredClone(setNodeParameter(example, 'frames', 'count', 20 * END_TIME));
  for (let at = 0; graph.nodes.length < count; at++) {
    const id = `measure-${at}`;
    const position = { x: 250 * (at % 24), y: 900 + 180 * Math.floor(at / 24) };
    graph.nodes.push({
      id,
      type: 'output.statistics',
      version: 1,
      position,
      parameters: { mean: `mean${at}`, from: at / 100 },
    });
    graph.wires.push({
      from: { node: 'force', port: at % 2 ? 'drag' : 'lift' },
      to: { node: id, port: 'series' },
    });
  }
  return graph;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** The CPU time of its thread so far, in microseconds. */
  tts?: number;
  args?: { data?: { type?: string } };
}

/** CPU milliseconds of the page's thread, whatever it spent them on, in rising order. */
interface Costs {
  /** From each move of the pointer that the page took to the next. Frames of the run may lie between. */
  moves: number[];
  /** From each frame to the next. */
  frames: number[];
}

function costsIn(events: TraceEvent[]): Costs {
  const between = (marks: TraceEvent[]): number[] => {
    const clock = marks.flatMap(({ tts }) => tts ?? []).sort((a, b) => a - b);
    if (clock.length < FEWEST_FRAMES) throw new Error('Too few frames were drawn to judge by.');
    return clock
      .slice(1)
      .map((time, at) => (time - clock[at]) / 1000)
      .sort((a, b) => a - b);
  };
  const moves = events.filter(
    ({ name, args }) => name === 'EventDispatch' && args?.data?.type === 'mousemove',
  );
  const frames = events.filter(
    ({ name, pid, tid }) => name === 'Commit' && pid === moves[0].pid && tid === moves[0].tid,
  );
  return { moves: between(moves), frames: between(frames) };
}

/** Moves the pointer sixty times a second, as a hand does, without waiting for the page. */
async function drag(page: Page, id: string): Promise<Costs> {
  const node = page.locator(`.react-flow__node[data-id="${id}"]`);
  const [box, browser] = [await node.boundingBox(), page.context().browser()];
  if (!box || !browser) throw new Error('The node is not drawn.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 3, y, { steps: 3 });
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
  });
  const moves: Promise<void>[] = [];
  for (let move = 1; move <= MOVES; move++) {
    moves.push(page.mouse.move(x + 3 + (REACH * move) / MOVES, y + 30 * Math.sin(move / 10)));
    await setTimeout(FRAME_MS);
  }
  await Promise.all(moves);
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const moved = ((await node.boundingBox())?.x ?? box.x) - box.x;
  await page.mouse.up();
  if (moved < REACH - 5) throw new Error('The node did not follow the pointer.');
  return costsIn(traceEvents);
}

async function measure(
  { page, client, folder }: AppWindow,
  count: number,
): Promise<{ idle: Costs; running: Costs }> {
  const path = join(folder, `${count}.json`);
  writeFileSync(path, writeGraph(crowdedGraph(count)));
  await client.request('openFile', { path, discard: true });
  await untilShown(page, `${count}.json`);
  // One far from the canvas's edge, where a drag would pan the view.
  const id = count > 0 ? 'measure-80' : 'flow';
  const idle = await drag(page, id);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('button', { name: 'Colour scale' }).waitFor();
  const running = await drag(page, id);
  await page.getByRole('button', { name: 'Pause' }).click();
  return { idle, running };
}

export const benchmark: Benchmark = {
  title: 'Dragging a node in a large graph, all of it in view, while a run is watched',
  run: () =>
    withAppWindow(async (window) => {
      const [small, large] = [await measure(window, 0), await measure(window, 300)];
      const at = (times: number[], fraction: number): number => times[Math.floor(fraction * times.length)];
      const frame = Number(FRAME_MS.toFixed(1));
      return [
        {
          name: 'The example alone, during a run: median CPU time of a move',
          value: at(small.running.moves, 0.5),
          unit: 'ms',
        },
        {
          name: '300 nodes, no run: median of a move',
          value: at(large.idle.moves, 0.5),
          unit: 'ms',
          goal: { atMost: frame },
        },
        {
          name: '300 nodes, during a run: median of a move',
          value: at(large.running.moves, 0.5),
          unit: 'ms',
          goal: { atMost: frame },
        },
        {
          name: '300 nodes, during a run: 95th percentile of a frame',
          value: at(large.running.frames, 0.95),
          unit: 'ms',
          goal: { atMost: 2 * frame },
        },
        {
          name: '300 nodes: a move during a run over one without',
          value: at(large.running.moves, 0.5) / at(large.idle.moves, 0.5),
          unit: '×',
        },
      ];
    }),
};
