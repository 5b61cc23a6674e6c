import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listExamples } from '../../host/document/examples.ts';
import { measureGraph } from '../../host/verify/run-graph.ts';
import { DISK_SOURCE } from '../../host/verify/waveholtz/disk.ts';
import { diskSolution } from '../../host/verify/waveholtz/disk-solution.ts';
import { nodeReference, REFERENCE_PAGE } from '../../scripts/node-reference.ts';
import { example, findings } from './support.ts';

const run = (name, overrides = {}) => measureGraph(example(name), { overrides });
const percentOff = (value, reference) => 100 * Math.abs(value / reference - 1);

test.each(listExamples().map(({ name }) => name))('%s compiles cleanly, and has a resolution', (name) => {
  expect(findings(example(name))).toEqual([]);
  expect(example(name).parameters.map((parameter) => parameter.name)).toContain('resolution');
});

test('the node reference is up to date', () => {
  expect(readFileSync(REFERENCE_PAGE, 'utf8')).toBe(nodeReference());
});

test('cylinder-channel meets the unsteady benchmark', { timeout: 400_000 }, async () => {
  const { dragMax, liftMax, strouhal } = await run('cylinder-channel');
  expect(percentOff(dragMax, 3.22739)).toBeLessThan(1);
  expect(percentOff(liftMax, 0.98657)).toBeLessThan(1.4);
  expect(percentOff(strouhal, 0.30184)).toBeLessThan(1);
});

test('cylinder-channel meets the steady benchmark', async () => {
  const { drag, pressureDrop } = await run('cylinder-channel', { peakInflow: 0.3, referenceSpeed: 0.2 });
  expect(percentOff(drag, 5.57953523384)).toBeLessThan(0.5);
  expect(percentOff(pressureDrop, 0.11752016697)).toBeLessThan(0.5);
});

let cavityRun;

/** One run serves both tests. */
function cavity() {
  const profiles = {};
  const onEvent = ({ profile }) => profile && Object.assign(profiles, { [profile.field]: profile.values });
  cavityRun ??= measureGraph(example('lid-cavity'), { onEvent }).then((measures) => ({ measures, profiles }));
  return cavityRun;
}

test('lid-cavity has the least u of Ghia, Ghia and Shin', async () => {
  expect(Math.abs((await cavity()).measures.uMin + 0.2109)).toBeLessThan(0.01);
});

const BENCHMARKS = new URL('../../../shared/data/benchmarks.md', import.meta.url);

test('lid-cavity follows their profiles', async ({ skip }) => {
  if (!existsSync(BENCHMARKS)) skip('The folder ../shared with the reference values is absent.');
  const table = readFileSync(BENCHMARKS, 'utf8').split('## Lid-driven cavity')[1].split('## ')[0];
  const rows = table.match(/^\| [01]\.\d+ .*$/gm).map((row) => row.split('|').slice(1, -1).map(Number));
  const { profiles } = await cavity();
  const at = (values, place) => values[Math.round(place * (values.length - 1))];
  expect(rows).toHaveLength(17);
  for (const [y, u, , x, v] of rows) {
    expect(Math.abs(at(profiles.u, y) - u)).toBeLessThan(0.01);
    expect(Math.abs(at(profiles.v, x) - v)).toBeLessThan(0.01);
  }
});

test('heated-cylinder sends up a plume, but only under buoyancy', async () => {
  const rising = async (rayleigh) =>
    (await run('heated-cylinder', { rayleigh, resolution: 0.6, endTime: 15 })).plumeSpeed *
    Math.sqrt(rayleigh);
  expect(await rising(1e5)).toBeGreaterThan(100 * Math.abs(await rising(100)));
});

test('sphere-flow, coarse and cut short, has roughly the drag of the standard curve', {
  timeout: 400_000,
}, async () => {
  expect(percentOff((await run('sphere-flow', { resolution: 0.6, endTime: 5 })).drag, 1.574)).toBeLessThan(
    10,
  );
});

test('helmholtz-disk matches the Bessel series away from its defaults', async () => {
  const { probe } = await run('helmholtz-disk', {
    omega: 6,
    sourceX: -0.3,
    probeX: 0.2,
    probeY: -0.85,
    resolution: 0.6,
  });
  expect(probe).toBeCloseTo(
    diskSolution({ ...DISK_SOURCE, omega: 6, centre: [-0.3, 0.25] })([0.2, -0.85]),
    3,
  );
});

test('penrose-room keeps the wave to the wall', { timeout: 400_000 }, async () => {
  const graph = example('penrose-room');
  const stepper = graph.nodes.find(({ id }) => id === 'waveholtz');
  Object.assign(stepper, { type: 'stepper.steady', parameters: {} });
  const { opposite, middle } = await measureGraph(graph);
  expect(Math.abs(opposite)).toBeGreaterThan(5 * Math.abs(middle));
});

test('drum-modes starts at the first zero of J0', async () => {
  expect((await run('drum-modes')).lowest).toBeCloseTo(2.404825558, 5);
});

test.each([
  ['cylinder-scattering', { k: 5, resolution: 0.5, endTime: 0.5 }, 1e-3],
  ['wavy-channel', { diffusivity: 0.4, order: 6 }, 1e-6],
  ['potential-flow', { circulation: 5 }, 1e-4],
])('%s is close to its exact solution', async (name, overrides, limit) => {
  expect((await run(name, overrides)).error).toBeLessThan(limit);
});

test('reaction-diffusion grows from its seeds', async () => {
  const amount = async (endTime) => (await run('reaction-diffusion', { endTime, resolution: 0.7 })).amount;
  expect(await amount(2500)).toBeGreaterThan(2 * (await amount(50)));
});
