// Lets a job meet a real time limit, on a Slurm of its own, which takes minutes: node scripts/check-time-limit.ts
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { run } from '../host/api/index.ts';
import { parseCluster, saveCluster } from '../host/cluster/settings.ts';

// The tests are not annotated, so they are kept from the type checker.
const fromTests = (file: string) => import(new URL(`../test/${file}`, import.meta.url).href);
const { NO_SLURM, startSlurm, until } = await fromTests('cluster/daemons.ts');
const { batchFile } = await fromTests('cluster/support.ts');
const { endlessGraph } = await fromTests('host/graphs.ts');
if (NO_SLURM) throw new Error(NO_SLURM);

const folder = mkdtempSync(join(tmpdir(), 'patchwork-slurm-'));
process.env.PATCHWORK_HOME = join(folder, 'home');
const slurm = await startSlurm(folder);
try {
  const settings = { folder: join(folder, 'jobs'), setup: slurm.setup, minutes: 1, requeues: 1 };
  saveCluster(parseCluster({ name: 'short', ...settings }));
  const job = run(endlessGraph(), {
    cluster: 'short',
    out: join(folder, 'a.patchwork'),
  });
  const restarts = (): string => slurm.ask('squeue', '-h', '-tPENDING', '-ORestartCnt');
  await until(() => restarts() === '1', 'the job to queue itself', 200);
  const firstPart: number = JSON.parse(batchFile(settings.folder, '0.state')).outcome.summary.time;
  // Slurm would keep it waiting for two minutes. A start in the second of the requeue has its credential refused.
  await delay(3000);
  slurm.ask('scontrol', 'update', `JobId=${slurm.ask('squeue', '-h', '-o%A')}`, 'StartTime=now');

  const { status, diagnostics, time, series } = await job;
  console.log(`The job queued itself again at t = ${firstPart}, and stopped at ${time}.`);
  assert.equal(status, 'stopped');
  assert.match(diagnostics[0].message, /time limit/);
  assert.ok(firstPart > 0 && time > firstPart);
  const { times } = series[0];
  assert.ok(times.every((sampled, n) => n === 0 || sampled > times[n - 1]));
  assert.equal(times.at(-1), time);
} finally {
  await slurm.stop();
  rmSync(folder, { recursive: true, force: true });
}
