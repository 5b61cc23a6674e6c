import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ensureBuilt } from '../../bin/launcher/build.js';
import { toolArguments } from '../../bin/launcher/dependencies.js';
import * as patchwork from '../../host/api/index.ts';
import { ROOT } from '../../host/installation.ts';
import { scratchFolder, startCommand } from '../support/command.ts';
import { endlessGraph, plateGraph } from './graphs.ts';

const { check, Graph, InputError, listRuns, loadGraph, readFrame, resume, run, saveGraph } = patchwork;
const [, EXAMPLE, PRINTED] = /```ts\n(.*?)```.*?\$ patchwork.*?\n(.*?)```/s.exec(
  readFileSync(join(ROOT, 'docs', 'scripting.md'), 'utf8'),
);

test("the manual's script prints what the manual says, which the conformal map of the square confirms", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'pipe.mts'), `${EXAMPLE}\nprocess.exitCode = Number(process.argv[3]);`);
  const { code, stdout } = await startCommand(['script', 'pipe.mts', '--', '--json', '7'], folder).ended;
  expect({ code, stdout }).toEqual({ code: 7, stdout: PRINTED });
  // From the centre of a square of side 2, the walls look like a circle of this radius.
  const exact = Math.log(1.0787 / 0.5) / Math.log(1.0787 / 0.2);
  expect(Number(stdout.split(/\s/)[1])).toBeCloseTo(exact, 2);
});

test('the built package has the same exports, and types that catch mistakes', async () => {
  await ensureBuilt('desktop');
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'patchwork'), 'junction');
  const node = (...args) =>
    spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).stdout.trim();
  expect(node('-e', 'import("patchwork").then((all) => console.log(Object.keys(all).join()))')).toBe(
    Object.keys(patchwork).join(),
  );
  const mistakes = [
    "graph.add('geometry.circel')",
    "graph.add('geometry.circle', { radious: 1 })",
    "graph.add('physics.poisson', { solver: 'guess' })",
    "graph.add('physics.poisson', {}, { grid: bodies })",
    "graph.add('physics.poisson', {}, { grid: [grid] })",
    'solution.outputs.drag',
  ];
  const lines = [
    EXAMPLE,
    'solution.outputs.iterations;',
    ...mistakes.map((line) => `// @ts-expect-error\n${line};`),
  ];
  writeFileSync(join(folder, 'pipe.mts'), lines.join('\n'));
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'pipe.mts'];
  expect(node(...toolArguments('tsc', options))).toBe('');
});

test('a run is stopped by its signal, kept, resumed and read', async () => {
  const out = join(scratchFolder(), 'a.patchwork');
  const runPast = (time, start) => {
    const stopping = new AbortController();
    return start({ signal: stopping.signal, onProgress: (now) => now.time > time && stopping.abort() });
  };
  const first = await runPast(0, (options) => run(endlessGraph(), { ...options, out, name: 'Long' }));
  const second = await runPast(first.time, (options) => resume(out, options));
  expect([first.status, second.status]).toEqual(['stopped', 'stopped']);
  const [before, after] = [first, second].map(({ series }) => series[0].times);
  expect(after.length).toBeGreaterThan(before.length);
  expect(after.subarray(0, before.length)).toEqual(before);
  expect(listRuns(out)).toMatchObject([{ name: 'Long', attempt: 2 }]);

  const { time, domains } = readFrame(out);
  const [{ grid, fields }] = domains;
  // The last vertex is the corner (1, 1), on the wall.
  expect([...grid.patches[0].vertices.slice(-3)]).toEqual([1, 1, 0]);
  expect(fields.temperature.at(-1)).toBeCloseTo(Math.sin(7 * time), 5);
  expect(() => readFrame(out, { frame: 1e6 })).toThrow(/no frame 1000000. Choose from 0 to/);
  await expect(resume(out, { onProgress: () => JSON.parse('{') })).rejects.toThrow(SyntaxError);
});

test('data files travel with a graph, and bad input is refused before anything runs', async () => {
  const folder = scratchFolder();
  const [outline, saved] = ['diamond.dat', 'a.json'].map((name) => join(folder, name));
  const turns = Array.from({ length: 21 }, (_, n) => (n * Math.PI) / 10);
  writeFileSync(outline, turns.map((angle) => `${Math.cos(angle)} ${0.3 * Math.sin(angle)}`).join('\n'));
  const graph = new Graph();
  graph.add('geometry.imported-curve', { file: graph.file(outline) });
  saveGraph(graph, saved);
  expect(atob(loadGraph(saved).files[0].data)).toBe(readFileSync(outline, 'utf8'));
  expect(check(plateGraph(), { set: { diffusivity: -1 } })).toMatchObject([{ parameter: 'diffusivity' }]);
  expect(check(plateGraph())).toEqual([]);
  await expect(run(saved)).rejects.toThrow(InputError);
  await expect(run(plateGraph(), { set: { viscosity: 1 } })).rejects.toThrow(/no parameter "viscosity"/);
  await expect(run(plateGraph(), { threads: 0 })).rejects.toThrow(/threads/);
  await expect(run(plateGraph(), { out: saved })).rejects.toThrow(/need a project/);
});
