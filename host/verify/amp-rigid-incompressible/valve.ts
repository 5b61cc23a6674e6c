import type { GraphDocument } from '../../../engine/graph/document.ts';
import { examplePath } from '../../document/examples.ts';
import { readGraphFile } from '../../document/graph-file.ts';
import { between, happens, type VerificationCase, within } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { blowsUp, followBodies } from '../rigid-graph.ts';
import { PAPER } from './paper.ts';

const START = 70;
/** A leaflet has arrived once it is within its stop. */
const [OPEN, SHUT] = [13, 72];

function valve(coupler: Parameters = {}): GraphDocument {
  const graph = readGraphFile(examplePath('heart-valve'));
  for (const node of graph.nodes)
    if (node.type === 'coupler.rigid-bodies') Object.assign(node.parameters, coupler);
  return graph;
}

export const valveCases: VerificationCase[] = [
  {
    name: '4-valve',
    tier: 'long',
    source: `${PAPER}, section 5.5.1`,
    run: async () => {
      const path = followBodies(valve()).paths[0].map(({ time, travel }) => ({
        time,
        angle: START + (180 / Math.PI) * travel[5],
      }));
      const angles = path.map(({ angle }) => angle);
      return [
        {
          name: 'opens',
          measured: path.find(({ angle }) => angle < OPEN)?.time ?? Number.NaN,
          mark: within(0.1, 0.6),
        },
        {
          name: 'shuts',
          measured: path.find(({ time, angle }) => time > 1 && angle > SHUT)?.time ?? Number.NaN,
          mark: within(0.1, 1.6),
        },
        { name: 'least-angle', measured: Math.min(...angles), mark: between(10, 75) },
        { name: 'greatest-angle', measured: Math.max(...angles), mark: between(10, 75) },
        { name: 'final-angle', measured: angles[angles.length - 1], mark: between(72, 75) },
        {
          name: 'control-traditional',
          measured: blowsUp(valve({ coupling: 'traditional', subIterations: 50, relaxation: 0.05 }), 1e6),
          mark: happens('a blow-up'),
        },
      ];
    },
  },
];
