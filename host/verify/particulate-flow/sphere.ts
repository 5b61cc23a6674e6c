import { below, between, type Check, type VerificationCase } from '../case.ts';
import { bodiesGraph, followBodies } from '../rigid-graph.ts';
import { sphereLayer, tank } from '../rigid-grids.ts';
import { PAPER, RELAXED } from './paper.ts';

const DIAMETER = 0.015;
/** The run may last as long as this distance takes at the reference speed. It is about twice the drop. */
const REACH = 0.256;

function settling(
  name: string,
  reynolds: number,
  density: number,
  viscosity: number,
  referenceSpeed: number,
): VerificationCase {
  const run = async (): Promise<Check[]> => {
    const spacing = DIAMETER / 10;
    const patches = sphereLayer([0, 0, 0.12 + DIAMETER / 2], DIAMETER / 2, DIAMETER / 38, spacing);
    const graph = bodiesGraph({
      background: tank([-0.05, -0.05, 0], [0.05, 0.05, 0.16], spacing),
      bodies: [{ patches, parameters: { density: 1120, gravity: [0, 0, -9.81] } }],
      flow: { viscosity: viscosity / density, density, tolerance: 1e-4 },
      coupler: { ...RELAXED, relaxation: 0.65, tolerance: 1e-3, collisions: false },
      stepper: { endTime: REACH / referenceSpeed },
    });
    // It is followed until four cells are left beneath it.
    const [path] = followBodies(graph, ({ travel }) => travel[2] < DIAMETER / 2 + 4 * spacing).paths;
    const speeds = path.map(({ velocity }) => -velocity[2]);
    const peak = Math.max(...speeds);
    return [
      { name: 'peak-speed', measured: peak / referenceSpeed, mark: between(0.87, 1) },
      { name: 'speed-near-floor', measured: speeds[speeds.length - 1] / peak, mark: below(0.99) },
    ];
  };
  return { name, tier: 'long', source: `${PAPER}, Table 4, at Reynolds number ${reynolds}`, run };
}

export const sphereCases: VerificationCase[] = [
  settling('6-settling-sphere', 31.9, 960, 0.058, 0.128),
  settling('6-settling-sphere-re-11.6', 11.6, 962, 0.113, 0.091),
  settling('6-settling-sphere-re-4.1', 4.1, 965, 0.212, 0.06),
  settling('6-settling-sphere-re-1.5', 1.5, 970, 0.373, 0.038),
];
