import { collide } from '../../../engine/coupling/rigid/collisions.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { below, happens, type VerificationCase, within, withinPercent } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { blowsUp, bodiesGraph, followBodies } from '../rigid-graph.ts';
import { diskLayers, tank } from '../rigid-grids.ts';
import { PAPER, RELAXED } from './paper.ts';

function released(density: number, coupler: Parameters): GraphDocument {
  return bodiesGraph({
    background: tank([0, 0], [2, 6], 0.25 / 8),
    bodies: [
      {
        patches: diskLayers([1, 4], 0.125, 0.25 / 24, 0.25 / 8),
        parameters: { density, gravity: [0, -981] },
      },
    ],
    flow: { viscosity: 0.1 },
    coupler,
    stepper: { endTime: 1 },
  });
}

const firstAcceleration = (density: number, coupler: Parameters): number =>
  followBodies(released(density, coupler), () => true).paths[0][0].acceleration[1];

export const releaseCases: VerificationCase[] = [
  {
    name: '1-collision',
    tier: 'quick',
    source: `${PAPER}, section 6.1`,
    run: async () => {
      const before = [
        [2, 0.7, 0, 0, 0, 5],
        [0, -0.2, 0, 0, 0, -4],
      ];
      const after = collide(before, [{ bodies: [0, 1], normal: [-1, 0, 0], leastSpeed: 0 }], 1, (impulses) =>
        impulses.map((impulse, body) => impulse.map((entry) => entry / [1, 3][body])),
      );
      const others = after.flatMap((velocity, body) =>
        velocity.slice(1).map((entry, n) => Math.abs(entry - before[body][n + 1])),
      );
      return [
        { name: 'light', measured: after[0][0], mark: within(1e-12, -1) },
        { name: 'heavy', measured: after[1][0], mark: within(1e-12, 1) },
        { name: 'other-changes', measured: Math.max(...others), mark: below(1e-12) },
      ];
    },
  },
  {
    name: '2-release',
    tier: 'quick',
    source: 'The added mass of potential flow between the walls',
    run: async () => [
      { name: 'heavy', measured: firstAcceleration(1.25, RELAXED), mark: withinPercent(2, -107.8) },
      {
        name: 'light',
        measured: firstAcceleration(0.5, { ...RELAXED, relaxation: 0.3 }),
        mark: withinPercent(2, 321),
      },
      { name: 'light-by-amp', measured: firstAcceleration(0.5, {}), mark: withinPercent(2, 321) },
      {
        name: 'control-unrelaxed',
        measured: blowsUp(released(0.5, { ...RELAXED, relaxation: 1 }), 1e5),
        mark: happens('a blow-up'),
      },
    ],
  },
];
