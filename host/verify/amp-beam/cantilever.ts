import { type Check, happens, type VerificationCase, withinPercent } from '../case.ts';
import { exampleWith } from '../example-graph.ts';
import { mean } from '../numbers.ts';
import { type BeamRun, blowsUp, followBeam, PAPER } from './graph.ts';

/** The paper's grid G(4), and its end time. */
const FINE = { resolution: 2, endTime: 20 };
const TIP = 1;
const CYCLES = 3;

type TipHistory = Pick<BeamRun, 'times' | 'deflections'>;

/** The mean time between the first peaks of the tip's deflection. A peak is the greatest value within half a period. */
function periodOf({ times, deflections }: TipHistory, halfPeriod: number): number {
  const peaks = times.filter((time, n) =>
    deflections.every(
      (other, m) => m === n || Math.abs(times[m] - time) > halfPeriod || other < deflections[n],
    ),
  );
  return (peaks[CYCLES] - peaks[0]) / CYCLES;
}

/** The mean over the last period, since a heavy beam still swings. */
function settledDeflection({ times, deflections }: TipHistory, period: number): number {
  return mean(deflections.filter((_, n) => times[n] > FINE.endTime - period));
}

function swing(density: number, published: number): VerificationCase {
  return {
    name: `6-cantilever-density-${density}`,
    tier: 'long',
    source: `${PAPER}, section 8.4`,
    run: async (): Promise<Check[]> => {
      const { times, deflections } = followBeam(exampleWith('cantilever', { ...FINE, density }), TIP);
      // The stream bends the beam to its right.
      const run = { times, deflections: deflections.map((value) => -value) };
      const inVacuum = 0.357 * Math.sqrt(density);
      const period = periodOf(run, inVacuum / 2);
      return [
        { name: 'deflection', measured: settledDeflection(run, period), mark: withinPercent(15, 0.075) },
        { name: 'period', measured: period, mark: withinPercent(10, published) },
      ];
    },
  };
}

export const cantileverCases: VerificationCase[] = [
  swing(1, 0.99),
  swing(100, 3.6),
  {
    name: '6-cantilever-control',
    tier: 'long',
    source: `${PAPER}, section 8.4`,
    run: async () => {
      const breaks = (density: number): number =>
        blowsUp(
          exampleWith(
            'cantilever',
            { ...FINE, density, endTime: 2 },
            { coupler: { coupling: 'traditional' } },
          ),
        );
      return [
        { name: 'traditional-density-1', measured: breaks(1), mark: happens('a blow-up') },
        { name: 'traditional-density-5', measured: breaks(5), mark: happens('a blow-up') },
        { name: 'traditional-density-20', measured: 1 - breaks(20), mark: happens('a run to the end') },
      ];
    },
  },
];
