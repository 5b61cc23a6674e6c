import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { emptyGraph } from '../../engine/graph/document.ts';
import { unpack } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { proposeGivenSweep } from '../../host/study/given-sweep.ts';
import { embedFile } from '../../nodes/embedded-files.ts';
import { scratchFolder, startCommand } from '../support/command.ts';
import { plateGraph, saveGraph } from './graphs.ts';
import { hasEnded, session } from './session.ts';

/** A Plot3D file of a rectangle that is `width` by 1. */
function gridFile(width) {
  const points = Array.from({ length: 121 }, (_, n) => [(width * (n % 11)) / 10, Math.floor(n / 11) / 10]);
  return Buffer.from(
    `1\n11 11\n${[0, 1].map((axis) => points.map((point) => point[axis]).join(' ')).join('\n')}\n`,
  );
}

/** The plate, with its shape from the file that the graph parameter `shape` names. */
function importingGraph(file) {
  const graph = plateGraph();
  const [first, ...others] = graph.nodes;
  return {
    ...graph,
    parameters: [...graph.parameters, { name: 'shape', value: file.name, kind: 'file' }],
    nodes: [{ ...first, type: 'geometry.imported-grid', parameters: { file: 'shape' } }, ...others],
    files: [file],
  };
}

const widthOf = async ({ ask }, graph) =>
  (await ask('previewGrid', { graph })).grid?.patches[0].vertices.at(-3);
const holds = (path, hash) => Project.inspect(path, ({ files }) => files.read(hash) !== undefined);

test('an import is compiled, run and saved, and its bytes never travel with the graph', async () => {
  const app = await session();
  const { ask, start, until, folder } = app;
  const { file, kind } = await ask('importFile', { name: 'plate.xyz', bytes: gridFile(2) });
  expect(kind).toBe('plot3d');
  const graph = importingGraph(file);
  expect(await widthOf(app, graph)).toBeCloseTo(2);
  await start(graph);
  expect((await until(hasEnded)).status).toBe('completed');
  await ask('shareCopy', { path: 'a.json', runs: [] });
  await ask('shareCopy', { path: 'a.patchwork', runs: [] });
  expect(JSON.parse(readFileSync(join(folder, 'a.json'), 'utf8')).files).toEqual([
    embedFile('plate.xyz', gridFile(2)),
  ]);
  for (const path of ['a.json', 'a.patchwork']) {
    expect((await ask('openFile', { path })).graph.files).toEqual([{ name: 'plate.xyz', hash: file.hash }]);
    expect(await ask('compile', { graph })).toMatchObject({ runnable: true });
  }
  await expect(ask('importFile', { name: 'notes.txt', bytes: Buffer.from('Dear all') })).rejects.toThrow(
    /“notes.txt” cannot be read/,
  );
});

test('copied nodes bring their files into another project, and without the copy the file is missed', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'other.patchwork');
  Project.create(path, emptyGraph()).close();
  const source = await session(folder);
  const { file } = await source.ask('importFile', { name: 'plate.xyz', bytes: gridFile(3) });
  const graph = importingGraph(file);
  expect(await widthOf(source, graph)).toBeCloseTo(3);

  const target = await session(folder, 'other.patchwork');
  expect((await target.ask('compile', { graph })).diagnostics[0].message).toMatch(/content of “plate.xyz”/);
  await source.ask('copyFiles', { hashes: [file.hash] });
  await target.edit(graph);
  await source.ask('copyFiles', { hashes: [] });
  expect(await widthOf(target, graph)).toBeCloseTo(3);

  const unused = (await target.ask('importFile', { name: 'other.xyz', bytes: gridFile(4) })).file;
  await target.edit(emptyGraph());
  await target.ask('shareCopy', { path: 'bare', runs: [] });
  await target.close();
  expect([holds(path, file.hash), holds(path, unused.hash)]).toEqual([true, false]);
  expect(holds(join(folder, 'bare.patchwork'), file.hash)).toBe(false);
});

test('--set takes a file for a file parameter, and the run keeps it', async () => {
  const folder = scratchFolder();
  const json = async (...args) => JSON.parse((await startCommand([...args, '--json'], folder).ended).stdout);
  const graph = saveGraph(folder, importingGraph(embedFile('plate.xyz', gridFile(1))));
  writeFileSync(join(folder, 'plate.xyz'), gridFile(5));
  expect((await json('grid', graph)).volume).toBeCloseTo(1);
  const { measures } = await json(
    'run',
    graph,
    '--set',
    `shape=${join(folder, 'plate.xyz')}`,
    '--out',
    'a.patchwork',
  );
  expect(measures.peak).toBeGreaterThan(0);
  rmSync(join(folder, 'plate.xyz'));
  expect((await json('grid', 'a.patchwork')).volume).toBeCloseTo(5);
  expect(Project.inspect(join(folder, 'a.patchwork'), ({ runs }) => runs.overrides(1))).toEqual([
    { name: 'shape', value: 'plate-2.xyz' },
  ]);
  expect((await json('check', graph, '--set', 'shape=gone.xyz')).diagnostics[0].message).toMatch(
    /gone\.xyz" does not exist/,
  );
});

test('a sweep over files takes each in, and tells apart those of one name', () => {
  const paths = [2, 3].map((width) => {
    const path = join(scratchFolder(), 'plate.xyz');
    writeFileSync(path, gridFile(width));
    return path;
  });
  const loaded = { ...unpack(importingGraph(embedFile('plate.xyz', gridFile(1)))), overrides: [] };
  const { graph, contents, design } = proposeGivenSweep(loaded, { vary: [['shape', paths.join()]] });
  expect(design.points).toEqual([['plate-2.xyz'], ['plate-3.xyz']]);
  expect(graph.files.map(({ hash }) => String(contents(hash)))).toEqual([1, 2, 3].map(gridFile).map(String));
});
