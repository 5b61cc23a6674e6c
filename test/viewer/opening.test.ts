import { expect, test } from 'vitest';
import { meaningOf, withoutViews } from '../../engine/graph/meaning.ts';
import { catalogue, compile } from '../../nodes/index.ts';
import { openingOf } from '../../renderer/viewer/opening.ts';
import { flowGraph } from '../graph/flow-graph.ts';
import { withParameters } from '../physics/support.ts';
import { circleAt } from './changing-grids.ts';
import { colourError, studioOf } from './studio.ts';
import { circleInSquare } from './support.ts';

const PLAIN = flowGraph();
const framed = (values) => withParameters(PLAIN, 'frames', values);
const VIEW = {
  whole: true,
  upward: 'z',
  field: 'p',
  solidField: 'speed',
  gradient: true,
  lines: 'arrows',
  levels: false,
  zoom: 'radius*20',
};

test('a Frames node says how its graph opens', async () => {
  const { field, ...rest } = openingOf(framed(VIEW));
  expect(rest).toEqual({
    solidField: 'speed',
    contours: false,
    glyphs: true,
    streamlines: false,
    levels: false,
    isWhole: true,
    isZUp: true,
    zoom: 3,
  });
  const { draw } = studioOf({ grid: circleInSquare(), fields: { p: (x, y) => 3 * x - 4 * y } });
  const { layers, focus } = await draw(field, { zoom: 4 });
  expect(colourError(layers('fill'), () => 5)).toBeLessThan(1e-3);
  expect([...focus]).toEqual([-0.5, -0.5, 0, 0.5, 0.5, 0]);
});

test('with the whole domain asked for, a small body sets neither the view nor the colours', async () => {
  const { draw } = studioOf({ grid: circleAt(0, 20, 120), fields: { f: (x, y) => Math.hypot(x, y) ** -2 } });
  const [near, whole] = [await draw('f'), await draw('f', { isWhole: true })];
  expect([near.focus?.length, whole.focus]).toEqual([6, undefined]);
  expect(whole.choices.range[1]).toBeLessThan(near.choices.range[1] / 2);
});

test('faulty values are named on the node, and leave the view as it is', () => {
  const faulty = { field: [1], lines: 'dots', zoom: '1/nothing' };
  expect(openingOf(framed(faulty))).toEqual(openingOf(PLAIN));
  expect(compile(framed({ field: 'sped' })).diagnostics).toMatchObject([
    { node: 'frames', parameter: 'field', message: expect.stringContaining('Did you mean “speed”?') },
  ]);
});

test('the view is no part of the plan, and makes neither results nor the points of a study stale', () => {
  const identityOf = (graph) => {
    const { plan, nodes } = compile(graph);
    return [JSON.stringify(plan), nodes.frames.fingerprint, meaningOf(withoutViews(graph, catalogue))];
  };
  const plain = identityOf(PLAIN);
  expect(identityOf(framed(VIEW))).toEqual(plain);
  expect(identityOf(framed({ count: 3 })).filter((part) => plain.includes(part))).toEqual([]);
});
