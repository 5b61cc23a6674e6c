import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flowGraph } from '../graph/flow-graph.ts';
import { editorWindows, eventually } from './editor.ts';

const openEditor = editorWindows();

test('run the cylinder, watch it, add a second, run again, save, and reopen with the results', async () => {
  const { page, editor, folder, close } = await openEditor();
  await editor.problem('No problems');
  expect(await editor.field('Title').inputValue()).toMatch(/cylinder/i);
  const gridPicture = await editor.picture();

  // The first run would last for hours, so that it is surely still going while it is watched.
  await editor.fill({ resolution: 0.9, viscosity: 0.005, endTime: 1e4, measureFrom: 0 });
  await editor.node('Frames').click();
  await editor.fill({ Count: 10_000 });
  await editor.press('Mod+Enter');
  await eventually(() => editor.node('Time stepper').textContent()).toMatch(/working.*Step \d/);
  await eventually(() => page.getByLabel('Viewed time').textContent()).toMatch(/[1-9]/);
  const plots = page.getByRole('region', { name: 'Plots and measures' });
  await eventually(() => plots.textContent()).toMatch(/drag.*lift/);
  await editor.button('Pause').click();
  await eventually(() => editor.runs()).toEqual([expect.stringMatching(/paused/)]);
  const fieldPicture = await editor.picture();
  expect(fieldPicture.colours).toBeGreaterThan(100);
  expect(fieldPicture.sum).not.toBe(gridPicture.sum);
  const curves = await editor.pixelsOf(plots.locator('canvas').first());
  expect(curves.cool).toBeGreaterThan(50);
  await editor.button('Stop').click();
  await eventually(() => editor.runs()).toEqual([expect.stringMatching(/stopped/)]);
  const one = await editor.measures();

  await editor.fill({ Count: 3 });
  await editor.dragIn('Annulus', 0.07, 0.8);
  await editor.fill({
    'Centre x': 0.7,
    'Centre y': 0.2,
    'Inner radius': 0.05,
    'Outer radius': 0.12,
    'Inner face': 'cylinder',
  });
  await editor.dragIn('Component grid', 0.25, 0.8);
  await editor.fill({ Spacing: 0.011 });
  await editor.wire('Annulus', 'Component grid');
  await editor.wire('Component grid', 'Overset grid', 'grids');
  await editor.button('Graph parameters').click();
  await editor.fill({ endTime: 0.4 });
  await eventually(() => editor.node('Overset grid').textContent()).toMatch(/stale.*3 grids/);
  expect(await editor.node('Channel').textContent()).not.toMatch(/stale/);
  await editor.button('Run').click();
  await eventually(() => editor.runs()).toEqual([expect.anything(), expect.stringMatching(/completed/)]);
  const two = await editor.measures();
  expect(two.drag).toBeGreaterThan(1.3 * one.drag);
  await eventually(() => editor.node('Drag measures').textContent()).toContain(
    `drag${Number(two.drag.toPrecision(4))}`,
  );
  expect(await editor.canvas.textContent()).not.toMatch(/stale|working/);

  await editor.press('Mod+s');
  await editor.chooseFile('two cylinders');
  await eventually(() => editor.savedState.textContent()).toBe('Saved');
  await close();

  const later = await openEditor({ folder });
  await later.editor.menu('File', 'Start page');
  await later.page.getByRole('region', { name: 'Recent projects' }).getByText('two cylinders').click();
  await later.editor.node('Annulus').waitFor();
  await eventually(() => later.editor.runs()).toHaveLength(2);
  expect(await later.editor.measures()).toEqual(two);
  await eventually(async () => (await later.editor.picture()).colours).toBeGreaterThan(100);
}, 400_000);

test('build a channel flow on an empty canvas, and get the pressure drop of Poiseuille', async () => {
  const { page, editor } = await openEditor({
    graph: { ...flowGraph(), parameters: [], nodes: [], wires: [] },
  });
  await editor.button('Give the graph all the room').click();
  await editor.dragIn('Rectangle', 0.1, 0.1);
  await editor.fill({ 'Lower left x': 0, 'Lower left y': 0, 'Upper right x': 2, 'Upper right y': 1 });
  await editor.dragIn('Component grid', 0.32, 0.1);
  await editor.wire('Rectangle', 'Component grid', 'mapping');

  await editor.pullWire(editor.port('Component grid', 'output'), 0.46, 0.13);
  const offered = page.getByRole('listbox', { name: 'Nodes' }).getByRole('option');
  await eventually(() => offered.allTextContents()).toContain('Overset grid');
  expect(await offered.allTextContents()).not.toContain('Rectangle');
  await offered.getByText('Overset grid').click();
  await editor.pullWire(editor.port('Overset grid', 'output'), 0.3, 0.45);
  await editor.choose('incompressible');
  await editor.fill({ Viscosity: 0.5 });
  for (const [at, condition] of ['wall', 'outflow', 'inflow'].entries()) {
    await editor.pullWire(editor.port('Incompressible flow', 'input', 'conditions'), 0.22, 0.36 + 0.2 * at);
    await editor.choose(condition);
  }
  await editor.fill({ 'Velocity x': '4*y*(1 - y)' });

  const { x, y } = await editor.spot(0.55, 0.42);
  await page.mouse.dblclick(x, y);
  await editor.choose('time step');
  await editor.fill({ 'End time': 1.5 });
  await editor.wire('Incompressible flow', 'Time stepper');
  await editor.pullWire(editor.port('Time stepper', 'output'), 0.5, 0.72);
  await editor.choose('probe');
  await editor.inspector.getByLabel('Field', { exact: true }).and(page.locator('select')).selectOption('p');
  await editor.fill({ 'Position x': 0.5, 'Position y': 0.5 });
  await editor.inspector.getByRole('checkbox', { name: 'Difference' }).click();
  await editor.fill({ 'Second point x': 1.5, 'Second point y': 0.5 });
  await editor.pullWire(editor.port('Probe', 'output'), 0.76, 0.72);
  await editor.choose('statistics');
  await editor.fill({ 'Final value': 'drop' });
  await editor.problem('No problems');

  await editor.button('Give the graph all the room').click();
  await editor.button('Run').click();
  await eventually(() => editor.runs()).toEqual([expect.stringMatching(/completed/)]);
  // dp/dx = -8 ν U / H²
  expect((await editor.measures()).drop).toBeCloseTo(4, 1);
}, 300_000);

test('each bad input gets a message with its place and a remedy, and no edit is lost', async () => {
  const { page, editor, folder, storedGraph, expectFailureOf } = await openEditor({ graph: flowGraph() });
  await editor.fill({ Title: 'Kept through it all' });
  const mend = async () => {
    await editor.press('Mod+z');
    await editor.problem('No problems');
  };

  await editor.fill({ viscosity: -0.02 });
  await editor.problem(/“Flow”, parameter “Viscosity”.*-0.02.*Give a value above 0/);
  expectFailureOf('startRun');
  await editor.button('Run').click();
  await editor.problems.getByRole('listitem').getByRole('button').click();
  await eventually(() => editor.field('Viscosity').and(page.locator(':focus')).count()).toBe(1);
  expect(await editor.titles(editor.selected)).toEqual(['Flow']);
  await mend();

  await editor.fill({ Viscosity: '2*viscocity' });
  await editor.problem(/“viscocity” is not known. Did you mean “viscosity”/);
  expect(await editor.inspector.locator('mark').allTextContents()).toEqual(['viscocity']);
  await editor.button('Yes, use that').click();
  expect(await editor.field('Viscosity').inputValue()).toBe('2*viscosity');
  await editor.press('Mod+z');
  await mend();

  await editor.button('Graph parameters').click();
  await editor.button('Fit the graph').click();
  await editor.node('Walls').click();
  await editor.inspector.getByRole('button', { name: 'body', exact: true }).click();
  await editor.problem(/“body” has no condition. Wire in a node such as/);
  expect(await editor.node('Flow').locator('.faulty').textContent()).toBe('Conditions');
  await mend();

  const { x, y } = await editor.onWire('Flow', 'Stepper');
  await page.mouse.click(x, y);
  await editor.press('Delete');
  await editor.problem(/No wire comes into this input. Wire it from/);
  expect(await editor.node('Stepper').locator('.faulty').textContent()).toBe('Model');
  await mend();

  await editor.wire('Stretch', 'Stretch', 'mapping');
  await editor.alert(/cycle.*“Stretch”.*remove a wire/).waitFor();
  await editor.wire('Ring', 'Overset', 'grids');
  await editor.alert(/Put the node “Component grid” between them/).waitFor();

  await editor.node('Ring').click();
  await editor.fill({ 'Outer radius': 0.16 });
  await editor.problem(/overlap/);
  await eventually(() => editor.canvas.locator('[data-severity=error]').count()).toBeGreaterThan(0);
  expect(await editor.problems.textContent()).toMatch(
    /(Collar|Background).*\(.*, .*\).*(Make|Widen|Move|Give)/,
  );
  await mend();

  await editor.button('Graph parameters').click();
  await editor.fill({ endTime: 500 });
  await editor.node('Stepper').click();
  await editor.inspector.getByLabel('Time step', { exact: true }).selectOption('fixed');
  await editor.fill({ 'Step size': 2 });
  await editor.button('Run').click();
  await editor.problem(/diverge/);
  expect(await editor.nodes.filter({ hasText: 'failed' }).count()).toBe(1);
  await editor.press('Mod+z', 'Mod+z');
  await mend();
  expect(await editor.nodes.filter({ hasText: 'failed' }).count()).toBe(0);

  writeFileSync(join(folder, 'letter.patchwork'), 'Dear reader, this is no project.');
  expectFailureOf('openFile');
  await editor.menu('File', 'Open…');
  await editor.chooseFile('letter.patchwork');
  await editor.button('Don’t save').click();
  await editor.alert(/letter\.patchwork.* not a Patchwork .*Choose/).waitFor();
  expect(await storedGraph()).toEqual({ ...flowGraph(), title: 'Kept through it all' });
}, 300_000);
