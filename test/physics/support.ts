import { examplePath } from '../../host/document/examples.ts';
import { readGraphFile } from '../../host/document/graph-file.ts';
import { circleInChannel } from '../../host/verify/grids.ts';
import { measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { compile } from '../../nodes/index.ts';

export const example = (name) => readGraphFile(examplePath(name));

/** A cylinder in a box, with `cells` across it and room for any order. */
export const cylinderInBox = (cells, faces = {}) =>
  circleInChannel({
    lower: [-1.5, -1.5],
    upper: [1.5, 1.5],
    faces,
    cells: [cells, cells],
    outerRadius: 1.1,
    ringCells: [2 * cells, cells / 4],
  });

export const errorsOf = (problem) => measureGraph(scalarGraph({ errors: ['u'], ...problem }));

/** The order at which a measure falls when the argument doubles. */
export async function orderOf(coarse, measure) {
  return Math.log2((await measure(coarse)) / (await measure(2 * coarse)));
}

export const findings = (graph, overrides?) => compile(graph, overrides).diagnostics;

export function withParameters(graph, id, values) {
  return {
    ...graph,
    nodes: graph.nodes.map((node) =>
      node.id === id ? { ...node, parameters: { ...node.parameters, ...values } } : node,
    ),
  };
}

/** The steps, measures and frame times of a whole run, and of one that was stopped in its course and resumed. */
export async function resumedRun(graph, overrides?) {
  const [series, frames] = [[], []];
  let [checkpoint, polls] = [undefined, 0];
  const onEvent = (event) => {
    if (event.type === 'series') series.push(event.samples);
    if (event.type === 'frame') frames[event.frame.index] = event.frame.time;
    if (event.type === 'checkpoint') checkpoint = event.checkpoint;
  };
  const outcomeOf = ({ steps, measures }) => [steps, measures, frames.splice(0)];
  const whole = outcomeOf(await runGraph(graph, { overrides, onEvent }));
  series.length = 0;

  // A slow second frame ends the first slice of steps, however fast the machine is.
  const slowly = (event) => {
    onEvent(event);
    if (event.type === 'frame' && event.frame.index === 1)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
  };
  const { status } = await runGraph(graph, {
    overrides,
    onEvent: slowly,
    checkpointSeconds: 1e6,
    control: async () => (polls++ === 0 ? 'continue' : 'stop'),
  });
  if (status !== 'stopped' || !(checkpoint.step > 0 && checkpoint.step < whole[0]))
    throw new Error('The run did not stop in its course.');
  frames.length = checkpoint.frames;
  const resume = { checkpoint, series: [...series] };
  return { whole, resumed: outcomeOf(await runGraph(graph, { overrides, onEvent, resume })) };
}
