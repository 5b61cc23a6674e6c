import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { parseCluster, saveCluster } from '../../host/cluster/settings.ts';
import { endlessGraph, plateGraph } from '../host/graphs.ts';
import { hasEnded, PATIENTLY, session } from '../host/session.ts';
import { makeFolder, removeFolder } from '../support/command.ts';
import { NO_SLURM, startSlurm, until } from './daemons.ts';
import { AWKWARD, batchFile, queueOf, resultsOf, userWith } from './support.ts';

let daemons;
let slurm;

beforeAll(async () => {
  daemons = makeFolder();
  if (!NO_SLURM) slurm = await startSlurm(daemons);
});
beforeEach(({ skip }) => skip(Boolean(NO_SLURM), NO_SLURM));
afterEach(() => slurm?.cancelAll());
afterAll(async () => {
  await slurm?.stop();
  removeFolder(daemons);
});

// Jobs wait for Slurm's scheduler, and start several processes each.
vi.setConfig({ testTimeout: 400_000 });

const ON_CLUSTER = { cluster: 'test', backend: 'wasm' };

test('a sweep goes as one job array and equals the local one, and names stay text', async () => {
  const { folder, jobs } = userWith({ setup: slurm.setup, options: ['--hold'] });
  const graph = { ...plateGraph(), title: AWKWARD };
  const [here, there] = ['here', 'there'].map((name) => queueOf(join(folder, name), graph, '0.1, -1, 0.3'));
  await here.queue.start(here.runs, { jobs: 2 });
  await there.queue.start(there.runs, ON_CLUSTER);
  await there.queue.clusters.look();

  const array = slurm.ask('squeue', '-h', '-o%F');
  expect(there.queue.list()).toMatchObject([
    { status: 'queued', job: { cluster: 'test', id: `${array}_0`, reason: 'JobHeldUser' } },
    { status: 'failed', resumable: false },
    { status: 'queued', job: { id: `${array}_1` } },
  ]);
  expect(slurm.ask('squeue', '-h', '-o%k')).toBe(`${AWKWARD}: 2 runs`);
  expect(readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('pwned'))).toEqual([]);
  slurm.ask('scontrol', 'release', array);
  await Promise.all([here, there].map(({ queue, runs }) => queue.settled(runs)));

  for (const run of here.runs) expect(resultsOf(there.project, run)).toEqual(resultsOf(here.project, run));
  expect(resultsOf(there.project, 1)).toMatchObject({ status: 'completed', steps: 100 });
  expect(resultsOf(there.project, 1).measures).not.toEqual(resultsOf(there.project, 3).measures);
  expect([readdirSync(jobs), readdirSync(join(folder, '.home', 'batches'))]).toEqual([[], []]);
});

test('a job that is cancelled, killed and warned of its time limit ends as an unbroken run, to the bit', async () => {
  const { folder, jobs } = userWith({ setup: slurm.setup, requeues: 1 });
  const graph = plateGraph({ endTime: 400, frames: 40 });
  const [here, { project, queue }] = ['here', 'there'].map((name) => queueOf(join(folder, name), graph));
  const signal = (name, to) => slurm.ask('scancel', `--signal=${name}`, to, '--partition=main');
  const state = () => JSON.parse(batchFile(jobs, '0.state') ?? '{}');
  /** Frozen, the job cannot finish before the test has done its mischief. */
  const freezeAfter = async (time) => {
    await vi.waitUntil(() => state().settled > 0 && state().progress?.time > time, {
      ...PATIENTLY,
      interval: 10,
    });
    signal('STOP', '--full');
    await queue.clusters.look();
    expect(queue.info(1)).toMatchObject({ status: 'running', resumable: false });
    expect(queue.info(1).frameCount).toBeGreaterThan(0);
  };
  const resumeUntil = async (mischief) => {
    const before = queue.info(1).checkpointTime ?? 0;
    await queue.start([1], { ...ON_CLUSTER, checkpointSeconds: 0.05 });
    await freezeAfter(before);
    await mischief();
    await queue.settled([1]);
    const { checkpointTime, resumable, summary } = queue.info(1);
    expect(resumable).toBe(true);
    expect(checkpointTime).toBeGreaterThan(before);
    return `${summary.status}: ${summary.diagnostics[0]?.message}`;
  };
  const warn = () => {
    signal('USR1', '--batch');
    signal('CONT', '--full');
  };

  expect(await resumeUntil(() => queue.steer(1, 'stop'))).toMatch(/^stopped/);
  const kill = () => {
    appendFileSync(join(jobs, readdirSync(jobs)[0], '0.events'), 'half an event');
    const pids = slurm.ask('scontrol', 'listpids', slurm.ask('squeue', '-h', '-o%A')).match(/^\d+/gm);
    for (const pid of pids) process.kill(Number(pid), 'SIGKILL');
  };
  expect(await resumeUntil(kill)).toMatch(/^failed: The job was killed/);
  const warnTwice = async () => {
    warn();
    const id = await until(() => slurm.ask('squeue', '-h', '-tPENDING', '-o%i'), 'the job to queue itself');
    const { time } = state().progress;
    await queue.clusters.look();
    expect(queue.info(1).status).toBe('queued');
    // Slurm delays a requeued job by two minutes, and may do so only after it shows as pending.
    const hurry = setInterval(() => {
      const reason = slurm.ask('squeue', '-h', '-tPENDING', '-o%r');
      if (/held/i.test(reason)) slurm.ask('scontrol', 'release', id);
      if (reason === 'BeginTime') slurm.ask('scontrol', 'update', `JobId=${id}`, 'StartTime=now');
    }, 1000);
    await freezeAfter(time + 2).finally(() => clearInterval(hurry));
    warn();
  };
  expect(await resumeUntil(warnTwice)).toMatch(/^stopped: The job met its time limit/);

  await Promise.all([queue.start([1], ON_CLUSTER), here.queue.start([1])]);
  await Promise.all([queue.settled([1]), here.queue.settled([1])]);
  expect(resultsOf(project)).toEqual({ ...resultsOf(here.project), status: 'completed' });
});

test('faulty settings are explained, and a run that is deleted or discarded takes its job with it', async () => {
  const { folder, jobs } = userWith({ setup: slurm.setup, options: ['--hold'] });
  const { ask, until } = await session(folder);
  const cluster = (changes) => parseCluster({ name: 'other', folder: jobs, setup: slurm.setup, ...changes });
  const submit = async (name) =>
    ask('submitRun', { document: (await ask('readDocument')).id, graph: endlessGraph(), cluster: name });

  expect((await ask('checkCluster', { cluster: cluster({}) })).join()).toContain(jobs);
  await expect(ask('checkCluster', { cluster: cluster({ program: '/no/such' }) })).rejects.toThrow(
    /No such file/,
  );
  saveCluster(cluster({ partition: AWKWARD }));
  await expect(submit('other')).rejects.toThrow(`invalid partition specified: ${AWKWARD.slice(0, -1)}`);
  expect((await ask('readDocument')).runs).toEqual([]);

  saveCluster(cluster({ program: '/no/such' }));
  const { summary } = await until(hasEnded, (await submit('other')).id);
  expect(summary.diagnostics[0].message).toMatch(/before the run began.*\/no\/such: No such file/);

  const waiting = () => slurm.ask('squeue', '-h', '-tPENDING', '-o%i').split(/\s+/).filter(Boolean).length;
  const [first] = [await submit('test'), await submit('test')];
  expect(waiting()).toBe(2);
  await ask('deleteRun', { run: first.id });
  expect(waiting()).toBe(1);
  await ask('newDocument', { discard: true });
  expect(waiting()).toBe(0);

  await submit('test');
  await ask('newDocument');
  const [draft] = await ask('listDrafts');
  const path = join(folder, '.home', 'drafts', draft.id, 'work.patchwork');
  await ask('openFile', { path, as: 'copy' });
  await ask('newDocument', { discard: true });
  expect(waiting()).toBe(1);
  await ask('discardDraft', { id: draft.id });
  expect([waiting(), readdirSync(jobs)]).toEqual([0, []]);
});
