import { atLeast, below, type VerificationCase, withinPercent } from '../case.ts';
import { type GasProblem, recordGas } from '../gas-graph.ts';
import { OPEN_ENDS } from '../gas-tube.ts';
import { evenlySpaced, rectangle } from '../grids.ts';
import type { Part } from '../parts.ts';
import { CHAIN_BRANCHING, DETONATION, PAPER } from './mixtures.ts';

const SPACING = 0.1;
const BRANCHING_TEMPERATURE = 0.75;
/** Straight stretches of the floor. The ramp's is lifted a little, to clear the rounded corners. */
const FLOOR = {
  inlet: { from: [-10, 0.02], to: [0.5, 0.02] },
  ramp: { from: [0, 0.02], to: [4.2, -4.18] },
  outlet: { from: [6, -5], to: [30, -5] },
};

function channel(endTime: number, floor: keyof typeof FLOOR): GasProblem {
  const line = { ...FLOOR[floor], samples: 1201 };
  const profile = (field: string): [string, Part] => [field, ['line', { field, ...line }]];
  return {
    grid: (graph) => {
      const duct = rectangle(graph, [-10, -5], [30, 10], {
        left: 'inlet',
        right: 'outlet',
        bottom: 'overlap',
        top: 'middle',
      });
      const shape = graph.add('geometry.polygon', {
        points: [
          [-10, 0],
          [0, 0],
          [5, -5],
          [30, -5],
        ],
        closed: false,
        radius: 2,
      });
      const strip = graph.add(
        'geometry.offset',
        { distance: 1, start: 'inlet', end: 'outlet' },
        { inputs: { shape } },
      );
      return evenlySpaced(graph, [duct, strip], SPACING);
    },
    refinement: { levels: 1, ratio: 4, tolerance: 0.0005 },
    kinetics: CHAIN_BRANCHING,
    conditions: [...OPEN_ENDS, ['gas-wall'], ['gas-symmetry', { boundaries: ['middle'] }], ...DETONATION],
    stepper: { endTime },
    outputs: {
      shock: ['crossing', { field: 'p', level: 0.12, ...line }],
      ...Object.fromEntries(['temperature', 'radical'].map(profile)),
    },
  };
}

/** On the floor: the temperature just behind the leading shock, and the most radical in the zone behind that. */
async function behindShock(
  endTime: number,
  floor: keyof typeof FLOOR,
): Promise<Record<'temperature' | 'radical', number>> {
  const run = await recordGas(channel(endTime, floor));
  const shock = run.final('shock', 'distance');
  const most = (field: string, depth: number): number =>
    Math.max(...run.stretch(field, shock - depth, shock));
  return { temperature: most('temperature', 0.2), radical: most('radical', 3) };
}

export const expandingChannel: VerificationCase = {
  name: '6-expanding-channel',
  tier: 'long',
  source: `${PAPER}, section 4.2`,
  async run() {
    const start = await behindShock(1e-6, 'inlet');
    const [early, late] = [await behindShock(2, 'ramp'), await behindShock(3, 'ramp')];
    const [stem, lateStem] = [await behindShock(10, 'outlet'), await behindShock(14, 'outlet')];
    return [
      { name: 'temperature-t0', measured: start.temperature, mark: withinPercent(0.5, 1) },
      { name: 'temperature-t2', measured: early.temperature, mark: below(BRANCHING_TEMPERATURE) },
      { name: 'radical-t2', measured: early.radical, mark: below(start.radical) },
      { name: 'radical-t3', measured: late.radical, mark: below(early.radical) },
      ...Object.entries({ 10: stem, 14: lateStem }).flatMap(([time, { temperature, radical }]) => [
        { name: `stem-temperature-t${time}`, measured: temperature, mark: atLeast(BRANCHING_TEMPERATURE) },
        { name: `stem-radical-t${time}`, measured: radical, mark: atLeast(2 * late.radical) },
      ]),
    ];
  },
};
