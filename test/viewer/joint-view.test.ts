import { expect, test } from 'vitest';
import { fieldsOf } from '../../renderer/viewer/frames.ts';
import { cellsOf, colourError, greatest, studioOf } from './studio.ts';
import { solidInFluid } from './support.ts';

const { draw, pick } = studioOf(...solidInFluid());
const solid = { quantity: 'speed', style: {} };

test('a solid and a fluid each show their own field on their own scale, though the names are alike', async () => {
  const { choices, layers } = await draw('p', {}, { solid });
  expect(choices).toMatchObject({
    range: [-2, 2],
    map: 'Blue to red',
    solid: { range: [100, 140], map: 'Yellow to red' },
  });
  expect(
    colourError(
      layers('fill').filter(({ isOfSolid }) => !isOfSolid),
      (x) => x,
    ),
  ).toBeLessThan(1e-5);
  expect((await pick([0.2, 0, 0])).value).toBeCloseTo(130, 3);
  expect((await pick([1.5, 0, 0])).value).toBeCloseTo(1.5, 3);
});

test('the solid is drawn where it truly is, whatever the display says of deformation', async () => {
  const { layers, bounds } = await draw(
    'p',
    { deformed: true, deformationScale: 7, schlieren: true },
    { solid },
  );
  const xs = (isSolid) =>
    cellsOf(layers('fill').filter(({ isOfSolid = false }) => isOfSolid === isSolid))
      .flat()
      .map(([x]) => x);
  expect(greatest(xs(true))).toBeCloseTo(0.3, 6);
  expect([greatest(xs(false)), bounds[3]]).toEqual([2, 2]);
  expect((await pick([0.2, 0, 0])).value).toBeCloseTo(130, 3);
});

test('a solid covers every patch of the fluid, which may reach to the middle of a beam', async () => {
  const { solid: own, fluid } = Object.groupBy(
    (await draw('p', {}, { solid })).layers('fill'),
    ({ isOfSolid }) => (isOfSolid ? 'solid' : 'fluid'),
  );
  expect(own[0].rank).toBeGreaterThan(greatest(fluid.map(({ rank }) => rank)));
});

test('fields are listed apart only where a solid has a neighbour that is none', () => {
  const [fluid, body] = [['p'], ['displacementX', 'displacementY']].map((fields) => ({ grid: '', fields }));
  expect(fieldsOf({ domains: [fluid, body] })).toEqual({ fields: fluid.fields, solidFields: body.fields });
  expect(fieldsOf({ domains: [body, body] })).toEqual({ fields: body.fields });
});
