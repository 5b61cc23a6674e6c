import { below, between, type VerificationCase } from '../case.ts';
import { bodiesGraph, followBodies } from '../rigid-graph.ts';
import { sphereLayer, tank } from '../rigid-grids.ts';
import { PAPER, RELAXED } from './paper.ts';

const DIAMETER = 0.015;
const [DENSITY, VISCOSITY, REFERENCE_SPEED] = [960, 0.058, 0.128];

export const settlingSphere: VerificationCase = {
  name: '6-settling-sphere',
  tier: 'long',
  source: `${PAPER}, Table 4, at Reynolds number 31.9`,
  run: async () => {
    const spacing = DIAMETER / 10;
    const patches = sphereLayer([0, 0, 0.12 + DIAMETER / 2], DIAMETER / 2, DIAMETER / 38, spacing);
    const graph = bodiesGraph({
      background: tank([-0.05, -0.05, 0], [0.05, 0.05, 0.16], spacing),
      bodies: [{ patches, parameters: { density: 1120, gravity: [0, 0, -9.81] } }],
      flow: { viscosity: VISCOSITY / DENSITY, density: DENSITY, tolerance: 1e-4 },
      coupler: { ...RELAXED, relaxation: 0.65, tolerance: 1e-3, collisions: false },
      stepper: { endTime: 2 },
    });
    // It is followed until four cells are left beneath it.
    const [path] = followBodies(graph, ({ travel }) => travel[2] < DIAMETER / 2 + 4 * spacing).paths;
    const speeds = path.map(({ velocity }) => -velocity[2]);
    const peak = Math.max(...speeds);
    return [
      { name: 'peak-speed', measured: peak / REFERENCE_SPEED, mark: between(0.87, 1) },
      { name: 'speed-near-floor', measured: speeds[speeds.length - 1] / peak, mark: below(0.99) },
    ];
  },
};
