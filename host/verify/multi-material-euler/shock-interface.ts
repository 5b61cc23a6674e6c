import { atLeast, below, type Check, type VerificationCase, within, withinPercent } from '../case.ts';
import { type GasProblem, recordGas } from '../gas-graph.ts';
import { alongTube, OPEN_ENDS, splitTube, tube } from '../gas-tube.ts';
import { farthest } from '../numbers.ts';
import type { Part } from '../parts.ts';
import type { Recording } from '../recording.ts';
import { PAPER } from './materials.ts';

const CELLS = 1600;
const END_TIME = 0.25;
const PLACES = { reflected: 0.4727, interface: 0.5724, transmitted: 0.7753 };
const AFTER = { p: 7.2498, u: 0.9304, left: 3.9581, right: 2.5786 };
/** A plateau is taken from this far past a shock, and past the smeared interface. */
const MARGIN = { shock: 0.01, interface: 0.02 };

function collision(drift: number): GasProblem {
  const line = alongTube(0, 1, CELLS + 1);
  const crossing = (field: string, level: number, which: string): Part => [
    'crossing',
    { field, level, which, ...line },
  ];
  return {
    grid: tube(0, 1, CELLS),
    material: ['ideal-gas', { gamma: 1.35, specificHeat: 2.4 }],
    second: ['ideal-gas', { gamma: 5, specificHeat: 1.5 }],
    conditions: [
      ...OPEN_ENDS,
      ['initial-gas', { velocity: [drift, 0] }],
      ['gas-region', { where: 'x > 0.5', density: 1.9, velocity: [drift, 0], fraction: 1 }],
      ['shock', { mach: 2, position: [0.1, 0] }],
    ],
    stepper: { endTime: END_TIME },
    outputs: {
      reflected: crossing('p', (4.4468 + AFTER.p) / 2, 'first'),
      interface: crossing('fraction', 0.5, 'first'),
      transmitted: crossing('p', (1 + AFTER.p) / 2, 'last'),
      ...Object.fromEntries(['density', 'u', 'p'].map((field) => [field, ['line', { field, ...line }]])),
    },
  };
}

/** How far the density falls below its plateau just right of the interface, as a share of that. */
function undershoot(run: Recording, shift: number): number {
  const place = PLACES.interface + shift;
  return (
    1 - Math.min(...run.stretch('density', place - MARGIN.interface, place + MARGIN.interface)) / AFTER.right
  );
}

async function checksOf(variant: string, problem: GasProblem, drift: number): Promise<Check[]> {
  const run = await recordGas(problem);
  const shift = drift * END_TIME;
  const [from, to] = [PLACES.reflected + MARGIN.shock, PLACES.transmitted - MARGIN.shock];
  const plateau = (name: string, field: string, start: number, end: number, expected: number): Check => ({
    name,
    measured: farthest(run.stretch(field, start + shift, end + shift), expected),
    mark: withinPercent(1, expected),
  });
  const checks = [
    plateau('pressure', 'p', from, to, AFTER.p),
    plateau('velocity', 'u', from, to, AFTER.u + drift),
    plateau('left-density', 'density', from, PLACES.interface - MARGIN.interface, AFTER.left),
    plateau('right-density', 'density', PLACES.interface + MARGIN.interface, to, AFTER.right),
    { name: 'undershoot', measured: undershoot(run, shift), mark: below(0.01) },
    ...Object.entries(PLACES).map(([name, place]) => ({
      name: `${name}-position`,
      measured: run.final(name, 'distance'),
      mark: within(3 / CELLS, Number((place + shift).toFixed(4))),
    })),
  ];
  return checks.map((check) => ({
    ...check,
    name: `${variant}-${check.name}`,
  }));
}

export const shockMeetsInterface: VerificationCase = {
  name: '2-shock-meets-interface',
  tier: 'quick',
  source: `${PAPER}, Table 3`,
  async run() {
    const uncorrected = await recordGas({ ...collision(0), gas: { energyCorrection: false } });
    return [
      ...(await checksOf('at-rest', collision(0), 0)),
      ...(await checksOf('moving', collision(0.1), 0.1)),
      ...(await checksOf('overlap', { ...collision(0), grid: splitTube(CELLS, 0.5) }, 0)),
      { name: 'control-uncorrected-undershoot', measured: undershoot(uncorrected, 0), mark: atLeast(0.05) },
    ];
  },
};
