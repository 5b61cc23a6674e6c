import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { type Check, happens, inTurn, type VerificationCase, withinFactor } from '../case.ts';
import { sides, unitSquare } from '../grids.ts';
import { addErrorMeasure } from '../parts.ts';
import { measureGraph, runGraph } from '../run-graph.ts';
import { PAPER } from './paper.ts';

const END_TIME = 0.2;
const DECAY = 'exp(-2*(4*pi)^2*0.05*t)';
const VELOCITY = [`sin(4*pi*x)*cos(4*pi*y)*${DECAY}`, `-cos(4*pi*x)*sin(4*pi*y)*${DECAY}`];
const PRESSURE = `(cos(8*pi*x) + cos(8*pi*y))/4*${DECAY}^2`;

interface Variant {
  scheme: string;
  order: number;
  /** Whether it gets the levels before the start from the exact solution. */
  knowsPast: boolean;
}

function vortexGraph({ scheme, order, knowsPast }: Variant, cells: number, steps = cells): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Taylor-Green vortex');
  const grid = unitSquare(cells, sides('periodic'))(graph);
  const start = knowsPast
    ? graph.add('physics.manufactured-flow', { velocity: VELOCITY, pressure: PRESSURE })
    : graph.add('physics.initial-flow', { velocity: VELOCITY });
  const model = graph.add(
    'physics.incompressible-flow',
    { order, viscosity: 0.05, advection: 'centred', advectiveDamping: 0, dampingLimit: 0.25 },
    { inputs: { grid, conditions: [start] } },
  );
  const solution = graph.add(
    'stepper.adams',
    { scheme, endTime: END_TIME, step: 'fixed', stepSize: END_TIME / steps },
    { inputs: { model } },
  );
  addErrorMeasure(graph, solution, 'u', VELOCITY[0]);
  return graph.build();
}

const IMEX44 = { scheme: 'imex4', order: 4, knowsPast: true };
const PC44 = { ...IMEX44, scheme: 'pc4' };

/** The errors of an independent program with the exact past, by the count of cells. */
const REFERENCE: [string, Variant, Record<number, number>][] = [
  ['imex44', IMEX44, { 32: 2.03e-5, 64: 1.51e-6, 128: 1.08e-7 }],
  ['imex44-self-started', { ...IMEX44, knowsPast: false }, { 32: 2.03e-5, 64: 1.51e-6, 128: 1.08e-7 }],
  ['imex24', { ...IMEX44, scheme: 'imex2' }, { 32: 4.4e-4, 64: 1.11e-4, 128: 2.75e-5 }],
  ['imex22', { ...IMEX44, scheme: 'imex2', order: 2 }, { 32: 1.15e-3, 64: 2.99e-4, 128: 7.72e-5 }],
];

async function compare(counts: number[]): Promise<Check[]> {
  const runs = REFERENCE.flatMap((row) => counts.map((cells) => ({ row, cells })));
  return inTurn(runs, async ({ row: [name, variant, errors], cells }) => ({
    name: `${name}-${cells}`,
    measured: (await measureGraph(vortexGraph(variant, cells))).u,
    mark: withinFactor(1.5, errors[cells]),
  }));
}

const source = `${PAPER}, section 5.1.2; figures from an independent program`;

export const taylorGreen: VerificationCase[] = [
  {
    name: '2-taylor-green',
    tier: 'quick',
    source,
    run: async () => {
      const longStep = await runGraph(vortexGraph(PC44, 64));
      return [
        ...(await compare([32, 64])),
        {
          name: 'pc44-64',
          measured: (await measureGraph(vortexGraph(PC44, 64, 512))).u,
          mark: withinFactor(1.5, 2.07e-6),
        },
        {
          name: 'control-pc44-blows-up-at-the-long-step',
          measured: Number(longStep.status === 'failed'),
          mark: happens('a blow-up'),
        },
      ];
    },
  },
  { name: '2-taylor-green-fine', tier: 'medium', source, run: () => compare([128]) },
];
