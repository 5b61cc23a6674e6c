import { atLeast, below, between, type VerificationCase } from '../case.ts';
import { type Parameters, sides } from '../grids.ts';
import { largest } from '../numbers.ts';
import { Recording } from '../recording.ts';
import { fitted, type Outline } from './fitted-grids.ts';
import { coupledGraph, type SolidsInGas, WET } from './graph.ts';
import { PAPER } from './paper.ts';

const HALF = 0.05;

const OUTLINE: Outline = {
  curve: (graph) =>
    graph.add('geometry.polygon', {
      points: [
        [-HALF, 0],
        [-HALF, 1],
        [HALF, 1],
        [HALF, 0],
      ],
      closed: false,
      radius: HALF,
      boundary: 'interface',
    }),
  length: 2 + (Math.PI - 2) * HALF,
};

const ramped = (from: number, to: number): string => `${from} + ${to - from}*(3 - 2*min(t, 1))*min(t, 1)^2`;

/** On the grid G(j) of section 7. */
export function beamInGust(j: number, material: Parameters, endTime: number): SolidsInGas {
  const [spacing, pressure] = [0.1 / j, 1 / 1.4];
  const onFloor = (name: string): Parameters => ({ start: name, end: name, ends: 'fixed-y' });
  return {
    gas: {
      grid: fitted(OUTLINE, {
        lower: [-1, 0],
        upper: [2, 1.5],
        faces: { left: 'inlet', right: 'outlet' },
        spacing,
        layers: 8,
        strip: onFloor('wall'),
      }),
      conditions: [
        ['gas-wall', { boundaries: ['interface', 'wall'] }],
        [
          'gas-inflow',
          {
            state: 'given',
            density: ramped(1, 1.1691),
            velocity: [ramped(0, 0.1591), 0],
            pressure: ramped(pressure, 0.8893),
          },
        ],
        ['gas-outflow'],
        ['initial-gas', { pressure }],
      ],
    },
    solids: [
      {
        grid: fitted(OUTLINE, {
          lower: [-HALF, 0],
          upper: [HALF, 1],
          faces: { ...sides('overlap'), bottom: 'base' },
          spacing: spacing / 1.2,
          layers: 5,
          strip: { ...onFloor('base'), side: 'right' },
        }),
        material,
        model: { law: 'neo-hookean' },
        conditions: [
          ['traction', WET],
          ['displacement', { boundaries: ['base'] }],
        ],
      },
    ],
    coupler: { ambientPressure: pressure },
    stepper: { endTime },
    outputs: { tip: ['solid-motion', { follow: 'point', position: [0, 1] }] },
  };
}

function tipOf(density: number, modulus: number, endTime: number): Promise<Recording> {
  return Recording.ofGraph(
    coupledGraph(beamInGust(16, { density, lambda: modulus, mu: modulus }, endTime)),
    'tip',
  );
}

export const heavyBeam: VerificationCase = {
  name: '6-heavy-beam-in-a-gust',
  tier: 'long',
  source: `${PAPER}, section 7`,
  async run() {
    const tip = await tipOf(100, 100, 14);
    return [
      {
        name: 'deflection',
        measured: largest(tip.series('tip', 'x')),
        mark: between(0.3, 0.5),
        published: 0.4,
      },
    ];
  },
};

export const lightBeam: VerificationCase = {
  name: '6-light-beam-in-a-gust',
  tier: 'long',
  source: `${PAPER}, section 7`,
  async run() {
    const tip = await tipOf(1, 10, 7);
    const height = (time: number): number => 1 + tip.at(time, 'tip', 'y');
    return [
      { name: 'tip-height-at-5', measured: height(5), mark: below(0.6) },
      { name: 'tip-rise-from-6-to-7', measured: height(7) - height(6), mark: atLeast(0.01) },
    ];
  },
};
