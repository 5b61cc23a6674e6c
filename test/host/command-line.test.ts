import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findToolchain } from '../../engine/kernel/native/toolchain.ts';
import { ROOT } from '../../host/installation.ts';
import { Project } from '../../host/project/project.ts';
import { LAUNCHER, scratchFolder, startCommand } from '../support/command.ts';
import { startServer } from '../support/server.ts';
import { travellingCircle } from '../viewer/changing-grids.ts';
import { endlessGraph, plateGraph, saveGraph, smallGraph } from './graphs.ts';

async function json(args, folder = scratchFolder()) {
  const { code, stdout } = await startCommand([...args, '--json'], folder).ended;
  return { code, ...JSON.parse(stdout) };
}

const runsOf = (path) => Project.inspect(path, ({ runs }) => runs.list());

/** Its grids are too coarse to overlap properly. */
function unjoinedGraph() {
  const graph = smallGraph();
  const coarsen = (node) =>
    'cells' in node.parameters ? { ...node.parameters, cells: [6, 6] } : node.parameters;
  return { ...graph, nodes: graph.nodes.map((node) => ({ ...node, parameters: coarsen(node) })) };
}

describe('check', () => {
  test('passes an example', async () => {
    expect(await json(['check', 'cylinder-channel'])).toMatchObject({ code: 0, diagnostics: [] });
  });

  test('fails on a bad value, and names its place', async () => {
    const { code, stderr } = await startCommand(
      ['check', 'cylinder-channel', '--set', 'viscosity=-1'],
      scratchFolder(),
    ).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: node .*parameter viscosity: /);
  });
});

test('grid counts the overlap once, and follows --set', async () => {
  const [coarse, fine] = await Promise.all(
    ['1', '4/2'].map((value) => json(['grid', 'cylinder-channel', '--set', `resolution=${value}`])),
  );
  expect(coarse).toMatchObject({ code: 0, orphans: 0 });
  expect(coarse.volume).toBeCloseTo(2.2 * 0.41 - Math.PI * 0.05 ** 2, 3);
  expect(fine.points / coarse.points).toBeGreaterThan(3.5);
});

test('grid --time places a moving grid, and fails where the body has met a wall', async () => {
  const folder = scratchFolder();
  const file = saveGraph(folder, travellingCircle().build());
  const [free, stuck] = await Promise.all(
    ['0.7', '1.5'].map((time) => json(['grid', file, '--time', time], folder)),
  );
  expect(free).toMatchObject({ code: 0, orphans: 0, volume: expect.closeTo(16 - Math.PI / 4, 1) });
  expect(stuck.code).toBe(1);
  expect(stuck.diagnostics[0].message).toMatch(/t = 1\.5\b/);
});

test('grids that do not overlap fail check and grid, and are bad input to run', async () => {
  const folder = scratchFolder();
  const file = saveGraph(folder, unjoinedGraph());
  for (const [command, code] of Object.entries({ check: 1, grid: 1, run: 2 })) {
    const result = await json([command, file], folder);
    expect(result.code, command).toBe(code);
    expect(result.diagnostics[0]).toMatchObject({ severity: 'error', node: expect.any(String) });
  }
});

describe('run', () => {
  test('makes a project with --out, and adds later runs to it', async () => {
    const folder = scratchFolder();
    const file = saveGraph(folder, plateGraph());
    const first = await json(
      ['run', file, '--out', 'a.patchwork', '--threads', '1', '--backend', 'wasm'],
      folder,
    );
    expect(first).toMatchObject({ code: 0, status: 'completed', run: 1, threads: 1 });
    const second = await json(['run', file, '--out', 'a.patchwork', '--set', 'diffusivity=0.01'], folder);
    const third = await json(['run', 'a.patchwork', '--backend', 'native', '--name', 'Third'], folder);
    expect([first.backend, third.backend]).toEqual(['wasm', findToolchain() ? 'native' : 'wasm']);
    expect(runsOf(join(folder, 'a.patchwork'))[2].name).toBe('Third');
    expect(second.measures.peak).not.toBe(first.measures.peak);
    expect(third.measures).toEqual(first.measures);
    const stored = runsOf(join(folder, 'a.patchwork')).map(({ summary }) => summary.measures);
    expect(stored).toEqual([first.measures, second.measures, third.measures]);
    expect(
      readdirSync(folder)
        .filter((name) => name !== '.home')
        .sort(),
    ).toEqual(['a.patchwork', file]);
  });

  test('never clobbers a file that is not a project', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'thesis.patchwork'), 'Chapter 1');
    expect((await json(['run', 'cylinder-channel', '--out', 'thesis.patchwork'], folder)).code).toBe(2);
    expect(readFileSync(join(folder, 'thesis.patchwork'), 'utf8')).toBe('Chapter 1');
  });

  test('stops on Ctrl-C and keeps its results', async () => {
    const folder = scratchFolder();
    const command = startCommand(['run', saveGraph(folder, endlessGraph()), '--out', 'a.patchwork'], folder);
    await command.printed('stderr', /left/);
    command.child.kill('SIGINT');
    expect(await command.ended).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^Stopped at t = .*peak/s),
    });
    const [run] = runsOf(join(folder, 'a.patchwork'));
    expect(run.status).toBe('stopped');
    expect(run.frameCount).toBeGreaterThan(1);
  });
});

test.each([
  [['check', 'missing.json'], /missing\.json" does not exist/],
  [['check', 'cylinder'], /examples: .*cylinder-channel/],
  [['grid', 'folder'], /folder" is a folder/],
  [['run', 'notes.patchwork'], /notes\.patchwork" is not a project/],
  [['serve', 'notes.patchwork'], /is not a project/],
  [['notes.patchwork'], /is not a project/],
  [['chek', 'cylinder-channel'], /no command "chek".*Did you mean “check”/],
  [['run'], /missing required argument/],
  [['check', 'cylinder-channel', '--set', 'viscocity=1'], /no parameter "viscocity".*viscosity/],
  [['check', 'cylinder-channel', '--set', 'viscosity'], /NAME=VALUE/],
  [['run', 'cylinder-channel', '--set', 'viscosity=-1'], /-1|−1/],
  [['run', 'cylinder-channel', '--threads', '0'], /whole number/],
  [['run', 'cylinder-channel', '--out', 'nowhere/a.patchwork'], /nowhere" does not exist/],
  [['run', 'cylinder-channel', '--resume'], /holds no runs/],
  [['verify', 'guesswork'], /Choose one of .*ins-split-step/],
])('%j is bad input', async (args, message) => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'folder'));
  writeFileSync(join(folder, 'notes.patchwork'), 'Some notes');
  const { code, diagnostics } = await json(args, folder);
  expect(code).toBe(2);
  expect(diagnostics[0].message).toMatch(message);
  expect(diagnostics[0]).toHaveProperty('node');
});

test('serve says so when its port is taken', async () => {
  const server = await startServer();
  const result = await json(['serve', '--port', new URL(server.url).port]);
  expect((await server.close()).code).toBe(0);
  expect(result).toMatchObject({ code: 2, diagnostics: [{ message: expect.stringMatching(/is taken/) }] });
});

test('under npm, paths are from where the user stood', () => {
  const folder = scratchFolder();
  const env = { ...process.env, INIT_CWD: folder, npm_lifecycle_event: 'patchwork' };
  const args = [LAUNCHER, 'check', saveGraph(folder, smallGraph())];
  expect(spawnSync(process.execPath, args, { cwd: ROOT, env }).status).toBe(0);
});
