import { sequence } from '../../../engine/arrays.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { FieldReader } from '../../../engine/output/field-reader.ts';
import { pointsOnLine } from '../../../engine/output/probes.ts';
import type { Simulation } from '../../../engine/plan/simulation.ts';
import { catalogue } from '../../../nodes/index.ts';
import { below, between, type VerificationCase, within } from '../case.ts';
import { component, overset, rectangle, sides } from '../grids.ts';
import { simulate } from '../run-graph.ts';
import { PAPER } from './paper.ts';

const CELLS = 128;
/** The flow is steady once the strength of its vortex changes by less than this share in CHECK_INTERVAL. */
const STEADY = 2e-4;
const CHECK_INTERVAL = 5;

export function cavityGraph(cells: number, hasForeground: boolean): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Driven cavity');
  const grids = [component(graph, rectangle(graph, [0, 0], [1, 1], { top: 'lid' }), [cells, cells])];
  if (hasForeground) {
    const margin = Math.round(0.21 * cells);
    const [low, high, across] = [margin / cells, 1 - margin / cells, cells - 2 * margin];
    grids.push(
      component(graph, rectangle(graph, [low, low], [high, high], sides('overlap')), [across, across], 1),
    );
  }
  const conditions = [
    graph.add('physics.wall'),
    graph.add('physics.wall', { boundaries: ['lid'], velocity: [-1, 0] }),
  ];
  const model = graph.add(
    'physics.ader-flow',
    { viscosity: 1e-3 },
    { id: 'flow', inputs: { grid: overset(graph, grids), conditions } },
  );
  graph.add('stepper.one-step', { endTime: 200 }, { id: 'stepper', inputs: { model } });
  return graph.build();
}

interface Vortex {
  streamFunction: number;
  vorticity: number;
  position: number[];
}

/** The vertex, in the middle of the cavity, where the integral of u up from the floor is largest. */
function vortexOf(reader: FieldReader): Vortex {
  const onLine = (field: string, x: number): Float64Array =>
    pointsOnLine(
      { node: field, label: field, from: [x, 0], to: [x, 1], samples: CELLS + 1 },
      reader.read(field),
    ).update();
  let best = { streamFunction: -Infinity, position: [0, 0] };
  for (const i of sequence(CELLS / 4)) {
    const x = 3 / 8 + i / CELLS;
    const u = onLine('u', x);
    for (let j = 1, integral = 0; j <= CELLS; j++) {
      integral += (u[j - 1] + u[j]) / (2 * CELLS);
      if (integral > best.streamFunction) best = { streamFunction: integral, position: [x, j / CELLS] };
    }
  }
  return { ...best, vorticity: onLine('vorticity', best.position[0])[best.position[1] * CELLS] };
}

function steadyVortex({ stepper, clock, models }: Simulation): Vortex & { change: number } {
  const reader = new FieldReader(models);
  for (let last = 0, until = CHECK_INTERVAL; ; until += CHECK_INTERVAL) {
    while (!stepper.finished && clock.time.value < until) stepper.advance();
    const vortex = vortexOf(reader);
    const change = Math.abs(1 - last / vortex.streamFunction);
    if (change < STEADY || stepper.finished) return { ...vortex, change };
    last = vortex.streamFunction;
  }
}

export const cavityCase: VerificationCase = {
  name: 'driven-cavity',
  tier: 'long',
  source: `${PAPER}, Table 2`,
  run: async () => {
    const [two, one] = [true, false].map((hasForeground) =>
      steadyVortex(simulate(cavityGraph(CELLS, hasForeground))),
    );
    const apart = (key: 'streamFunction' | 'vorticity'): number => Math.abs(two[key] / one[key] - 1);
    return [
      { name: 'last change of the vortex', measured: Math.max(two.change, one.change), mark: below(STEADY) },
      {
        name: 'largest stream function',
        measured: two.streamFunction,
        mark: between(0.116, 0.1195),
        published: 0.1171,
      },
      { name: 'its x', measured: two.position[0], mark: within(1 / CELLS, 0.4687) },
      { name: 'its y', measured: two.position[1], mark: within(1 / CELLS, 0.5625) },
      { name: 'vorticity there', measured: two.vorticity, mark: between(1.95, 2.09), published: 1.9721 },
      { name: 'stream function against one mesh', measured: apart('streamFunction'), mark: below(0.005) },
      { name: 'vorticity against one mesh', measured: apart('vorticity'), mark: below(0.005) },
    ];
  },
};
