import { describe, expect, test } from 'vitest';
import { parseExpression } from '../../engine/expression/parse.ts';
import { reasonForPoint } from '../../engine/grid/diagnosis/point-reason.ts';
import type { ComponentGridSpec } from '../../engine/grid/grid-spec.ts';
import { localIndex } from '../../engine/grid/layout.ts';
import { PointKind } from '../../engine/grid/overset-grid.ts';
import { expectValid } from './invariants.ts';
import { assemble, box, component, faces, inside, ring, sector } from './shapes.ts';

const square = component('square', box([-2, -2], [2, 2]), [40, 40]);
const body = component('ring', ring([0, 0], 0.75, 1.45), [90, 8], 1);
const folded = ['r1', 'r2*(r1 - 0.3)'].map((text) => parseExpression(text));

test.each<[string, ComponentGridSpec[], string, RegExp]>([
  [
    'a thin ring',
    [square, component('thin', ring([0, 0], 0.75, 0.78), [90, 3], 1)],
    'thin',
    /Make “thin” reach further/,
  ],
  [
    'a patch that sticks out',
    [component('loose', box([0, 0], [1, 1], 'a - a a'), [8, 8])],
    'loose',
    /lies in no other grid/,
  ],
  [
    'a patch inside a body',
    [square, body, component('island', box([-0.2, -0.2], [0.2, 0.2], '- - - -'), [8, 8], 1)],
    'island',
    /outside the domain, behind a boundary of “ring”/,
  ],
  [
    'a wall that ends in the open',
    [square, component('arc', sector([0, 0], 0.5, 1, 0, 2, '- - body -'), [20, 6], 1)],
    'square',
    /wholly cut away by the boundaries of “arc”/,
  ],
  [
    'a fold',
    [component('bow', { kind: 'formula', coordinates: folded, faces: faces('a a a a') }, [8, 8])],
    'bow',
    /folds over/,
  ],
  [
    'periodic faces that do not match',
    [component('fan', sector([0, 0], 1, 2, 0, 1, '~ ~ a a'), [8, 8])],
    'fan',
    /neither meet/,
  ],
  [
    'bodies that touch',
    [square, ...[-0.5, 0.5].map((x) => component(`at ${x}`, ring([x, 0], 0.5, 1), [60, 6], 1))],
    'at 0.5',
    /widen the gap/,
  ],
])('%s gets a located error with a remedy', (_, components, culprit, message) => {
  const found = assemble(components).diagnostics.find(
    (one) => one.node === `${culprit}-node` && message.test(one.message),
  );
  expect(found).toMatchObject({ severity: 'error', position: [expect.any(Number), expect.any(Number)] });
});

test('a grid too large is refused with its size', () => {
  const huge = component('huge', box([0, 0, 0], [1, 1, 1], 'a a a a a a'), [2000, 2000, 2000]);
  expect(() => assemble([huge])).toThrow(/8,036,054,027 points.*“huge”/);
});

test('explicit interpolation falls back on implicit, with a warning, where overlap is short', () => {
  const grid = assemble(
    [
      component('left', box([0, 0], [1.04, 1], 'a - a a'), [10, 10]),
      component('right', box([0.96, 0], [2, 1], '- a a a'), [10, 11]),
    ],
    { interpolation: 'explicit' },
  );
  expectValid(grid, inside([0, 0], [2, 1]), 2, 0.01);
  expect(grid.exchanges.flatMap(({ widths }) => [...widths])).toEqual(Array(23).fill(3));
  expect(grid.diagnostics.map(({ message }) => message.includes('backup rule'))).toEqual([true, true]);
});

describe('the reason for a point', () => {
  const grid = assemble([square, body]);
  const row = Array.from({ length: 21 }, (_, i) => localIndex(grid.patches[0].layout, 20 + i, 20, 0));
  const reasons = row.map((point) => reasonForPoint(grid, 0, point));

  test('names the wall that cuts it, the grid that covers it, or its own boundary', () => {
    expect(reasons[0]).toBe('It lies outside the domain, in the hole behind boundary “body” of “ring”.');
    expect(reasons[9]).toMatch(/solved on “ring”, which has a higher priority, and no stencil needs/);
    const fringe = row.findIndex((point) => grid.patches[0].mask[point] === PointKind.interpolation);
    expect(reasons[fringe]).toMatch(/gives way to “ring”/);
    expect(reasons[17]).toMatch(/equations are solved here/);
    expect(reasons[20]).toMatch(/lies on boundary “wall”/);
    expect(reasonForPoint(grid, 1, localIndex(grid.patches[1].layout, 3, 8, 0))).toMatch(/overlap face/);
  });

  test('names the hole that a stencil would reach', () => {
    const beaten = assemble([square, { ...body, priority: -1 }]);
    expect(reasonForPoint(beaten, 1, row[8])).toMatch(/the hole that boundary “body” of “ring” cuts/);
  });
});
