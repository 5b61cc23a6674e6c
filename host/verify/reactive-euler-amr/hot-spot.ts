import { atLeast, atMost, below, between, type Check, type VerificationCase, within } from '../case.ts';
import { type GasProblem, recordGas } from '../gas-graph.ts';
import { component, overset, type Parameters, rectangle } from '../grids.ts';
import { farthest, mean, valueWhere } from '../numbers.ts';
import type { Part } from '../parts.ts';
import type { Recording } from '../recording.ts';
import { ONE_STEP, PAPER } from './mixtures.ts';

const CELLS = 400;
const ANGLES = [0, 15, 30, 45];
const SOURCE = `${PAPER}, section 4.1, against a radial solution on 6,400 cells`;
/** The front's radius at these times. */
const RADII = [
  [1.5, 0.151],
  [1.6, 0.392],
  [1.7, 0.617],
  [1.75, 0.754],
  [1.8, 0.899],
  [1.85, 1.048],
  [2, 1.504],
];
const ONE_LEVEL = { levels: 1, ratio: 4, tolerance: 0.0005 };

export interface HotSpot {
  endTime: number;
  cells?: number;
  withAnnulus?: boolean;
  refinement?: Parameters;
}

function ray(degrees: number): Parameters {
  const angle = (degrees * Math.PI) / 180;
  return { from: [0, 0], to: [2 * Math.cos(angle), 2 * Math.sin(angle)], samples: 4 * CELLS + 1 };
}

export function hotSpot({ endTime, cells = CELLS, withAnnulus, refinement }: HotSpot): GasProblem {
  const alongRays = ANGLES.flatMap((angle): [string, Part][] => [
    [
      `front-${angle}`,
      [
        'crossing',
        { field: 'product', ...ray(angle), ...(refinement && { reads: true, read: 'refinement_level' }) },
      ],
    ],
    [`pressure-${angle}`, ['line', { field: 'p', ...ray(angle) }]],
  ]);
  return {
    grid: (graph) => {
      const square = component(graph, rectangle(graph, [0, 0], [2, 2], { right: 'outlet', top: 'outlet' }), [
        cells,
        cells,
      ]);
      if (!withAnnulus) return overset(graph, [square]);
      const annulus = graph.add('geometry.annulus', {
        innerRadius: 0.75,
        outerRadius: 1.35,
        inner: 'overlap',
        shape: 'sector',
        endAngle: 90,
      });
      return overset(graph, [square, component(graph, annulus, [0.8 * cells, 0.3 * cells], 1)]);
    },
    refinement,
    kinetics: ONE_STEP,
    conditions: [
      ['gas-symmetry'],
      ['gas-outflow'],
      ['initial-gas', { density: '1/(1 - 0.0375*sqrt(x^2 + y^2))' }],
    ],
    stepper: { endTime },
    outputs: { origin: ['probe', { field: 'product', position: [0, 0] }], ...Object.fromEntries(alongRays) },
  };
}

function frontAt(run: Recording, time: number, angle: number): number {
  return run.at(time, `front-${angle}`, 'distance');
}

/** The peak flickers as the shock passes from cell to cell, so this is its mean over the rays and over a few cells. */
function peakAt(run: Recording, time: number): number {
  const peaks = ANGLES.flatMap((angle) =>
    run.series(`pressure-${angle}`, 'maximum').filter((_, n) => Math.abs(run.times[n] - time) <= 0.002),
  );
  return mean(peaks);
}

async function frontChecks(slopes: string, until: number): Promise<Check[]> {
  const run = await recordGas({ ...hotSpot({ endTime: until }), gas: { slopes } });
  const ignition = valueWhere(run.series('origin'), 0.5, run.times);
  return [
    { name: `${slopes}-ignition-time`, measured: ignition, mark: within(0.005, 1.45) },
    ...RADII.filter(([time]) => time <= until).map(([time, radius]) => ({
      name: `${slopes}-worst-radius-t${time}`,
      measured: farthest(
        ANGLES.map((angle) => frontAt(run, time, angle)),
        radius,
      ),
      mark: within(0.015, radius),
    })),
  ];
}

/**
 * With minmod slopes the detonation is too smeared on this grid to keep up: it is 0.017 short at t = 1.85 and
 * 0.024 at t = 2. The lag goes with sharper slopes, as here, and with refinement, as in the next case.
 */
const oneGrid: VerificationCase = {
  name: '3-hot-spot',
  tier: 'medium',
  source: SOURCE,
  run: async () => [...(await frontChecks('minmod', 1.8)), ...(await frontChecks('mc', 2))],
};

const refined: VerificationCase = {
  name: '4-hot-spot-refined',
  tier: 'long',
  source: SOURCE,
  async run() {
    const run = await recordGas(hotSpot({ endTime: 1.852, refinement: ONE_LEVEL }));
    const control = await recordGas(hotSpot({ endTime: 1.852 }));
    return [
      { name: 'peak-pressure', measured: peakAt(run, 1.85), mark: between(6.4, 7.1), published: 6.67 },
      ...ANGLES.map((angle) => ({
        name: `radius-ray${angle}`,
        measured: frontAt(run, 1.85, angle),
        mark: within(0.008, 1.047),
      })),
      { name: 'control-unrefined-peak', measured: peakAt(control, 1.85), mark: below(6.2), published: 5.9 },
    ];
  },
};

async function crossingChecks(refinement?: Parameters): Promise<Check[]> {
  const plain = await recordGas(hotSpot({ endTime: 1.802, refinement }));
  // By the later time the front has left the annulus again.
  const overlapped = await recordGas(
    hotSpot({ endTime: refinement ? 2 : 1.802, refinement, withAnnulus: true }),
  );
  const shifts = ANGLES.map((angle) =>
    Math.abs(frontAt(overlapped, 1.8, angle) - frontAt(plain, 1.8, angle)),
  );
  const checks = [
    { name: 'front-shift-in-base-cells', measured: (Math.max(...shifts) * CELLS) / 2, mark: below(1) },
    {
      name: 'peak-change-percent',
      measured: 100 * Math.abs(peakAt(overlapped, 1.8) / peakAt(plain, 1.8) - 1),
      mark: atMost(4),
    },
  ];
  if (!refinement) return checks;
  const levels = ANGLES.flatMap((angle) =>
    overlapped.series(`front-${angle}`).filter((_, n) => overlapped.times[n] >= 1.7),
  );
  return [
    ...checks,
    { name: 'lowest-level-of-the-front', measured: Math.min(...levels), mark: atLeast(0.999) },
  ];
}

export const hotSpotCases: VerificationCase[] = [
  oneGrid,
  refined,
  { name: '5-crossing-an-overlap', tier: 'medium', source: `${PAPER}, Fig. 10`, run: () => crossingChecks() },
  {
    name: '5-crossing-an-overlap-refined',
    tier: 'long',
    source: `${PAPER}, Figs. 10 and 11`,
    run: () => crossingChecks(ONE_LEVEL),
  },
];
