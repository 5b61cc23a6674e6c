import type { GraphDocument } from '../../../engine/graph/document.ts';
import { between, happens, type VerificationCase, within } from '../case.ts';
import { exampleWith } from '../example-graph.ts';
import type { Parameters } from '../grids.ts';
import { blowsUp, followBodies } from '../rigid-graph.ts';
import { PAPER } from './paper.ts';

const START = 70;
/** A leaflet is open once it is within its stop. It is shut once it stays this near its final angle. */
const [OPEN, SETTLED] = [13, 0.25];
/**
 * The paper's stop is at 75, but it is soft: its damping takes up an angular momentum of only 0.35 before that angle,
 * and a closing leaflet with its added inertia brings several times as much.
 */
const DEEPEST = 78;

function valve(coupler: Parameters = {}): GraphDocument {
  return exampleWith('heart-valve', {}, { coupler });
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
      const final = angles[angles.length - 1];
      return [
        {
          name: 'opens',
          measured: path.find(({ angle }) => angle < OPEN)?.time ?? Number.NaN,
          mark: within(0.1, 0.6),
        },
        {
          name: 'shuts',
          measured: path.findLast(({ angle }) => Math.abs(angle - final) > SETTLED)?.time ?? Number.NaN,
          mark: within(0.1, 1.6),
        },
        { name: 'least-angle', measured: Math.min(...angles), mark: between(10, 75) },
        { name: 'greatest-angle', measured: Math.max(...angles), mark: between(10, DEEPEST) },
        { name: 'final-angle', measured: final, mark: between(72, 75) },
        {
          name: 'control-traditional',
          measured: blowsUp(valve({ coupling: 'traditional', subIterations: 50, relaxation: 0.05 }), 1e6),
          mark: happens('a blow-up'),
        },
      ];
    },
  },
];
