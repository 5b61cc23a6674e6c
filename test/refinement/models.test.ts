import { afterAll, expect, test } from 'vitest';
import { forEachPoint } from '../../engine/field/region.ts';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { gasGraph, recordGas } from '../../host/verify/gas-graph.ts';
import { boxInBox, refined, squareInSquare } from '../../host/verify/grids.ts';
import { AIR, HELIUM } from '../../host/verify/multi-material-euler/materials.ts';
import { complaintOf, measureGraph, simulate } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { readWithVtk, skipWithoutVtk } from '../export/vtk-reader.ts';
import { saveGraph } from '../host/graphs.ts';
import { cylinderInBox } from '../physics/support.ts';
import { makeFolder, removeFolder, startCommand } from '../support/command.ts';
import { forcedWave, PULSE, stripInSquare, withFrames } from './support.ts';

const folder = makeFolder();
afterAll(() => removeFolder(folder));

test('a contact keeps its pressure uniform while 3D patches follow it over an overlap', () => {
  const velocity = [1, 0.3, -0.2];
  const { stepper, models } = simulate(
    gasGraph({
      grid: refined(boxInBox(14), { ratio: 2, buffer: 1, tolerance: 0.005 }),
      material: AIR,
      second: HELIUM,
      conditions: [
        ['gas-inflow', { boundaries: ['wall'] }],
        ['initial-gas', { velocity }],
        ['gas-region', { where: '(x + 0.5)^2 + y^2 + z^2 < 0.06', density: 2, velocity, fraction: 1 }],
      ],
      stepper: { endTime: 0.07 },
    }),
  );
  while (!stepper.finished) stepper.advance();
  const [{ space, state }] = models;
  let [worst, mixed] = [0, 0];
  forEachPoint(space.used(), (index, patch) => {
    worst = Math.max(worst, Math.abs(state.get('p').data[index] - 1));
    const fraction = state.get('fraction').data[index];
    if (patch.refinement && patch.mask[index - patch.offset] === 2 && fraction > 0.1 && fraction < 0.9)
      mixed++;
  });
  expect(worst).toBeLessThan(1e-12);
  expect(mixed).toBeGreaterThan(10);
});

test('the force of a gas comes from the finest data', async () => {
  const pressure = '1 + y/4 + exp(-2000*((x + 0.5)^2 + y^2))';
  const forceOn = async (cells, refinement) => {
    const run = await recordGas({
      grid: cylinderInBox(cells, { left: 'side', right: 'side', bottom: 'side', top: 'side' }),
      refinement,
      conditions: [
        ['gas-wall', { boundaries: ['wall', 'side'] }],
        ['initial-gas', { pressure }],
      ],
      stepper: { endTime: 1e-6 },
      outputs: { force: ['force', { referenceDensity: 2, centre: [1, 0] }] },
    });
    return ['drag', 'lift', 'torque'].map((channel) => run.series('force', channel)[0]);
  };
  const exact = [Math.sqrt(Math.PI / 2000), -Math.PI / 16, Math.PI / 16];
  const errorOn = async (cells, refinement?) =>
    Math.max(...(await forceOn(cells, refinement)).map((value, n) => Math.abs(value - exact[n])));
  expect(await errorOn(20, { fields: 'p' })).toBeLessThan(0.002);
  expect(await errorOn(20)).toBeGreaterThan(0.02);
});

function solidPulse(grid, scheme, field = 'displacementX') {
  const graph = new GraphBuilder(catalogue);
  const pulse = 'exp(-30*((x + 0.5 - t)^2 + (y + 0.5 - t)^2))';
  const conditions = [
    graph.add('physics.displacement'),
    graph.add('physics.exact-motion', { displacement: [pulse, pulse] }),
  ];
  const inputs = { grid: grid(graph), material: graph.add('physics.material'), conditions };
  const model = graph.add('physics.linear-elasticity', { scheme }, { inputs });
  const solution = graph.add('stepper.one-step', { endTime: 0.3 }, { inputs: { model } });
  const series = graph.add('output.error', { field }, { inputs: { solution } });
  graph.add('output.statistics', { final: 'error' }, { inputs: { series } });
  return graph.build();
}

test.each(['second-order', 'first-order'])(
  'a pulse in a solid gains from a level, in the %s system',
  async (scheme) => {
    const errorOn = async (grid) => (await measureGraph(solidPulse(grid, scheme))).error;
    const base = squareInSquare(24, 30);
    expect(await errorOn(refined(base, { ratio: 2, tolerance: 1e-4 }))).toBeLessThan(
      (await errorOn(base)) / 3,
    );
  },
);

test('patches reach VTK through a project, and hide what lies under them', async (context) => {
  skipWithoutVtk(context);
  const graph = withFrames(forcedWave(refined(stripInSquare(16), { ratio: 2, tolerance: 1e-3 }), PULSE, 0.5));
  const patchwork = async (...args) =>
    JSON.parse((await startCommand([...args, '--json'], folder).ended).stdout);
  const run = await patchwork('run', saveGraph(folder, graph), '--out', 'pulse.patchwork');
  expect(run.status).toBe('completed');
  const { entries } = await patchwork('export', 'pulse.patchwork', '--format', 'vtk', '--to', 'out');
  const [frames] = readWithVtk(entries);
  expect(frames).toHaveLength(3);
  for (const { time, patches } of frames) {
    const shown = patches.flatMap(({ vertices, arrays }) =>
      arrays.iblank.flatMap((iblank, n) =>
        iblank === 1 ? { x: vertices[3 * n], level: arrays.refinement_level[n], u: arrays.u[n] } : [],
      ),
    );
    const crest = shown.filter(({ u }) => u > 0.8);
    expect(new Set(crest.map(({ level }) => level))).toEqual(new Set([1]));
    expect(Math.max(...crest.map(({ x }) => Math.abs(x + 0.6 - 0.7 * time)))).toBeLessThan(0.1);
  }
});

test('a manufactured solution gives no level of refinement to compare with', async () => {
  const graph = solidPulse(refined(squareInSquare(12, 30)), 'second-order', 'refinement_level');
  expect(await complaintOf(graph)).toMatch(/No manufactured solution gives .refinement_level/);
});
