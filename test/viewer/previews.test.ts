import { afterAll, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { Previewer } from '../../host/preview/previewer.ts';
import { previewRoutes } from '../../host/server/preview-routes.ts';
import { catalogue } from '../../nodes/index.ts';
import { travellingCircle } from './changing-grids.ts';

const previewer = new Previewer();
const routes = previewRoutes(previewer);
const ask = async (name, body) => routes[name].answer(body);
afterAll(() => previewer.close());

test('two domains are shown, measured and examined as one', async () => {
  const graph = new GraphBuilder(catalogue);
  for (const [left, width] of [
    [0, 1],
    [1, 3],
  ]) {
    const mapping = graph.add('geometry.rectangle', { lower: [left, 0], upper: [left + width, 1] });
    const grids = graph.add(
      'grid.component',
      { sizing: 'cells', cells: [4, 4] },
      { label: `From ${left}`, inputs: { mapping } },
    );
    graph.add('grid.overset', {}, { inputs: { grids } });
  }
  const { key, grid, summary } = await ask('previewGrid', { graph: graph.build() });
  expect(grid.patches.map(({ name }) => name)).toEqual(['From 0', 'From 1']);
  expect(summary).toMatchObject({ points: 50, orphans: 0 });
  expect([...(await ask('measureGrid', { grid: key, measure: 'aspect' }))]).toEqual([
    ...Array(25).fill(1),
    ...Array(25).fill(3),
  ]);
  expect(await ask('explainPoint', { grid: key, patch: 1, index: [2, 1, 0] })).toMatchObject({
    grid: 'From 1',
    position: [2.5, 0.25],
  });
  await expect(ask('explainPoint', { grid: key, patch: 2, index: [0, 0, 0] })).rejects.toThrow('no patch 2');
  await expect(ask('measureGrid', { grid: 'gone', measure: 'aspect' })).rejects.toThrow('no longer kept');
});

test('a node shows its own sketch or nothing, and a graph without a grid shows them all', async () => {
  const graphWith = (radius) => {
    const graph = new GraphBuilder(catalogue);
    graph.add('geometry.circle', { centre: [0, 0], radius }, { id: 'circle' });
    graph.add('geometry.naca');
    graph.add('physics.wall', {}, { id: 'wall' });
    return graph.build();
  };
  const graph = graphWith(2);
  const { key, sketches } = await ask('previewGrid', { graph, node: 'circle' });
  expect(sketches.map(({ lines: [[x, y]] }) => Math.hypot(x, y))).toEqual([expect.closeTo(2)]);
  expect((await ask('previewGrid', { graph: graphWith(3), node: 'circle' })).key).not.toBe(key);
  for (const node of ['wall', 'constructor'])
    expect((await ask('previewGrid', { graph, node })).key).toBeNull();
  expect((await ask('previewGrid', { graph })).sketches).toHaveLength(2);
});

test('a motion is played without a model: the hole follows the body, until that meets a wall', async () => {
  const graph = travellingCircle(0.1).build();
  const { key, grid, motion } = await ask('previewGrid', { graph });
  expect(motion).toMatchObject({ endTime: 20, steps: 100 });
  expect([...motion.sweep]).toEqual([-1.1, -1.1, 0, 3.1, 1.1, 0].map((end) => expect.closeTo(end, 2)));
  const moved = await ask('moveGrid', { grid: key, time: 7.5 });
  expect(moved.diagnostics).toEqual([]);
  expect(moved.grid.patches[1].vertices[0] - grid.patches[1].vertices[0]).toBeCloseTo(0.75, 6);
  const kindsAt = (i) => [grid, moved.grid].map(({ patches: [{ mask }] }) => mask[16 * 33 + i]);
  expect([kindsAt(12), kindsAt(26)]).toEqual([
    [0, 1],
    [1, 0],
  ]);
  const explained = await ask('explainPoint', { grid: key, patch: 0, index: [22, 16, 0], time: 7.5 });
  expect(explained.reason).toMatch(/body/);
  const {
    grid: broken,
    diagnostics: [fault],
  } = await ask('moveGrid', { grid: key, time: 16 });
  expect(broken.patches).toHaveLength(2);
  expect(fault).toMatchObject({ severity: 'error', message: expect.stringMatching(/t = 16\b/) });
  expect(Math.abs(fault.position[0] - 2)).toBeLessThan(0.5);
  expect((await ask('previewGrid', { graph, node: 'motion' })).motion.endTime).toBe(20);
  expect((await ask('previewGrid', { graph: travellingCircle(0).build() })).motion).toBeUndefined();
});
