import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { converge, report, sweep } from '../../host/api/index.ts';
import { NO_SLURM, startSlurm } from '../cluster/daemons.ts';
import { userWith } from '../cluster/support.ts';
import { plateGraph, saveGraph } from '../host/graphs.ts';
import { scratchFolder, startCommand } from '../support/command.ts';

test('a sweep from the command line equals the local one, and a repeat has nothing to do', async ({
  skip,
}) => {
  skip(Boolean(NO_SLURM), NO_SLURM);
  const slurm = await startSlurm(scratchFolder());
  onTestFinished(() => slurm.stop());
  const { folder } = userWith({ setup: slurm.setup });
  const graph = saveGraph(folder, plateGraph());
  const command = async (...options) => {
    const args = ['sweep', graph, '--vary=diffusivity=0.1, 0.3', '--backend=wasm', '--json', ...options];
    const { code, stdout, stderr } = await startCommand(args, folder).ended;
    const { ran, points } = JSON.parse(stdout);
    return { code, ran, stderr, measures: points.map(({ measures }) => measures) };
  };
  const { measures } = await command();
  expect(measures[0].last).not.toBe(measures[1].last);
  const onCluster = ['--out=a.patchwork', '--cluster=test'];
  const stderr = expect.stringMatching(/as job (\d+)_0.*as job \1_1/s);
  expect(await command(...onCluster)).toEqual({ code: 0, ran: 2, stderr, measures });
  expect(await command(...onCluster)).toMatchObject({ code: 0, ran: 0, measures });
});

test('in a script, a sweep survives a bad point, and a convergence study gives estimates', async () => {
  const out = join(scratchFolder(), 'a.patchwork');
  const { points } = await sweep(plateGraph(), { vary: { diffusivity: [0.2, -1] }, out });
  expect(points).toMatchObject([
    { values: { diffusivity: 0.2 }, status: 'completed', measures: { last: expect.any(Number) } },
    { status: 'failed', measures: {}, diagnostics: [{ message: expect.stringMatching(/out of range/) }] },
  ]);
  expect(report(out)).toContain('diffusivity');
  const { estimates } = await converge(plateGraph({ endTime: 0.3 }), { jobs: 2 });
  expect(estimates.map(({ measure }) => measure).sort()).toEqual(['last', 'mean', 'peak']);
});
