import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, test, vi } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import { catalogue } from '../../nodes/index.ts';
import { FACE_ON, OBLIQUE } from '../../renderer/viewer/camera.ts';
import { COLOUR_MAPS, channelsOf } from '../../renderer/viewer/colour-maps.ts';
import { assemble, box, component } from '../grid/shapes.ts';
import { scratchFolder } from '../support/index.ts';
import { circleInSquare, IDEAL_FLOW, runEvents, solidInFluid, sphereInCube } from '../viewer/support.ts';
import { seriousFaults } from './accessibility.ts';
import { editorWindows, eventually } from './editor.ts';
import { boxOf, centreOf } from './editor-page.ts';
import { ViewerPage } from './viewer-page.ts';

const openEditor = editorWindows();
const builder = new GraphBuilder(catalogue, 'Known').parameter('gain', 10);
const PROBE = builder.add('output.probe');
const GRAPH = builder.build();
vi.setConfig({ testTimeout: 300_000 });

const TIMES = [0, 0.5, 1, 1.5, 2];
const SUMMARY = {
  steady: false,
  steps: 4,
  time: 2,
  points: 9,
  wallSeconds: 1,
  cpuSeconds: 1,
  peakMemoryBytes: 1,
  threads: 1,
  backend: 'native',
  stages: [{ name: 'pressure solve', seconds: 0.75 }],
};
const near = (value, digits = 1) => expect.closeTo(value, digits);

/** Opens a project whose runs hold known fields, so that no solver takes part. */
async function openRuns(runs, bounds, orientation, graph = GRAPH) {
  const folder = scratchFolder();
  const project = Project.create(join(folder, 'known.patchwork'), graph);
  for (const { events, measures = {}, diagnostics = [] } of runs) {
    const run = project.recorder.add({ graph: GRAPH, contents: NO_CONTENTS });
    const status = diagnostics.length > 0 ? 'failed' : 'completed';
    project.recorder.append(run, events);
    project.recorder.finish(run, { ...SUMMARY, status, measures, diagnostics }, false);
  }
  project.close();
  const window = await openEditor({ file: 'known.patchwork', folder });
  const viewer = new ViewerPage(window.page, bounds, orientation);
  await viewer.colourBar.first().waitFor();
  return { ...window, viewer };
}

function rampRun(slope) {
  const fields = { ramp: (x, _y, _z, t) => slope * x + t - 2, u: IDEAL_FLOW.u, v: IDEAL_FLOW.v };
  const times = Float64Array.from(TIMES);
  const samples = {
    node: PROBE,
    label: 'Probe',
    times,
    channels: [{ name: 'value', values: times.map((t) => slope * t) }],
  };
  const frames = runEvents(
    [{ grid: circleInSquare(), fields }],
    TIMES.map((time) => ({ time })),
  );
  return { events: [...frames, { type: 'series', samples }], measures: { slope } };
}

test('a field is coloured, probed, played, drawn on and saved', async () => {
  const { page, viewer } = await openRuns([rampRun(1)], [-2, -2, 0, 2, 2, 0]);
  // Along a ray through the hole, the ring, the overlap and the square, where a seam would show.
  const places = Array.from({ length: 40 }, (_, n) => [0.56 + 0.034 * n, 0.1]);
  const colourError = async () => {
    const { colours } = await viewer.look([[0, 0], ...places]);
    const expected = [
      [255, 255, 255],
      ...places.map(([x]) => channelsOf(COLOUR_MAPS['Blue to red']((x + 2) / 4))),
    ];
    return Math.max(
      ...colours.flatMap((colour, n) => colour.map((value, part) => Math.abs(value - expected[n][part]))),
    );
  };
  await eventually(colourError).toBeLessThan(8);
  expect(await viewer.colourBar.textContent()).toBe('−22');

  await page.getByRole('slider', { name: 'Frame' }).press(',');
  await viewer.hover([0.7, 0]);
  await eventually(() => viewer.readout()).toEqual({
    value: near(0.2),
    position: [near(0.7), near(0)],
    place: 'in ring',
  });
  await page.keyboard.press('Home');
  await eventually(() => viewer.readout()).toMatchObject({ value: near(-1.3) });
  await viewer.button('Play').click();
  await eventually(() => viewer.time.textContent()).toBe('t = 2');
  await viewer.button('Play').waitFor();

  await viewer.button('Show an expression').click();
  await page.getByRole('textbox', { name: 'Expression' }).fill('rump_x');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').getByText('“rump_x” is no field of this run.').waitFor();
  await page.getByRole('textbox', { name: 'Expression' }).fill('gain*ramp_x + y');
  await page.keyboard.press('Enter');
  await viewer.hover([-1.5, 1]);
  await eventually(() => viewer.readout()).toMatchObject({ value: near(11), place: 'in square' });
  await viewer.inPanel('Colour scale', async (panel) => {
    await panel.getByRole('button', { name: 'Yellow to red' }).click();
    await panel.getByLabel('Highest value').fill('40');
    await panel.getByLabel('Lowest value').fill('-1,5');
    expect(await seriousFaults(page, '[role=dialog]')).toEqual([]);
  });
  await eventually(() => viewer.colourBar.textContent()).toBe('−1.540');

  let { ink } = await viewer.look();
  for (const feature of ['Patch outlines', 'Contour lines', 'Arrows', 'Streamlines']) {
    await viewer.toggle(feature);
    await eventually(async () => (await viewer.look()).ink).toBeGreaterThan(ink + 100);
    ({ ink } = await viewer.look());
  }
  await viewer.inPanel('Display', async () =>
    expect(await seriousFaults(page, '.viewer, [role=dialog]')).toEqual([]),
  );

  const video = await viewer.save('Save a picture or video', 'Save video');
  const track = await new Input({
    source: new BufferSource(video.bytes),
    formats: ALL_FORMATS,
  }).getPrimaryVideoTrack();
  expect(await track.computePacketStats()).toMatchObject({ packetCount: 5, averagePacketRate: near(5) });
  await viewer.inPanel('Save a picture or video', (panel) => panel.getByLabel('Size').selectOption('small'));
  const picture = await viewer.save('Save a picture or video', 'Save PNG');
  expect(picture.name).toBe('known-gain-ramp-x-y.png');
  const decoded = await viewer.decode(picture.bytes, [{ x: 640, y: 360 }]);
  expect(decoded).toMatchObject({ width: 1280, height: 720, colours: [[255, 255, 255]] });
  expect(decoded.ink).toBeGreaterThan(ink);
});

test('runs are compared side by side and on plots, with reference data', async () => {
  const { page, editor, viewer, folder, storedGraph } = await openRuns(
    [rampRun(3), rampRun(1)],
    [-2, -2, 0, 2, 2, 0],
  );
  await viewer.inPanel('Side by side', (panel) => panel.getByLabel('Run 1').check());
  await eventually(() => viewer.colourBar.textContent()).toBe('−66');
  await viewer.hover([1.5, 0], 1);
  await eventually(() => viewer.readout()).toMatchObject({
    value: near(4.5, 0),
    position: [near(1.5), near(0)],
  });

  // Keys in one pane move the other too.
  await viewer.panes.first().press('+');
  await viewer.hover([1.5, 0], 1);
  await eventually(() => viewer.readout()).toMatchObject({ position: [near(1.2), near(0)] });

  const plot = page.getByRole('figure', { name: 'Probe' });
  const legend = () => plot.locator('.legend button').allTextContents();
  const middle = await centreOf(plot.locator('.u-over'));
  await page.mouse.click(middle.x, middle.y);
  await viewer.region.getByText('Run 1 · t = 1', { exact: true }).waitFor();
  await viewer.hover([0, 0]);
  await eventually(legend).toEqual([' value, Run 21', ' value, Run 13']);
  await editor.drag(middle, { x: middle.x + 60, y: middle.y });
  await editor.button('Show the whole plot').click();

  writeFileSync(join(folder, 'tank.csv'), '\ufeffTank test;\r\nt;<b>probe</b>\r\n0,5;1,25\r\n1,5;4\r\n');
  writeFileSync(join(folder, 'bad.csv'), 't,a\n0,1\n1,x2\n2,3');
  await editor.dropFile(join(folder, 'bad.csv'), middle);
  await editor.alert('“x2” in line 3 is not a number').waitFor();
  await editor.dropFile(join(folder, 'tank.csv'), middle);
  await eventually(legend).toContain(' <b>probe</b>, tank');
  const references = async () => (await storedGraph()).nodes.find(({ id }) => id === PROBE).references;
  await eventually(references).toEqual([
    {
      name: 'tank.csv',
      columns: [
        { name: 't', values: [0.5, 1.5] },
        { name: '<b>probe</b>', values: [1.25, 4] },
      ],
    },
  ]);
  const { bytes } = await viewer.save('Plot options', 'Save PNG');
  expect((await viewer.decode(bytes)).width).toBe(1000);
  expect(await seriousFaults(page, '.viewer, .results-panel')).toEqual([]);
  await editor.press('Mod+z');
  await eventually(references).toBeUndefined();

  await editor.button('Timing').click();
  expect(await page.getByRole('table', { name: 'Time by stage' }).textContent()).toMatch(
    /Back endNativeNative.*pressure solve750 ms75%750 ms75%$/,
  );
  await editor.button('Measures').click();
  expect(await page.getByRole('table', { name: 'Measures' }).getByRole('row').allTextContents()).toEqual([
    'Run 2Run 1',
    'slope13',
  ]);
});

test('3D fields are sliced and turned, and modes of two domains are named and deformed', async () => {
  const plate = (left) => assemble([component('plate', box([left, 0], [left + 1, 1]), [8, 8])]);
  const modes = runEvents(
    [
      { grid: plate(0), fields: { height: (x) => x } },
      { grid: plate(2), fields: { heat: () => 5 } },
    ],
    [{ time: 0, label: 'Mode 1, 50 Hz' }],
  );
  const fields = { ramp: (x, y, z) => x + y + 3 * z, r: (x, y, z) => Math.hypot(x, y, z) };
  const solid = runEvents([{ grid: sphereInCube(), fields }], [{ time: 0 }]);
  const diagnostics = [{ severity: 'error', message: 'The solution diverged.', position: [1, 1, 0] }];
  const { page, editor, viewer } = await openRuns(
    [{ events: modes }, { events: solid, diagnostics }],
    [-2, -2, -2, 2, 2, 2],
    OBLIQUE,
  );
  const mark = await centreOf(viewer.region.locator('.fault-mark'));
  const { x, y } = await viewer.pixelOf([1, 1, 0]);
  expect(mark).toEqual({ x: near(x, 0), y: near(y, 0) });

  await viewer.inPanel('Display', (panel) =>
    panel.getByRole('textbox', { name: 'Slice position z' }).fill('1'),
  );
  await viewer.hover([1, -1, 1]);
  await eventually(() => viewer.readout()).toMatchObject({
    value: near(3),
    position: [near(1), near(-1), 1],
  });
  await viewer.inPanel('Display', async (panel) => {
    await panel.getByLabel('Slice across z').uncheck();
    await panel.getByRole('checkbox', { name: 'Isosurface' }).check();
    await panel.getByLabel('Isosurface of').selectOption('r');
    await panel.getByRole('textbox', { name: 'Isosurface value' }).fill('1.5');
  });
  await viewer.button('Look along z').click();
  await viewer.hover([0, 0, 0]);
  await eventually(() => viewer.readout()).toMatchObject({ position: [near(0), near(0), near(1.5)] });
  // A quarter turn, at 0.008 radians a pixel.
  const centre = await viewer.pixelOf([0, 0, 0]);
  await editor.drag(centre, { x: centre.x - 196, y: centre.y });
  await page.mouse.move(centre.x, centre.y);
  await eventually(() => viewer.readout()).toMatchObject({ position: [near(1.5), near(0), near(0)] });

  await editor.runChooser.selectOption('1');
  await eventually(() => viewer.time.textContent()).toBe('Mode 1, 50 Hz');
  expect(await viewer.button('Play').isDisabled()).toBe(true);
  const flat = new ViewerPage(page, [0, 0, 0, 3, 1, 0]);
  await flat.hover([0.25, 0.5]);
  await eventually(() => flat.readout()).toMatchObject({ value: near(0.25) });
  await flat.hover([2.5, 0.5]);
  await eventually(() => flat.readout()).toEqual({
    value: undefined,
    position: [near(2.5), near(0.5)],
    place: 'in plate',
  });
  await flat.toggle('Deformed shape');
  await flat.region.getByText('Deformed × 0.1').waitFor();
  await flat.button('Look along z').waitFor();
});

test('a solid in a fluid has a field and colours of its own, and opens as the graph says', async () => {
  const graph = new GraphBuilder(catalogue, 'Known');
  graph.add('output.frames', { solidField: 'p' });
  const { page, viewer } = await openRuns(
    [{ events: runEvents(solidInFluid(), [{ time: 1 }]) }],
    [-2, -2, 0, 2, 2, 0],
    FACE_ON,
    graph.build(),
  );
  const miss = async (solidMap, share) => {
    const { colours } = await viewer.look([
      [1, 0],
      [0.2, 0.1],
    ]);
    const expected = [COLOUR_MAPS['Blue to red'](0.75), COLOUR_MAPS[solidMap](share)].flatMap(channelsOf);
    return Math.max(...colours.flat().map((value, n) => Math.abs(value - expected[n])));
  };
  await eventually(() => miss('Purple to orange', 0.75)).toBeLessThan(12);
  const bar = await boxOf(page.getByRole('group', { name: 'Solid' }));
  expect(bar.y + bar.height).toBeLessThanOrEqual((await viewer.pixelOf([0, 2])).y);
  await page.getByLabel('Field of the solid').selectOption('speed');
  await eventually(() => miss('Yellow to red', 0.75)).toBeLessThan(12);
  await viewer.inPanel('Colours of the solid', (panel) =>
    panel.getByRole('button', { name: 'Cividis' }).click(),
  );
  await eventually(() => miss('Cividis', 0.75)).toBeLessThan(12);
  expect(await seriousFaults(page)).toEqual([]);
});
