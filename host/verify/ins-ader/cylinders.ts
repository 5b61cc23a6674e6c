import { interpolateTable } from '../../../engine/geometry/curve/curve.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { below, between, type VerificationCase, withinPercent } from '../case.ts';
import { component, overset, rectangle } from '../grids.ts';
import { mean } from '../numbers.ts';
import { addStatistics } from '../parts.ts';
import { Recording } from '../recording.ts';
import { measureGraph } from '../run-graph.ts';
import { PAPER, publishedRelaxation } from './paper.ts';

const SPACING = 0.3;
/** The paper's Grid3: 110 cells round the body, which grow from 0.0079 at the wall to 0.3. */
const RING = { cells: [110, 71], outerRadius: 6.2, ratio: 40 };

interface Cylinder {
  reynolds: number;
  endTime: number;
  isTowed?: boolean;
  /** The wall spins for a moment, to start the shedding. */
  isNudged?: boolean;
}

function cylinderGraph({ reynolds, endTime, isTowed, isNudged }: Cylinder): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Cylinder');
  const faces = { left: 'inlet', right: 'outlet', bottom: 'sides', top: 'sides' };
  const background = component(graph, rectangle(graph, [-8, -8], [16, 8], faces), [80, 53]);
  const centre = [isTowed ? 5 : 0, 0];
  const mapping = graph.add('geometry.annulus', { centre, innerRadius: 0.5, outerRadius: RING.outerRadius });
  const stretched = graph.add('geometry.stretch', { ratio: RING.ratio }, { inputs: { mapping } });
  const ring = component(graph, stretched, RING.cells, 1);
  const foreground = isTowed
    ? graph.add('grid.translation', { velocity: [-1, 0] }, { inputs: { grids: ring } })
    : ring;
  const velocity = [isTowed ? 0 : 1, 0];
  const spin = 'sin(pi*min(t, 4)/4)^2';
  const conditions = [
    graph.add('physics.initial-flow', { velocity }),
    graph.add('physics.inflow', { velocity }),
    graph.add('physics.outflow'),
    graph.add('physics.slip', { boundaries: ['sides'] }),
    graph.add('physics.wall', isNudged ? { velocity: [`-y*${spin}`, `x*${spin}`] } : {}),
  ];
  const model = graph.add(
    'physics.ader-flow',
    { viscosity: 1 / reynolds, relaxationTime: publishedRelaxation(SPACING) },
    { inputs: { grid: overset(graph, [background, foreground]), conditions } },
  );
  const solution = graph.add('stepper.one-step', { endTime }, { inputs: { model } });
  const force = graph.add('output.force', {}, { inputs: { solution } });
  const from = 0.6 * endTime;
  addStatistics(graph, force, { from, mean: 'drag' });
  if (isNudged) addStatistics(graph, { node: force, port: 'lift' }, { from, frequency: 'strouhal' });
  return graph.build();
}

async function dragHistory(isTowed: boolean): Promise<Record<'times' | 'drags', number[]>> {
  const run = await Recording.ofGraph(cylinderGraph({ reynolds: 550, endTime: 5, isTowed }), 'output.force');
  return { times: run.times, drags: run.series('output.force', 'drag') };
}

export const cylinderCases: VerificationCase[] = [
  {
    name: 'towed-cylinder',
    tier: 'medium',
    source: `${PAPER}, section 5.3.2`,
    run: async () => {
      const [fixed, towed] = [await dragHistory(false), await dragHistory(true)];
      const differences = towed.times.flatMap((time, n) =>
        time > 0.5 ? towed.drags[n] / interpolateTable(fixed.times, fixed.drags, time) - 1 : [],
      );
      const jumps = differences.slice(1).map((difference, n) => Math.abs(difference - differences[n]));
      return [
        {
          name: 'rms relative difference in drag',
          measured: Math.sqrt(mean(differences.map((difference) => difference ** 2))),
          mark: below(0.03),
        },
        { name: 'its largest jump in one step', measured: Math.max(...jumps), mark: below(0.01) },
      ];
    },
  },
  {
    name: 'shedding-cylinder',
    tier: 'long',
    source: `${PAPER}, Table 4`,
    run: async () => {
      const { drag, strouhal } = await measureGraph(
        cylinderGraph({ reynolds: 200, endTime: 75, isNudged: true }),
      );
      return [
        { name: 'mean drag', measured: drag, mark: between(1.31, 1.42), published: 1.343 },
        { name: 'Strouhal number', measured: strouhal, mark: withinPercent(3, 0.1979) },
      ];
    },
  },
];
