import { describe, expect, test } from 'vitest';
import { robustRange, steadiedRange } from '../../engine/chart/field-range.ts';
import { formatRange } from '../../engine/chart/format.ts';
import { viewGrid } from '../../engine/grid/view-grid.ts';
import { cornersOf } from '../../renderer/viewer/boxes.ts';
import { FACE_ON, fitCamera, fromScreen, OBLIQUE, toScreen, zoomed } from '../../renderer/viewer/camera.ts';
import { Survey } from '../../renderer/viewer/extraction/survey.ts';
import { constantsOf, matchingFrame } from '../../renderer/viewer/frames.ts';
import { panesFor } from '../../renderer/viewer/view.ts';
import { assemble, box, clustered, component, ring } from '../grid/shapes.ts';
import { studioOf } from './studio.ts';
import { circleInSquare } from './support.ts';

const SIZE = { width: 600, height: 300 };

describe.each([FACE_ON, OBLIQUE])('a camera at %o', (orientation) => {
  const bounds = Float64Array.of(0, 0, 0, 2, 1, 3);
  const camera = fitCamera(bounds, SIZE, orientation);

  test('is fitted with all corners in sight, and little room to spare', () => {
    const tops = cornersOf(bounds).map((corner) => toScreen(camera, SIZE, corner).top);
    expect(Math.min(...tops)).toBeGreaterThan(0);
    expect(Math.min(...tops)).toBeLessThan(50);
  });

  test('zooms about the pointer', () => {
    const pixel = { left: 130, top: 70 };
    const closer = zoomed(camera, SIZE, pixel, 3);
    expect(toScreen(closer, SIZE, fromScreen(camera, SIZE, pixel))).toEqual({
      left: expect.closeTo(130),
      top: expect.closeTo(70),
    });
    expect(closer.pixelsPerUnit).toBeCloseTo(3 * camera.pixelsPerUnit);
  });
});

test('two long pictures are stacked, and two square ones stand side by side', () => {
  const secondPane = (length) =>
    panesFor(Array(2).fill({ dimension: 2, bounds: Float64Array.of(0, 0, 0, length, 1, 0) }), SIZE)[1];
  expect([secondPane(8), secondPane(1)]).toMatchObject([
    { left: 0, top: 150 },
    { left: 300, top: 0 },
  ]);
});

test('the view opens on the bodies only where they are small in the domain', () => {
  const farField = assemble([component('far', clustered(ring([0, 0], 0.5, 30, 'body far'), 50), [32, 32])]);
  expect([...new Survey(viewGrid(farField)).focus]).toEqual(
    [-1.75, -1.75, 0, 4.25, 1.75, 0].map((end) => expect.closeTo(end)),
  );
  expect(new Survey(viewGrid(circleInSquare())).focus).toBeUndefined();
});

test('the tip of a flap on the floor is no small body to open on', () => {
  const patchesOf = (...shape) => viewGrid(assemble([component('part', box(...shape), [4, 4])])).patches;
  const patches = [...patchesOf([0, 0], [10, 2]), ...patchesOf([3, 0], [3.1, 1], 'flap flap flap flap')];
  expect(new Survey({ dimension: 2, patches }).focus).toBeUndefined();
});

describe('colour range', () => {
  test('huge values on many small cells do not wash out the rest', async () => {
    const grid = assemble([component('layer', clustered(box([0, 0], [1, 1]), 500), [40, 60])]);
    const { choices } = await studioOf({
      grid,
      fields: { f: (x, y) => (y < 0.005 ? 900 : 20 * Math.sin(9 * x) + 3) },
    }).draw('f');
    expect([choices.range, choices.extremes[1]]).toEqual([[-25, 25], 900]);
  });

  test('a narrow wake in a free stream is not saturated', () => {
    const samples = Float32Array.from({ length: 4000 }, (_, n) =>
      n < 140 ? (-1) ** n * 100 * Math.exp(-n / 25) : 0,
    );
    const saturated = samples.filter((value) => Math.abs(value) > robustRange(samples)[1]);
    expect(saturated.length / 140).toBeLessThan(0.2);
  });

  test('a field of one sign is not centred, and overshoot is ignored', () => {
    expect(robustRange(Float32Array.from({ length: 500 }, (_, n) => 0.99 + Math.sin(n)))).toEqual([0, 2]);
  });

  test.each([0, 7, -7, Number.NaN, Infinity])('a field that is %s everywhere has a usable range', (value) => {
    const [low, high] = robustRange(new Float32Array(100).fill(value));
    expect(high - low).toBeGreaterThan(0);
    expect(high - low).toBeLessThan(100);
  });

  test('lines turn light once most of the picture is dark, though it began pale', async () => {
    const { draw } = studioOf({ grid: circleInSquare(), fields: { f: () => 0.32 } });
    const style = { map: 'Viridis', range: [0, 1] };
    const previous = { ...style, isDark: false };
    expect((await draw('f', {}, { style, previous })).choices.isDark).toBe(true);
  });

  test('the ends of a narrow range are told apart', () => {
    expect(formatRange([13.9985, 14.001])).toEqual(['13.9985', '14.001']);
    expect(formatRange([-1 / 3, 2 / 3])).toEqual(['−0.3333', '0.6667']);
  });

  test('the range ignores small changes only', () => {
    expect(steadiedRange([-50, 50], [-55, 55])).toEqual([-50, 50]);
    expect(steadiedRange([-50, 50], [-20, 20])).toEqual([-20, 20]);
  });
});

test('a second run is matched by time, and by number where frames are modes', () => {
  const frames = [0, 0.5, 1].map((time, index) => ({ index, time }));
  expect(matchingFrame(frames, { index: 0, time: 0.6 })).toBe(frames[1]);
  expect(matchingFrame(frames, { index: 7, time: 0, label: 'Mode 8' })).toBe(frames[2]);
  expect(matchingFrame([], { index: 0, time: 0 })).toBeUndefined();
});

test('the constants of a run follow its overrides, in any order', () => {
  const parameters = Object.entries({ area: 'side^2', side: 2, inflow: 'sin(t)', loop: 'loop' }).map(
    ([name, value]) => ({ name, value }),
  );
  expect(constantsOf({ graph: { parameters }, overrides: [{ name: 'side', value: '1 + 2' }] })).toEqual({
    area: 9,
    side: 3,
  });
});
