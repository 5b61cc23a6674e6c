import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { findToolchain } from '../../engine/kernel/native/toolchain.ts';
import { StageTimer } from '../../engine/kernel/stage-timer.ts';
import { unitDisk } from '../../host/verify/grids.ts';
import { runGraph } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';

const home = mkdtempSync(join(tmpdir(), 'patchwork-home-'));
afterAll(() => rmSync(home, { recursive: true }));
beforeEach(() => {
  vi.unstubAllEnvs();
  vi.stubEnv('PATCHWORK_HOME', home);
});

const graph = scalarGraph({
  grid: unitDisk(1 / 12),
  model: ['wave', { order: 2 }],
  conditions: [['fixed-value'], ['initial-value', { value: '(1 - x^2 - y^2)*(2 + x)' }]],
  stepper: ['modified-equation', { endTime: 1 }],
  outputs: [['probe', { field: 'u', position: [0.3, 0.2] }, { final: 'last' }]],
});
const reference = await runGraph(graph, { backend: 'wasm' });

test.skipIf(!findToolchain())('a run goes on to the same bits on the other back end', async () => {
  let checkpoint;
  let slices = 0;
  const series = [];
  // A clock that races makes each slice one step.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
  await runGraph(graph, {
    backend: 'wasm',
    checkpointSeconds: 1e9,
    control: async () => (++slices > 5 ? 'stop' : 'continue'),
    onEvent: (event) => {
      if (event.type === 'checkpoint') checkpoint = event.checkpoint;
      if (event.type === 'series') series.push(event.samples);
    },
  });
  clock.mockRestore();
  expect(checkpoint.step).toBe(5);
  vi.stubEnv('PATCHWORK_COMPILE', 'all');
  const resumed = await runGraph(graph, { backend: 'native', resume: { checkpoint, series } });
  expect(resumed).toMatchObject({ backend: 'native', measures: reference.measures, diagnostics: [] });
  expect(resumed.kernels.native).toBeGreaterThan(5);
});

test('a run without a compiler complains only if it was asked to be native', async () => {
  for (const name of ['PATH', 'CC', 'PATCHWORK_BACKEND']) vi.stubEnv(name, '');
  const [quiet, asked] = [await runGraph(graph), await runGraph(graph, { backend: 'native' })];
  expect(quiet).toMatchObject({ backend: 'wasm', measures: reference.measures, diagnostics: [] });
  expect(asked).toMatchObject({ backend: 'wasm', measures: reference.measures });
  expect(asked.diagnostics[0].message).toMatch(/no C compiler/);
});

test('a run reports its stages, which fit within its time', () => {
  const { stages, wallSeconds } = reference;
  expect(stages.map(({ name }) => name).sort()).toEqual([
    'boundaries',
    'grid assembly',
    'interpolation',
    'output',
    'set-up',
    'stepping',
  ]);
  expect(stages.reduce((sum, { seconds }) => sum + seconds, 0)).toBeLessThanOrEqual(wallSeconds);
});

test('a solve keeps the time of the stages within it, but for compiling', () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const timer = new StageTimer();
  const spend = (stage, seconds, inner = () => {}) =>
    timer.during(stage, () => {
      now += 1000 * seconds;
      inner();
    });
  spend('stepping', 1, () => {
    spend('interpolation', 2);
    spend('pressure solve', 4, () => spend('interpolation', 8, () => spend('compiling', 16)));
  });
  clock.mockRestore();
  expect(timer.stages.map(Object.values)).toEqual([
    ['compiling', 16],
    ['pressure solve', 12],
    ['interpolation', 2],
    ['stepping', 1],
  ]);
});
