import { atLeast, type VerificationCase, within, withinPercent } from '../case.ts';
import { recordGas } from '../gas-graph.ts';
import { OPEN_ENDS } from '../gas-tube.ts';
import { oneRectangle } from '../grids.ts';
import { AIR, PAPER, REFRIGERANT } from './materials.ts';

const FOCUS = { time: 0.263, pressure: 4.826 };

/** The shock focuses on the axis. */
async function focusing(levels: number): Promise<typeof FOCUS> {
  const run = await recordGas({
    grid: oneRectangle([0, -0.25], [0.75, 0.25], [185, 123], { left: 'inlet', right: 'outlet' }),
    refinement: { levels, ratio: 4, tolerance: 0.0002 },
    material: AIR,
    second: REFRIGERANT,
    conditions: [
      ...OPEN_ENDS,
      ['gas-wall'],
      ['gas-region', { where: '(x - 0.2)^2 + y^2 < 0.01', density: 3.15, fraction: 1 }],
      ['shock', { mach: 1.22, position: [0.05, 0] }],
    ],
    stepper: { endTime: 0.29 },
    outputs: { axis: ['line', { field: 'p', from: [0.2, 0], to: [0.45, 0], samples: 1001 }] },
  });
  const peaks = run.series('axis', 'maximum');
  const pressure = Math.max(...peaks);
  return { time: run.times[peaks.indexOf(pressure)], pressure };
}

const source = `${PAPER}, section 5.4`;

export const bubbleCases: VerificationCase[] = [
  {
    name: '6-refrigerant-bubble',
    tier: 'long',
    source,
    async run() {
      const [base, refined] = [await focusing(0), await focusing(1)];
      return [
        { name: 'focusing-time', measured: refined.time, mark: within(0.01, FOCUS.time) },
        {
          name: 'peak-rises-with-refinement',
          measured: refined.pressure,
          mark: atLeast(1.05 * base.pressure),
        },
      ];
    },
  },
  {
    name: '6-refrigerant-bubble-two-levels',
    tier: 'long',
    source,
    async run() {
      const { time, pressure } = await focusing(2);
      return [
        { name: 'focusing-time', measured: time, mark: within(0.01, FOCUS.time) },
        { name: 'peak-pressure', measured: pressure, mark: withinPercent(15, FOCUS.pressure) },
      ];
    },
  },
];
