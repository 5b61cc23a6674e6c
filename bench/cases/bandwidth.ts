import { Runtime } from '../../engine/kernel/runtime.ts';
import { box, unitSquare } from '../../host/verify/grids.ts';
import { simulate } from '../../host/verify/run-graph.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import { compilePlain, TUNED } from '../plain/library.ts';
import { advance, warmUp, waveGraph } from '../runs.ts';
import { cpuClock, race } from '../timing.ts';

const CELLS = { 2: 5000, 3: 300 };
/** Among these is one check of the solution's health. */
const STEPS = 8;
const ROUNDS = 3;
/** A step must read two levels and write one. */
const BYTES_PER_POINT = 24;

export function measure(dimension: 2 | 3): Figure[] {
  const cells = CELLS[dimension];
  const graph = waveGraph(dimension === 2 ? unitSquare(cells) : box(cells));
  const { stepper, models } = simulate(graph, {}, new Runtime(1, { addressBits: 64 }));
  const points = (cells - 1) ** dimension;
  const [a, b] = [1, 2].map((value) => models[0].space.runtime.heap.reals(points).fill(value));
  const library = compilePlain('loops.c', TUNED);
  const stream = library('void stream(void *, void *, int)');
  const wave = library('void wave(void *, void *, int, int, double, double, double)');
  const side = Math.floor(Math.sqrt(points));
  const actions = [
    () => advance(stepper, 1),
    () => stream(a, b, points),
    () => wave(a, b, side - 1, side, 1, 1, 0.1),
  ];
  warmUp(stepper, 1, 2 * STEPS);
  const repeated = actions.map((action) => () => {
    for (let step = 0; step < STEPS; step++) action();
  });
  const [ours, streaming, stencil] = race(repeated, ROUNDS, 1, cpuClock);
  const bandwidth = (STEPS * BYTES_PER_POINT * points) / streaming / 1e9;
  return [
    { name: `${dimension}D: bandwidth of a C loop over two such arrays`, value: bandwidth, unit: 'GB/s' },
    { name: `${dimension}D: share that a bare five-point C loop reaches`, value: streaming / stencil },
    { name: `${dimension}D: share that whole steps reach`, value: streaming / ours, goal: { atLeast: 0.7 } },
  ];
}

export const benchmark: Benchmark = {
  title: 'Whole wave steps on 5000² and 300³ cells, against the memory bandwidth of one thread',
  run: async () => [2, 3].flatMap((dimension) => inChild<Figure[]>(import.meta.url, 'measure', dimension)),
};
