import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Project } from '../../host/project/project.ts';
import { seriousFaults } from '../browser/accessibility.ts';
import { editorWindows, eventually } from '../browser/editor.ts';
import { NO_SLURM, startSlurm } from '../cluster/daemons.ts';
import { plateGraph } from '../host/graphs.ts';
import { scratchFolder } from '../support/index.ts';

const openEditor = editorWindows();
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

test('a cluster is added and checked, and a run is submitted, cancelled and resumed there', async ({
  skip,
}) => {
  skip(Boolean(NO_SLURM), NO_SLURM);
  const folder = scratchFolder();
  const slurm = await startSlurm(folder);
  onTestFinished(() => slurm.stop());
  const file = join(folder, 'plate.patchwork');
  Project.create(file, plateGraph()).close();
  const { page, expectFailureOf } = await openEditor({ folder, file });
  page.setDefaultTimeout(120_000);
  const dialog = (name) => page.getByRole('dialog', { name });

  await page.getByRole('menuitem', { name: 'Run', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Run on a cluster…' }).click();
  await press(dialog('Run on a cluster'), 'Add a cluster…');
  const form = dialog('Clusters');
  await form.getByLabel('Name', { exact: true }).fill('<b>big</b>');
  await form.getByLabel('Folder for jobs').fill(join(folder, 'jobs'));
  await form.getByLabel('Shell lines').fill(slurm.setup);
  await form.getByLabel('Options of sbatch').fill('--hold');
  await form.getByLabel('Partition').fill('none');
  expectFailureOf('checkCluster');
  await press(form, 'Check');
  await form.getByRole('alert').getByText('invalid partition').waitFor();
  await form.getByLabel('Partition').fill('main');
  await press(form, 'Check');
  await form.getByRole('status').getByText('would take the job').waitFor();
  expect(await seriousFaults(page, '[role=dialog]')).toEqual([]);
  await press(form, 'Save');
  await form.waitFor({ state: 'detached' });
  await press(dialog('Run on a cluster'), 'Submit');
  await page.getByText(/^On <b>big<\/b> as job \d+_0 · JobHeldUser/).waitFor();

  await page.getByRole('button', { name: /^Runs/ }).click();
  const row = dialog('Runs').getByRole('row', { name: 'Run 1' });
  await press(row, 'Take out of the queue');
  await press(row, 'Resume on a cluster…');
  await press(dialog('Resume run 1 on a cluster'), 'Submit');
  await row.getByText('JobHeldUser').waitFor();
  slurm.ask('scontrol', 'release', slurm.ask('squeue', '-h', '-o%F'));
  await eventually(() => row.innerText()).toMatch(/peak.*completed.*11 frames/is);
});
