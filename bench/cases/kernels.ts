import type { Backend } from '../../engine/kernel/backends.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { largest } from '../../host/verify/numbers.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { inChild } from '../in-child.ts';
import { type Contest, eulerContest, smoothingContest, waveContest } from '../plain/contests.ts';
import { TUNED } from '../plain/library.ts';
import { race } from '../timing.ts';

const CONTESTS = { wave: waveContest, Euler: eulerContest, multigrid: smoothingContest };
const RIVALS = { native: { flags: TUNED, atMost: 1.25 }, wasm: { flags: ['-O2'], atMost: 1.5 } };

/** A race means nothing unless both sides compute the same. */
function requireAgreement({ written, traced, plain }: Contest): void {
  const start = written.map((array) => array.slice());
  const [ours, theirs] = [traced, plain].map((action) => {
    action();
    const results = written.map((array) => array.slice());
    for (const [n, array] of written.entries()) array.set(start[n]);
    return results;
  });
  for (const [n, array] of ours.entries()) {
    const size = largest(array);
    if (!array.every((value, index) => Math.abs(value - theirs[n][index]) <= 1e-11 * size))
      throw new Error('The plain loop and the kernel give different results.');
  }
}

export function compare(name: keyof typeof CONTESTS, backend: Backend): Figure[] {
  const { flags, atMost } = RIVALS[backend];
  const runtime = new Runtime(1, { backend });
  const contest = CONTESTS[name](runtime, flags);
  requireAgreement(contest);
  // Long enough for its kernels to prove hot.
  for (const end = performance.now() + 1000; performance.now() < end; ) contest.traced();
  if (runtime.backend !== backend) throw new Error(runtime.notices[0].message);
  const [ours, theirs] = race([contest.traced, contest.plain], 30, 5);
  return [
    { name: `${name}, ${backend}: a point`, value: (1e9 * ours) / contest.points, unit: 'ns' },
    { name: `${name}, ${backend}: over C at ${flags.join(' ')}`, value: ours / theirs, goal: { atMost } },
  ];
}

export const benchmark: Benchmark = {
  title: 'Traced kernels against plain C loops, on 256² cells',
  run: async () =>
    Object.keys(CONTESTS).flatMap((name) =>
      Object.keys(RIVALS).flatMap((backend) => inChild<Figure[]>(import.meta.url, 'compare', name, backend)),
    ),
};
