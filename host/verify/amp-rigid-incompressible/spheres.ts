import type { GraphDocument } from '../../../engine/graph/document.ts';
import { atLeast, below, between, happens, type VerificationCase, withinPercent } from '../case.ts';
import type { Parameters } from '../grids.ts';
import { sides } from '../grids.ts';
import { blowsUp, bodiesGraph, followBodies } from '../rigid-graph.ts';
import { sphereLayer, tank } from '../rigid-grids.ts';
import { PAPER } from './paper.ts';

/** On the paper's coarser grid. */
function settling(coupler: Parameters = {}): GraphDocument {
  const spacing = 2 / 15;
  const parameters = { density: 1.1546, gravity: [0, 0, -101.9] };
  return bodiesGraph({
    background: tank([-10 / 3, -10 / 3, 0], [10 / 3, 10 / 3, 32 / 3], spacing, { front: 'outlet' }),
    bodies: [{ patches: sphereLayer([0, 0, 8.5], 0.5, spacing / 5, spacing), parameters }],
    conditions: [
      ['physics.wall', {}],
      ['physics.outflow', {}],
    ],
    flow: { viscosity: 0.67462, tolerance: 1e-5 },
    coupler,
    stepper: { endTime: 2, step: 'fixed', stepSize: 1 / 40 },
  });
}

/** With the paper's cells, in a container of any size. */
function inContainer(
  density: number,
  start: number,
  [halfWidth, height]: number[],
  endTime: number,
): GraphDocument {
  const spacing = 0.02;
  return bodiesGraph({
    background: tank([-halfWidth, -halfWidth, 0], [halfWidth, halfWidth, height], spacing, sides('periodic')),
    bodies: [
      {
        patches: sphereLayer([0, 0, start], 1 / 12, spacing / 4, spacing),
        parameters: { density, gravity: [0, 0, -9.81] },
      },
    ],
    flow: { viscosity: 0.00104238, tolerance: 1e-5, artificialViscosity: 1 },
    stepper: { endTime },
  });
}

export const sphereCases: VerificationCase[] = [
  {
    name: '5-settling-sphere',
    tier: 'long',
    source: `${PAPER}, section 5.2`,
    run: async () => {
      const [path] = followBodies(settling()).paths;
      return [
        { name: 'first-acceleration', measured: -path[0].acceleration[2], mark: withinPercent(5, 9.52) },
        {
          name: 'peak-speed',
          measured: Math.max(...path.map(({ velocity }) => -velocity[2])),
          mark: between(0.85, 1.1),
        },
        {
          name: 'largest-spin',
          measured: Math.max(...path.map(({ velocity }) => Math.hypot(...velocity.slice(3)))),
          mark: below(0.01),
        },
      ];
    },
  },
  {
    name: '5-settling-sphere-control',
    tier: 'long',
    source: `${PAPER}, Figure 11, on the coarser grid`,
    run: async () => [
      {
        name: 'undamped',
        measured: blowsUp(settling({ addedDamping: 0 }), 100),
        mark: happens('a blow-up'),
      },
    ],
  },
  {
    name: '6-massless-sphere',
    tier: 'long',
    source: `${PAPER}, section 5.4, in a smaller container`,
    run: async () => {
      const [path] = followBodies(inContainer(0, 0.3, [0.36, 1.1], 0.35)).paths;
      const rates = path.map(({ acceleration }) => acceleration[2]);
      return [
        { name: 'first-acceleration', measured: rates[0], mark: withinPercent(5, 2 * 9.81) },
        { name: 'least-acceleration', measured: Math.min(...rates), mark: atLeast(-1) },
        {
          name: 'largest-acceleration-later',
          measured: Math.max(...rates.slice(rates.length >> 1)),
          mark: below(9.81),
        },
        { name: 'rise', measured: path[path.length - 1].travel[2] - 0.3, mark: atLeast(0.3) },
      ];
    },
  },
  {
    name: '6-long-container',
    tier: 'long',
    source: `${PAPER}, section 5.4`,
    run: async () => {
      const [path] = followBodies(inContainer(2.56, 9.5, [0.64, 10], 2.5)).paths;
      const speed = -path[path.length - 1].velocity[2] / Math.sqrt(9.81 / 6);
      return [{ name: 'terminal-speed', measured: speed, mark: withinPercent(3, 1.774) }];
    },
  },
];
