import type { GraphDocument, ParameterValue } from '../../engine/graph/document.ts';
import { examplePath } from '../../host/document/examples.ts';
import { readGraphFile } from '../../host/document/graph-file.ts';
import { convergenceRate } from '../../host/verify/case.ts';
import { measureGraph } from '../../host/verify/run-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild } from '../in-child.ts';

const TARGET = 1e-5;
const LEAST_GAIN = 10;

/** Second order runs with the defaults of both nodes, which are quicker than the example's tight settings. */
const SECOND_ORDER: Record<string, Record<string, ParameterValue>> = {
  flow: { viscosity: 'viscosity' },
  stepper: { endTime: 'endTime' },
};

interface Trial {
  resolution: number;
  error: number;
  seconds: number;
}

function vortexGraph(order: number): GraphDocument {
  const graph = readGraphFile(examplePath('taylor-vortex'));
  const changes = order === 2 ? SECOND_ORDER : {};
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, parameters: changes[node.id] ?? node.parameters })),
  };
}

/** Grid assembly, compilation and factorisation all count. */
export async function runVortex(order: number, resolution: number): Promise<Trial> {
  const graph = vortexGraph(order);
  const start = process.cpuUsage();
  const { error } = await measureGraph(graph, { overrides: { resolution }, threads: 1 });
  const { user, system } = process.cpuUsage(start);
  return { resolution, error, seconds: (user + system) / 1e6 };
}

/** Refines until the error is met or a run has taken too long. The last trial comes first. */
function refine(order: number, first: number, factor: number, mostSeconds: number): Trial[] {
  const trials: Trial[] = [];
  do {
    trials.unshift(inChild<Trial>(import.meta.url, 'runVortex', order, first * factor ** trials.length));
  } while (trials[0].error > TARGET && trials[0].seconds < mostSeconds);
  return trials;
}

export const benchmark: Benchmark = {
  title: 'The time to an error of 1e-5 on taylor-vortex, at fourth order and at second, on one thread',
  async run() {
    const [fourth] = refine(4, 0.8, 1.25, Infinity);
    const [second, before = second] = refine(2, 1, Math.SQRT2, LEAST_GAIN * fourth.seconds);
    const rate = convergenceRate([before.resolution, second.resolution], [before.error, second.error]);
    const shortfall = (second.error / TARGET) ** (1 / rate);
    return [
      { name: 'fourth order: resolution', value: fourth.resolution },
      { name: 'fourth order: error', value: fourth.error, goal: { atMost: TARGET } },
      { name: 'fourth order: time', value: fourth.seconds, unit: 's' },
      { name: 'second order: resolution at which it was stopped', value: second.resolution },
      { name: 'second order: error there', value: second.error },
      {
        name: 'its time there over that of fourth order',
        value: second.seconds / fourth.seconds,
        goal: { atLeast: LEAST_GAIN },
      },
      {
        name: 'the same at 1e-5, if time goes as resolution cubed',
        value: (second.seconds * shortfall ** 3) / fourth.seconds,
      },
    ];
  },
};
