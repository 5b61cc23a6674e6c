import { chmodSync, readdirSync, renameSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { endlessGraph, plateGraph } from '../host/graphs.ts';
import { separateSession } from '../host/session.ts';
import { scratchFolder } from '../support/index.ts';
import { seriousFaults } from './accessibility.ts';
import { editorWindows, eventually } from './editor.ts';

const openEditor = editorWindows();
const MARKUP = '<img src=x onerror=alert(1)>';

function makeProject(folder, graph = plateGraph(), name = 'plate.patchwork') {
  Project.create(join(folder, name), graph).close();
  return join(folder, name);
}

async function openProject(graph) {
  const folder = scratchFolder();
  const path = makeProject(folder, graph);
  return { ...(await openEditor({ folder, file: path })), path };
}

const diffusivityOf = (graph) => graph.parameters[0].value;
const storedIn = (path) => Project.inspect(path, (project) => diffusivityOf(project.readGraph()));
const dialogOf = (page, name) => page.getByRole('dialog', { name });
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const valueField = (page) => page.getByRole('textbox', { name: /^(Value of )?diffusivity$/ });

async function setDiffusivity(page, value) {
  await valueField(page).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type(String(value));
}

async function expectAccessible(page) {
  expect(await seriousFaults(page, '[role=dialog]')).toEqual([]);
}

test('edits are saved as they are made, reach a second window, and can be restored from the history', async () => {
  const { page, editor, path } = await openProject();
  const second = await page.context().browser().newPage();
  onTestFinished(() => second.close());
  await second.goto(page.url());
  await valueField(second).waitFor();
  await setDiffusivity(page, 0.25);
  await eventually(() => storedIn(path)).toBe(0.25);
  await eventually(() => valueField(second).inputValue()).toBe('0.25');
  await second.close();

  await editor.menu('File', 'History…');
  const history = dialogOf(page, 'History');
  await history.getByRole('radio', { name: /Set diffusivity to 0.25/ }).waitFor();
  await history.getByRole('radio', { name: /Oldest version/ }).click();
  await history.getByRole('listitem').getByText('Set diffusivity to 0.1', { exact: true }).waitFor();
  await expectAccessible(page);
  await press(history, 'Restore');
  await eventually(() => storedIn(path)).toBe(0.1);
  await page.keyboard.press('ControlOrMeta+z');
  await eventually(() => storedIn(path)).toBe(0.25);
});

test('runs are queued, named, stopped, resumed, exported, shared and deleted', async () => {
  const { page, editor, folder, storedGraph, expectFailureOf } = await openProject(endlessGraph());
  expectFailureOf('shareCopy');
  await press(page, 'Run');
  await page.getByText(/t = \S+ of/).waitFor();
  await setDiffusivity(page, 0.5);
  await press(page, 'Add to the queue');
  await page.getByRole('button', { name: /Runs.*\+1/ }).click();
  const runs = dialogOf(page, 'Runs');
  const row = (id) => runs.getByRole('row').filter({ has: page.getByLabel(`Name of run ${id}`) });
  await row(1).getByRole('textbox').click();
  await page.keyboard.type(`${MARKUP}\n`);
  await press(row(2), 'Take out of the queue');
  await row(2).getByText('not started').waitFor();
  await row(1)
    .getByText(/t = [1-9]/)
    .waitFor();
  await press(row(1), 'Stop');
  await row(1).getByText('stopped', { exact: true }).waitFor();
  await expectAccessible(page);
  await press(row(1), 'Restore its graph');
  await editor.alert(`“${MARKUP}” is restored`).waitFor();
  await eventually(async () => diffusivityOf(await storedGraph())).toBe(0.1);

  await press(page, 'Resume run 1');
  await page.getByText(/^[\d.]+ \w+ left$/).waitFor();
  await press(page, 'Stop');
  await editor.button('Resume run 1').waitFor();

  await editor.menu('File', 'Export results…');
  const exporting = dialogOf(page, 'Export results');
  await exporting.getByRole('radio', { name: /CSV/ }).click();
  await eventually(() => exporting.getByLabel('Folder').inputValue()).toBe(join(folder, 'plate-run1-csv'));
  await expectAccessible(page);
  await press(exporting, 'Export');
  await press(exporting, 'Done');
  expect(readdirSync(join(folder, 'plate-run1-csv')).some((name) => name.endsWith('.csv'))).toBe(true);

  for (const [choice, names] of [
    ['With results', [MARKUP]],
    ['Without results', []],
  ]) {
    await editor.menu('File', 'Share a copy…');
    await page.getByRole('radio', { name: choice }).click();
    await expectAccessible(page);
    expect(await page.locator('img[src=x]').count()).toBe(0);
    await press(page, 'Save the copy…');
    await editor.chooseFile('copy');
    if (names.length === 0) await press(page, 'Replace');
    await dialogOf(page, 'Share a copy').waitFor({ state: 'detached' });
    const shared = Project.inspect(join(folder, 'copy.patchwork'), (project) => project.runs.list());
    expect(shared.map(({ name }) => name)).toEqual(names);
  }

  await page.keyboard.press('ControlOrMeta+j');
  await press(row(1), 'Delete…');
  await press(dialogOf(page, `Delete “${MARKUP}”?`), 'Delete');
  await row(1).waitFor({ state: 'detached' });
  expect(await runs.getByRole('textbox').count()).toBe(1);
});

test('work that was never saved is offered after a crash', async () => {
  const folder = scratchFolder();
  const crashed = await separateSession(folder);
  await crashed.edit({ ...plateGraph(), title: MARKUP, parameters: [{ name: 'diffusivity', value: 0.7 }] });
  await crashed.close('SIGKILL');
  const { page, editor } = await openEditor({ folder });
  await page.getByText(`Unsaved work on “${MARKUP}”`).waitFor();
  await press(page, 'Restore');
  await eventually(() => valueField(page).inputValue()).toBe('0.7');
  await page.keyboard.press('ControlOrMeta+s');
  await editor.chooseFile('kept');
  await eventually(() => editor.savedState.textContent()).toBe('Saved');
  expect(storedIn(join(folder, 'kept.patchwork'))).toBe(0.7);
});

test('a project that is moved, in use, read-only or damaged says so, and offers a way on', async () => {
  const { page, editor, folder, path, expectFailureOf } = await openProject();
  for (const request of ['storeGraph', 'openFile']) expectFailureOf(request);
  await valueField(page).waitFor();
  renameSync(path, join(folder, 'moved.patchwork'));
  await setDiffusivity(page, 0.3);
  await press(editor.alert('moved or deleted'), 'Save as…');
  await editor.chooseFile('plate');
  await eventually(() => editor.savedState.textContent()).toBe('Saved');
  expect(storedIn(path)).toBe(0.3);

  const open = async (file) => {
    await editor.menu('File', 'Open…');
    await editor.chooseFile(file);
  };
  const held = Project.open(makeProject(folder, plateGraph(), 'held.patchwork'));
  onTestFinished(() => held.close());
  await open('held.patchwork');
  await press(dialogOf(page, 'The project is in use'), 'Open a copy');
  await page.getByText('“held.patchwork” is in use, so this is a copy').waitFor();

  chmodSync(makeProject(folder, plateGraph(), 'fixed.patchwork'), 0o444);
  await open('fixed.patchwork');
  await page.getByText('“fixed.patchwork” is read-only, so this is a copy').waitFor();

  const cut = Project.create(join(folder, 'cut.patchwork'), plateGraph());
  cut.recorder.add({ graph: { ...plateGraph(), description: 'x'.repeat(50_000) }, contents: NO_CONTENTS });
  cut.close();
  truncateSync(cut.path, statSync(cut.path).size - 20_000);
  await open('cut.patchwork');
  await press(dialogOf(page, 'The project is damaged'), 'Recover');
  await page.getByText(/recovered from “cut.patchwork”.*the latest graph/).waitFor();
  expect(await editor.nodes.count()).toBe(plateGraph().nodes.length);
});
