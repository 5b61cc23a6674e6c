import { sequence } from '../../engine/arrays.ts';
import type { GraphDocument, ParameterValue } from '../../engine/graph/document.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import type { Benchmark } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import type { Trial } from '../time-to-error.ts';
import { refineUntil, runTrial, secondsToReach } from '../time-to-error.ts';

const TARGET = 1e-5;
const LEAST_GAIN = 10;
const MOST_TRIALS = 12;

/** Second order runs with the defaults of both nodes, which are quicker than the example's tight settings. */
const SECOND_ORDER: Record<string, Record<string, ParameterValue>> = {
  flow: { viscosity: 'viscosity' },
  stepper: { endTime: 'endTime' },
};

function vortexGraph(order: number): GraphDocument {
  const graph = exampleWith('taylor-vortex');
  const changes = order === 2 ? SECOND_ORDER : {};
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, parameters: changes[node.id] ?? node.parameters })),
  };
}

export function runVortex(order: number, resolution: number): Promise<Trial> {
  return runTrial(vortexGraph(order), 'resolution', resolution);
}

function refine(order: number, first: number, factor: number, mostSeconds?: number): Trial[] {
  const resolutions = sequence(MOST_TRIALS).map((n) => first * factor ** n);
  return refineUntil(
    TARGET,
    resolutions,
    (resolution) => inChild(import.meta.url, 'runVortex', order, resolution),
    mostSeconds,
  );
}

export const benchmark: Benchmark = {
  title: 'The time to an error of 1e-5 on taylor-vortex, at fourth order and at second, on one thread',
  async run() {
    const [fourth] = refine(4, 0.8, 1.25);
    const trials = refine(2, 1, Math.SQRT2, LEAST_GAIN * fourth.seconds);
    const [second] = trials;
    return [
      { name: 'fourth order: resolution', value: fourth.value },
      { name: 'fourth order: error', value: fourth.error, goal: { atMost: TARGET } },
      { name: 'fourth order: time', value: fourth.seconds, unit: 's' },
      { name: 'second order: resolution at which it was stopped', value: second.value },
      { name: 'second order: error there', value: second.error },
      {
        name: 'its time there over that of fourth order',
        value: second.seconds / fourth.seconds,
        goal: { atLeast: LEAST_GAIN },
      },
      {
        name: 'the same at 1e-5, if time goes as resolution cubed',
        value: secondsToReach(TARGET, trials, 2) / fourth.seconds,
      },
    ];
  },
};
