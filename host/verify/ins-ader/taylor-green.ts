import { atLeast, below, between, convergenceRate, type VerificationCase } from '../case.ts';
import { simulate } from '../run-graph.ts';
import { PAPER } from './paper.ts';
import { finalError, rotatingSquare } from './rotating-square.ts';

const DECAY = 'exp(-2*t/100)';
const VELOCITY = [`sin(x)*cos(y)*${DECAY}`, `-cos(x)*sin(y)*${DECAY}`];
const PRESSURE = `(cos(2*x) + cos(2*y))/4*${DECAY}^2`;
const SERIES = [40, 80, 120];

/** Root mean squares, of the length of the velocity's error and of the pressure's. */
function errorsOn(cells: number, projection: string): { velocity: number; pressure: number } {
  const run = simulate(rotatingSquare(cells, VELOCITY, { projection }));
  const [u, v] = ['u', 'v'].map((field, a) => finalError(run, field, VELOCITY[a], 'l2'));
  return { velocity: Math.hypot(u, v), pressure: finalError(run, 'p', PRESSURE, 'l2') };
}

export const taylorGreenCases: VerificationCase[] = [
  {
    name: 'taylor-green-coarse',
    tier: 'quick',
    source: `${PAPER}, Table 1. The mark for the velocity is that for 120 cells, scaled at second order.`,
    run: async () => {
      const { velocity, pressure } = errorsOn(40, 'incremental');
      return [
        { name: 'velocity error', measured: velocity, mark: below(6e-5 * 3 ** 2), published: 2.7636e-5 },
        { name: 'pressure error', measured: pressure, mark: below(1.5e-3), published: 2.0345e-3 },
        {
          name: 'velocity error of the printed step',
          measured: errorsOn(40, 'non-incremental').velocity,
          mark: atLeast(3e-3),
        },
      ];
    },
  },
  {
    name: 'taylor-green',
    tier: 'medium',
    source: `${PAPER}, Table 1`,
    run: async () => {
      const errors = SERIES.map((cells) => errorsOn(cells, 'incremental'));
      const [velocity, pressure] = [errors.map((one) => one.velocity), errors.map((one) => one.pressure)];
      const control = SERIES.map((cells) => errorsOn(cells, 'non-incremental').velocity);
      return [
        {
          name: 'velocity rate',
          measured: convergenceRate(SERIES, velocity),
          mark: atLeast(1.9),
          published: 2.76,
        },
        {
          name: 'pressure rate',
          measured: convergenceRate(SERIES, pressure),
          mark: atLeast(1.4),
          published: 1.61,
        },
        {
          name: 'velocity error on 120 cells',
          measured: velocity[2],
          mark: below(6e-5),
          published: 1.3363e-6,
        },
        {
          name: 'pressure error on 120 cells',
          measured: pressure[2],
          mark: below(1.5e-3),
          published: 3.4589e-4,
        },
        {
          name: 'velocity rate of the printed step',
          measured: convergenceRate(SERIES, control),
          mark: between(0.8, 1.2),
        },
        { name: 'its error on 120 cells', measured: control[2], mark: atLeast(1e-3) },
      ];
    },
  },
];
