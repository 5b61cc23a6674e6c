import { describe, expect, test } from 'vitest';
import { box, refined, unitSquare } from '../../host/verify/grids.ts';
import { complaintOf, measureGraph } from '../../host/verify/run-graph.ts';
import { noise, solidGraph } from '../../host/verify/solid/graph.ts';
import { narrowDisk } from '../../host/verify/solid/grids.ts';
import { finalErrors, largestDuring } from '../../host/verify/solid/run.ts';

const on = (type, name, values = {}) => [type, { boundaries: [name], ...values }];
const MIXED = [on('traction', 'wall'), on('displacement', 'held'), on('sliding-support', 'smooth')];
const FACES = { right: 'smooth', bottom: 'held' };
const UNKNOWNS = ['displacement', 'velocity', 'piola'];
const material = { lambda: 3, mu: 2, density: 1.5 };
/** Strains of a fifth, on top of a turn by t radians. */
const TURNING = [
  '0.1*cos(2*x)*cos(y)*cos(t) + x*(cos(t) - 1) - y*sin(t)',
  '0.1*sin(x)*sin(2*y)*cos(2*t) + x*sin(t) + y*(cos(t) - 1)',
  '0.1*sin(x + y)*cos(z + t)',
];

function orders(gridOf, coarse, law, endTime) {
  const [from, to] = [coarse, 2 * coarse].map((cells) =>
    finalErrors(
      {
        grid: gridOf(cells),
        material,
        model: { law },
        conditions: [...MIXED, ['exact-motion', { displacement: TURNING }]],
        stepper: { endTime },
      },
      UNKNOWNS,
    ),
  );
  return from.map((error, n) => Math.log2(error / to[n]));
}

describe.each(['neo-hookean', 'saint-venant-kirchhoff'])('the %s law', (law) => {
  test('is of second order in a large motion, where all kinds of boundary meet', () => {
    expect(Math.min(...orders((cells) => unitSquare(cells, FACES), 16, law, 0.6))).toBeGreaterThan(1.8);
  });

  test('bears a pressure on its deformed surface, with the true stress and the energy of its law', async () => {
    // Squeezed evenly to this stretch, both laws have the true stress P / stretch.
    const stretch = 0.9;
    const [J, E] = [stretch ** 2, (stretch ** 2 - 1) / 2];
    const [pressure, energy] =
      law === 'neo-hookean'
        ? [-(3 * Math.log(J) + 2 * (J - 1)) / J, 1.5 * Math.log(J) ** 2 - 2 * Math.log(J) + 4 * E]
        : [-10 * E, 10 * E ** 2];
    const measures = await measureGraph(
      solidGraph({
        grid: unitSquare(6),
        material,
        model: { law },
        conditions: [
          on('traction', 'wall', { pressure }),
          ['initial-motion', { displacement: [`-${stretch}*y - x`, `${stretch}*x - y`], velocity: [0, 0] }],
        ],
        stepper: { endTime: 0.2 },
        outputs: [
          ['probe', { field: 'stressXX', position: [0.5, 0.5] }, 'value', { final: 'stress' }],
          ['solid-totals', {}, 'energy', { final: 'energy' }],
        ],
      }),
    );
    expect(measures.stress).toBeCloseTo(-pressure, 10);
    expect(measures.energy).toBeCloseTo(energy, 10);
  });
});

test('the scheme is of second order in 3D', () => {
  const faces = { ...FACES, back: 'held', front: 'held' };
  const [displacement, ...others] = orders((cells) => box(cells, faces), 6, 'neo-hookean', 0.15);
  expect(displacement).toBeGreaterThan(1.8);
  expect(Math.min(...others)).toBeGreaterThan(1.6);
});

test('noise dies away on overlapping grids in a nearly incompressible solid', () => {
  const velocity = noise(1).map((part) => `1e-4*(${part} - 0.5)`);
  const [[early], [late]] = largestDuring(
    {
      grid: narrowDisk(1),
      material: { lambda: 30 },
      model: { law: 'neo-hookean' },
      conditions: [on('traction', 'wall'), ['initial-motion', { displacement: [0, 0], velocity }]],
      stepper: { endTime: 8 },
    },
    ['piola'],
    [
      [0, 1],
      [7, 8],
    ],
  );
  expect(late).toBeLessThan(early / 2);
});

test.each([
  ['a plain grid', narrowDisk(1)],
  ['a refined one', refined(narrowDisk(1), { ratio: 2 })],
])('a stiff disk that is thrown and spun goes on so, on %s', async (_, grid) => {
  const measures = await measureGraph(
    solidGraph({
      grid,
      material: { lambda: 30, mu: 30 },
      model: { law: 'neo-hookean' },
      conditions: [
        on('traction', 'wall'),
        ['initial-motion', { displacement: [0, 0], velocity: ['0.5 - y', 'x'] }],
      ],
      stepper: { endTime: 3.5 },
      outputs: [
        ['solid-motion', {}, 'angle', { final: 'turn' }],
        ['solid-motion', {}, 'x', { final: 'travel' }],
        ['solid-motion', { follow: 'point', position: [0, 1] }, 'y', { final: 'drop' }],
      ],
    }),
  );
  expect(measures.turn / 3.5).toBeCloseTo(1, 1);
  expect(measures.travel).toBeCloseTo(1.75, 2);
  expect(measures.drop).toBeCloseTo(Math.cos(measures.turn) - 1, 1);
});

test('Saint Venant-Kirchhoff stops under a squeeze that the neo-Hookean law bears', async () => {
  const squeezed = (law) =>
    complaintOf(
      solidGraph({
        grid: unitSquare(6, { left: 'held', right: 'held', bottom: 'periodic', top: 'periodic' }),
        model: { law },
        conditions: [on('displacement', 'held', { displacement: ['-0.05*t*x', 0] })],
        stepper: { endTime: 10 },
      }),
    );
  expect(await squeezed('saint-venant-kirchhoff')).toMatch(
    /at t = \d.*waves lost their speed \(det F = 0\.[5-9].* at \(/,
  );
  expect(await squeezed('neo-hookean')).toBe('');
});
