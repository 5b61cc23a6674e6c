import type { Benchmark } from '../benchmark.ts';
import { type Trial, tryLayout } from '../layouts/trial.ts';
import { median } from '../timing.ts';

const LAYOUTS = 500;

export const benchmark: Benchmark = {
  title: `Automatic grids for ${LAYOUTS} random layouts, each with a Poisson problem under refinement`,
  onRequest: true,
  async run() {
    const trials: Trial[] = [];
    for (let seed = 1; seed <= LAYOUTS; seed++) {
      const trial = await tryLayout(seed);
      if (trial.outcome !== 'valid') console.log(`  Seed ${seed}, ${trial.outcome}: ${trial.reason}`);
      else if (trial.resolution > 2) console.log(`  Seed ${seed} needed resolution ${trial.resolution}`);
      if (seed % 50 === 0) console.log(`  ${seed} tried`);
      trials.push(trial);
    }
    const count = (outcome: Trial['outcome']): number =>
      trials.filter((trial) => trial.outcome === outcome).length;
    const orders = trials.flatMap((trial) => (trial.outcome === 'valid' ? [trial.order] : []));
    return [
      { name: 'Valid and convergent', value: count('valid'), goal: { atLeast: 0.99 * LAYOUTS } },
      {
        name: 'Of those, shown only at a third resolution',
        value: trials.filter((trial) => trial.outcome === 'valid' && trial.resolution > 2).length,
      },
      { name: 'Valid, but slow to converge', value: count('slow') },
      { name: 'Refused with a position', value: count('refused') },
      { name: 'Wrong', value: count('wrong'), goal: { atMost: 0 } },
      { name: 'Least order of the greatest error', value: Math.min(...orders) },
      { name: 'Median order', value: median(orders) },
    ];
  },
};
