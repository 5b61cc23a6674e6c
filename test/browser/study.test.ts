import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../host/project/project.ts';
import { plateGraph } from '../host/graphs.ts';
import { seriousFaults } from './accessibility.ts';
import { editorWindows, eventually } from './editor.ts';

const openEditor = editorWindows();

test('a sweep is set up, run and read, convergence is checked in one click, and both are reported and shared', async () => {
  const { page, editor, folder } = await openEditor({ graph: plateGraph({ endTime: 0.1, frames: 1 }) });
  const rows = (name) => page.getByRole('table', { name }).locator('tbody tr').allInnerTexts();
  await editor.menu('Study', 'Add a sweep');
  await editor.button('Vary a parameter').click();
  await editor.fill({ 'Values of diffusivity': '0.1, -1' });
  await editor.button('Run 2 points').click();
  await page.getByText('1 of 2 done, 1 failed').waitFor();
  expect((await rows('Points')).join()).toMatch(/^0.1\s+0.\d+.*done.*−1.*failed.*out of range/is);
  expect(await page.locator('.study [data-point]').count()).toBe(3);

  await page.getByRole('button', { name: /^Check convergence/ }).click();
  await page.getByText('3 of 3 done').waitFor();
  await eventually(() => rows('Error estimates')).toEqual(
    ['last', 'mean', 'peak'].map((name) => expect.stringMatching(`${name}.*±`)),
  );
  expect(await editor.viewer.textContent()).not.toMatch('older than the graph');
  expect(await seriousFaults(page, '.results-panel')).toEqual([]);

  const download = page.waitForEvent('download');
  await editor.button('Save a report').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /<h2>Parameter sweep<.*<h2>Error estimates<.*Roache/s,
  );

  await editor.menu('File', 'Share a copy…');
  await editor.button('Save the copy…').click();
  await editor.chooseFile('copy');
  await editor.alert('Wrote').waitFor();
  expect(Project.inspect(join(folder, 'copy.patchwork'), ({ studies }) => studies.list())).toHaveLength(2);
});
