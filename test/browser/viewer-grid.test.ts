import { expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { embedFile } from '../../nodes/embedded-files.ts';
import { catalogue } from '../../nodes/index.ts';
import { asciiStl, TETRAHEDRON } from '../import/support.ts';
import { travellingCircle } from '../viewer/changing-grids.ts';
import { seriousFaults } from './accessibility.ts';
import { editorWindows, eventually } from './editor.ts';
import { centreOf } from './editor-page.ts';
import { ViewerPage } from './viewer-page.ts';

const openEditor = editorWindows();
const SQUARE = [-2, -2, 0, 2, 2, 0];

async function open(graph) {
  const window = await openEditor({ graph });
  const parametersOf = async (id) =>
    (await window.storedGraph()).nodes.find((node) => node.id === id).parameters;
  return { ...window, parametersOf, viewer: new ViewerPage(window.page, SQUARE) };
}

test('a grid is diagnosed, its boundaries are picked, and its faults are marked', async () => {
  const graph = new GraphBuilder(catalogue, 'Ring');
  const mappings = {
    Outer: graph.add('geometry.rectangle', { lower: [-2, -2], upper: [2, 2] }),
    Inner: graph.add('geometry.annulus', {
      centre: [0, 0],
      innerRadius: 0.5,
      outerRadius: 1.2,
      inner: 'body',
    }),
  };
  const grids = Object.entries(mappings).map(([label, mapping], priority) =>
    graph.add('grid.component', { spacing: 0.125, priority }, { label, inputs: { mapping } }),
  );
  graph.add('grid.overset', {}, { inputs: { grids } });
  const wall = graph.add('physics.wall', { boundaries: ['wall'] }, { label: 'Sticky' });
  const { page, editor, viewer, parametersOf } = await open(graph.build());
  await viewer.region.getByText('Inner').waitFor();
  await viewer.button('Enlarge the viewer').click();

  const card = page.getByRole('complementary', { name: 'Examined point' });
  await page.getByLabel('Colour the grid by').selectOption('Point types');
  await viewer.region.getByText(/\d+ interpolation/).waitFor();
  await viewer.click([1.2, 0]);
  await eventually(() => card.textContent()).toMatch(
    /^Interpolation point.*of “Inner”, at \(1.2, 0\).*9 points of “Outer”/,
  );
  expect(await viewer.region.locator('.stencil line').count()).toBe(9);
  expect(await seriousFaults(page, '.viewer')).toEqual([]);
  await viewer.panes.press('Enter');
  await eventually(() => card.textContent()).toMatch(/^Unused point.*at \(0, 0\).*behind boundary “body”/);

  await page.getByLabel('Colour the grid by').selectOption('Aspect ratio');
  await viewer.region.getByRole('button', { name: /^Worst/ }).waitFor();
  await viewer.hover([-1.7, 1]);
  await eventually(() => viewer.readout()).toMatchObject({ value: 1, place: 'in Outer' });
  await page.getByLabel('Colour the grid by').selectOption('Patches');
  await viewer.panes.press('Escape');
  await card.waitFor({ state: 'hidden' });
  await viewer.panes.press('Escape');

  await editor.node('Sticky').click();
  await viewer.button('Boundary wall').click();
  await viewer.click([0, -0.5]);
  await eventually(() => viewer.button('Boundary body').getAttribute('aria-pressed')).toBe('true');
  await viewer.button('Boundary inlet').press('Enter');
  await eventually(async () => (await parametersOf(wall)).boundaries).toEqual(['body', 'inlet']);

  await editor.node('Annulus').click();
  await viewer.region.getByText('Showing “Annulus”.').waitFor();
  await editor.fill({ 'Outer radius': 0.52 });
  await viewer.button('Show the whole grid').click();
  await viewer.region.getByText(/\d+ orphans/).waitFor();
  const mark = viewer.region.locator('.fault-mark.error').first();
  const [centre, edge, marked] = [
    await viewer.pixelOf([0, 0]),
    await viewer.pixelOf([0.8, 0]),
    await centreOf(mark),
  ];
  expect(Math.hypot(marked.x - centre.x, marked.y - centre.y)).toBeLessThan(edge.x - centre.x);
  expect(await mark.getByRole('button').getAttribute('aria-label')).toContain('no donor');
});

test('shapes without a grid are shown, and their points are dragged', async () => {
  const graph = new GraphBuilder(catalogue, 'Shapes').parameter('reach', 2);
  const points = [
    [-2, -2],
    ['reach', -2],
    [2, 2],
    [-2, 2],
  ];
  const polygon = graph.add('geometry.polygon', { points });
  graph.add('geometry.imported-surface', { file: 'open.stl' });
  const files = [embedFile('open.stl', new TextEncoder().encode(asciiStl(TETRAHEDRON.slice(1))))];
  const { page, editor, viewer, parametersOf } = await open({ ...graph.build(), files });
  const stored = async () => (await parametersOf(polygon)).points;
  const near = (point) => point.map((value) => expect.closeTo(value, 1));

  await editor.node('Imported surface').click();
  await viewer.region.getByText('Showing “Imported surface”.').waitFor();
  await editor.node('Imported surface').getByText('not a body').first().waitFor({ state: 'attached' });
  await eventually(async () => (await editor.picture()).cool).toBeGreaterThan(3000);

  await editor.node('Polygon').click();
  await viewer.region.getByText('Drag its points').waitFor();
  await editor.drag(await viewer.pixelOf([2, 2]), await viewer.pixelOf([1, 0.5]));
  await eventually(stored).toEqual(points.with(2, near([1, 0.5])));
  await editor.drag(await viewer.pixelOf([2, -2]), await viewer.pixelOf([1, -1]));
  await eventually(async () => (await stored())[1]).toEqual(['reach', expect.closeTo(-1, 1)]);
  await editor.press('Mod+z');
  await eventually(stored).toEqual(points.with(2, near([1, 0.5])));
  await editor.press('Mod+z');
  await eventually(stored).toEqual(points);

  await viewer.button('Point 3').dblclick();
  await eventually(stored).toEqual(points.toSpliced(3, 0, [0, 2]));
  await viewer.button('Point 4').press('Shift+ArrowDown');
  await eventually(async () => (await stored())[3][1]).toBeLessThan(1.9);
  await page.keyboard.press('Delete');
  await eventually(stored).toEqual(points);
});

test('a motion plays with no model, in a view that holds still, and stops where the body meets the wall', async () => {
  const { page, viewer } = await open(travellingCircle().build());
  await viewer.button('Enlarge the viewer').click();
  await eventually(() => viewer.time.textContent()).toBe('t = 0');
  await page.getByLabel('Frame', { exact: true }).fill('55');
  await eventually(() => viewer.time.textContent()).toBe('t = 1.1');
  await viewer.click([1.125, 0]);
  const card = page.getByRole('complementary', { name: 'Examined point' });
  await eventually(() => card.textContent()).toMatch(/^Unused point.*of “Outer”, at \(1.125, 0\)/);
  await viewer.button('Play').click();
  const failure = await viewer.region.getByRole('alert').textContent();
  await viewer.button('Play').waitFor();
  const time = await viewer.time.textContent();
  expect(failure).toContain(time);
  expect(Number(time.slice(4))).toBeLessThanOrEqual(1.52);
  const [mark, wall] = [
    await centreOf(viewer.region.locator('.fault-mark').first()),
    await viewer.pixelOf([2, 0]),
  ];
  expect(Math.hypot(mark.x - wall.x, mark.y - wall.y)).toBeLessThan(100);
});
