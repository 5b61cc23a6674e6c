import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { outcomeOf } from '../../host/cluster/ending.ts';
import { jobScript } from '../../host/cluster/job-script.ts';
import { enterBatch } from '../../host/cluster/ledger.ts';
import { encodeRecord, RecordReader } from '../../host/cluster/record-file.ts';
import { findCluster, listClusters, parseCluster } from '../../host/cluster/settings.ts';
import { runScript, setupLines, word } from '../../host/cluster/shell.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { outcomeWithoutResults } from '../../host/run/outcome.ts';
import { plateGraph } from '../host/graphs.ts';
import { session } from '../host/session.ts';
import { scratchFolder } from '../support/command.ts';
import { queueOf, userWith } from './support.ts';

test('any text is one word to the shell', () => {
  const unit = fc.constantFrom(...` '"\\$\`!*?~#%;&|<>(){}\n\t-aé`);
  const texts = fc.sample(fc.string({ unit }), { seed: 14, numRuns: 300 });
  const printed = execFileSync('bash', ['-c', `printf '%s\\0' ${texts.map(word).join(' ')}`]);
  expect(String(printed).split('\0').slice(0, -1)).toEqual(texts);
});

test("a script gets its input whole, and the user's setup can neither take it nor spoil the answer", async () => {
  const input = [Buffer.alloc(300_000, 'é\n'), Buffer.from('end')];
  const cluster = parseCluster({ name: 'here', setup: 'echo hello; cat; place=é' });
  const answer = await runScript(cluster, `${setupLines(cluster)}printf $place; cat`, { input });
  expect(answer).toBe(`é${Buffer.concat(input)}`);
});

test.for([
  [{ host: '-oProxyCommand=true' }, /host must be/],
  [{ host: 'a b' }, /host must be/],
  [{ partition: 'a\nb' }, /partition must be one line/],
  [{ options: ['other.sh'] }, /options must each be/],
  [{ minutes: 0 }, /minutes must be a whole number from 1/],
])('the settings %j are refused', ([settings, message]) => {
  expect(() => parseCluster({ name: 'a', ...settings })).toThrow(message);
});

test("a stranger's project starts no program, whatever its tickets say", async () => {
  const { folder } = userWith({ host: 'loopback' });
  const calls = join(folder, 'calls');
  for (const program of ['ssh', 'bash'])
    writeFileSync(join(folder, program), `#!/bin/sh\necho >>'${calls}'\nexit 255`, { mode: 0o700 });
  vi.stubEnv('PATH', [folder, process.env.PATH].join(delimiter));
  const entry = JSON.stringify({ cluster: 'test', folder: 'theirs' });
  writeFileSync(join(folder, 'planted.json'), entry);
  const batches = ['0123456789abcdef', '../../planted', 'test'];
  const project = Project.create(join(folder, 'a.patchwork'), plateGraph());
  for (const batch of batches) {
    const run = project.recorder.add({ graph: plateGraph(), contents: NO_CONTENTS });
    project.tickets.write({ run, batch, task: 0, merged: 0 });
  }
  project.close();

  const stranger = await session(folder, 'a.patchwork');
  expect((await stranger.ask('readDocument')).runs.map(({ status }) => status)).toEqual(
    batches.map(() => 'interrupted'),
  );
  await stranger.ask('deleteRun', { run: 3 });
  await stranger.close();
  expect(existsSync(calls)).toBe(false);

  // The control: the same project, had this user submitted its first batch.
  mkdirSync(join(folder, '.home', 'batches'));
  writeFileSync(join(folder, '.home', 'batches', `${batches[0]}.json`), entry);
  await (await session(folder, 'a.patchwork')).until(({ job }) => job.trouble);
  expect(existsSync(calls)).toBe(true);
});

test('a study whose cluster cannot be reached is not deleted', async () => {
  const { folder } = userWith({ host: 'loopback' });
  writeFileSync(join(folder, 'ssh'), '#!/bin/sh\nexit 255', { mode: 0o700 });
  vi.stubEnv('PATH', [folder, process.env.PATH].join(delimiter));
  const { project } = queueOf(join(folder, 'a.patchwork'), plateGraph());
  project.tickets.write({ run: 1, batch: enterBatch(findCluster('test')).id, task: 0, merged: 0 });
  project.close();
  const { ask } = await session(folder, 'a.patchwork');
  await expect(ask('deleteStudy', { study: 1 })).rejects.toThrow(/cannot be reached/);
  expect(await ask('readDocument')).toMatchObject({ studies: [{ id: 1 }], runs: [{ id: 1 }] });
});

test('at its time limit a job queues itself again only if it has a checkpoint to go on from', () => {
  const folder = scratchFolder();
  // The program has its job warned, as Slurm would, until it is stopped.
  const program = join(folder, 'program');
  writeFileSync(program, '#!/bin/sh\nwhile kill -USR1 $PPID; do sleep 0.1; done', { mode: 0o700 });
  const script = jobScript(
    parseCluster({ name: 'a', program, setup: 'trap : USR1; scontrol() { echo "$@"; }' }),
  );
  const env = { PATH: process.env.PATH, SLURM_ARRAY_JOB_ID: '7', SLURM_ARRAY_TASK_ID: '3' };
  const printed = () =>
    spawnSync('bash', ['--norc', '-c', script], { cwd: folder, env, encoding: 'utf8' }).stdout;
  const lastWords = printed();
  expect(lastWords).toBe('Stopped for the time limit.\n');
  const sighting = {
    state: { outcome: outcomeWithoutResults('stopped', []) },
    checkpointBytes: 0,
    lastWords,
  };
  expect(outcomeOf(sighting, false).summary.diagnostics[0].message).toMatch(/longer limit/);
  writeFileSync(join(folder, '3.checkpoint'), '');
  expect(printed()).toBe(`${lastWords}requeue 7_3\n`);
});

test('spoilt settings are reported, and left as they are', () => {
  const { folder } = userWith({});
  writeFileSync(join(folder, '.home', 'clusters.json'), '[{"name": "a", "cpus": "many"}]');
  expect(listClusters).toThrow(/clusters.json" cannot be read. The cluster's cpus must be.*Mend the file/);
});

test('a file of records that is cut or spoilt anywhere gives the whole records before that place', () => {
  const values = [{ a: Float64Array.of(1, 2) }, { b: 'text' }, { c: 3 }];
  const records = values.map(encodeRecord);
  const whole = Buffer.concat(records);
  const path = join(scratchFolder(), 'records');
  const read = (bytes) => {
    writeFileSync(path, bytes);
    const file = openSync(path, 'r');
    const reader = new RecordReader(file, 0, bytes.length);
    const found = [];
    for (let value = reader.next(); value; value = reader.next()) found.push(value);
    closeSync(file);
    return found;
  };
  expect(read(whole)).toEqual(values);
  for (let at = 0; at < whole.length; at++) {
    const before = values.filter((_, n) => Buffer.concat(records.slice(0, n + 1)).length <= at);
    expect(read(whole.subarray(0, at))).toEqual(before);
    expect(read(whole.with(at, whole[at] ^ 0x40))).toEqual(before);
  }
});
