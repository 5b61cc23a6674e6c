// Lays out the shipped examples with the editor's own Arrange: node scripts/arrange-examples.ts [NAME...]
import { readFileSync, writeFileSync } from 'node:fs';
import { moveNodes } from '../engine/graph/edits.ts';
import { readGraph, writeGraph } from '../engine/graph/file.ts';
import { exampleNames, examplePath } from '../host/document/examples.ts';
import { untilShown, withAppWindow } from './app-window.ts';

const asked = process.argv.slice(2);

await withAppWindow(async ({ page, client }) => {
  // A layout needs no grids, and building them would take most of the time.
  await page.route('**/api/previewGrid', () => {});
  for (const name of asked.length > 0 ? asked : exampleNames()) {
    await client.request('openExample', { name, discard: true });
    await untilShown(page, name);
    const stored = page.waitForResponse('**/api/storeGraph');
    await page.getByRole('button', { name: 'Arrange the nodes' }).click();
    await stored;
    const { nodes } = (await client.request('readDocument', {})).graph;
    const positions = new Map(nodes.map(({ id, position }) => [id, position]));
    const path = examplePath(name);
    writeFileSync(path, writeGraph(moveNodes(readGraph(readFileSync(path, 'utf8')), positions)));
    console.log(`Arranged ${name}`);
  }
});
