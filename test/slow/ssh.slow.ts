import { delimiter, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Project } from '../../host/project/project.ts';
import { NO_SLURM, NO_SSHD, startSlurm, startSshd } from '../cluster/daemons.ts';
import { AWKWARD, batchFile, resultsOf, userWith } from '../cluster/support.ts';
import { plateGraph, saveGraph } from '../host/graphs.ts';
import { hasEnded, session } from '../host/session.ts';
import { LAUNCHER, scratchFolder, startCommand } from '../support/command.ts';

test('over ssh, a job outlasts the command and a lost connection, and the app takes it up', async (context) => {
  context.skip(Boolean(NO_SLURM || NO_SSHD), NO_SLURM || NO_SSHD);
  const daemons = scratchFolder();
  const slurm = await startSlurm(daemons);
  context.onTestFinished(() => slurm.stop());
  const sshd = await startSshd(daemons);
  context.onTestFinished(() => sshd.stop());
  vi.stubEnv('PATH', [sshd.bin, process.env.PATH].join(delimiter));
  const setup = `${slurm.setup}; PATH='${join(process.execPath, '..')}':$PATH`;
  const { folder } = userWith({ host: 'loopback', folder: `~/${AWKWARD}`, program: LAUNCHER, setup });
  const command = (...args) => startCommand([...args, '--json'], folder).ended;
  const graph = saveGraph(folder, plateGraph());
  const left = await command(
    'run',
    graph,
    '--out=a.patchwork',
    '--cluster=test',
    '--backend=wasm',
    '--detach',
  );
  expect(left.code).toBe(0);
  expect(JSON.parse(left.stdout)).toMatchObject({ run: 1, job: { id: expect.stringMatching(/^\d+_0$/) } });
  expect(batchFile(join(sshd.home, AWKWARD), 'job.sh')).toContain(LAUNCHER);

  await sshd.stop();
  expect(await command('jobs', 'a.patchwork')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/cannot be reached.*Connection refused/),
  });
  const app = await session(folder, 'a.patchwork');
  await app.until(({ job }) => job.trouble);
  await expect(app.ask('deleteRun', { run: 1 })).rejects.toThrow(/cannot be reached/);
  await sshd.restart();
  expect(await app.until(hasEnded)).toMatchObject({ status: 'completed', frameCount: 11 });
  await app.start(plateGraph());
  await app.until(hasEnded, 2);
  Project.inspect(join(folder, 'a.patchwork'), (project) =>
    expect(resultsOf(project)).toEqual(resultsOf(project, 2)),
  );
});
