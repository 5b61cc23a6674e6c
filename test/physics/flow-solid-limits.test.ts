import { expect, test } from 'vitest';
import { findExtreme } from '../../engine/physics/finite-data.ts';
import { diskInSquare } from '../../host/verify/amp-incompressible-elastic-solid/curved.ts';
import { stepFor, wettedGraph } from '../../host/verify/amp-incompressible-elastic-solid/graph.ts';
import { oneRectangle } from '../../host/verify/grids.ts';
import { runGraph, runToEnd, simulate } from '../../host/verify/run-graph.ts';
import { noise } from '../../host/verify/solid/graph.ts';
import { example, findings, withParameters } from './support.ts';

/** A fluid on a clamped layer, each six cells deep, with twelve cells in unit length. They are periodic without `ends`. */
function layerGraph({
  length = 1,
  depth = 0.5,
  ends = [],
  top = 'wall',
  base = [0, 0],
  velocity,
  ...problem
}) {
  const sides = ends.length > 0 ? ['left', 'right'] : [];
  const [left = 'periodic', right = 'periodic'] = sides;
  const layer = (low, high, faces) =>
    oneRectangle([0, low], [length, high], [12 * length, 6], { left, right, ...faces });
  return wettedGraph({
    ratio: 1,
    viscosity: 0.05,
    endTime: 4,
    grids: {
      fluid: layer(0, depth, { bottom: 'interface', top: 'top' }),
      solid: layer(-0.5, 0, { bottom: 'base', top: 'interface' }),
    },
    conditions: {
      fluid: [
        [top, { boundaries: ['top'] }],
        ...ends.map((type, n) => [
          type,
          { boundaries: [sides[n]], ...(type === 'inflow' && { velocity: [0, 0] }) },
        ]),
      ],
      solid: [
        ['displacement', { boundaries: ['base', ...sides], displacement: base }],
        ...(velocity ? [['initial-motion', { velocity }]] : []),
      ],
    },
    ...problem,
  });
}

test.each([
  ['a light layer under a fluid of little viscosity', { ratio: 0.2, viscosity: 1e-4 }],
  ['a long layer under a very viscous fluid', { viscosity: 60, length: 2.5 }],
  ['a viscous fluid whose cells are deeper than wide', { ratio: 1e-3, viscosity: 10, depth: 0.75 }],
  ['a sealed, viscous fluid on a massive layer', { ratio: 1e6, viscosity: 10, endTime: 8 }],
  [
    'a light layer between an inflow and an outflow',
    { ratio: 0.01, viscosity: 0.02, ends: ['inflow', 'outflow'] },
  ],
  ['a light layer between walls', { ratio: 0.01, viscosity: 0.02, ends: ['wall', 'wall'] }],
])('noise dies away in %s', (_, problem) => {
  const velocity = noise(1)
    .slice(0, 2)
    .map((part) => `2e-3*(${part} - 0.5)`);
  const { models } = runToEnd(simulate(layerGraph({ ...problem, velocity, stepSize: stepFor(12) })));
  expect(findExtreme(models[0]).size).toBeLessThan(3e-4);
});

test.each([
  [100, 'without ends', []],
  [10, 'between walls', ['wall', 'wall']],
])('the automatic step keeps nu dt / h^2 below %i on an interface %s', (limit, _, ends) => {
  const { stepper, clock } = simulate(layerGraph({ viscosity: 1000, ends }));
  for (let n = 0; n < 20; n++) stepper.advance();
  const viscousNumber = 1000 * clock.step.value * 12 ** 2;
  expect(viscousNumber).toBeLessThan(limit);
  expect(viscousNumber).toBeGreaterThan(0.4 * limit);
});

test('deep cells of the fluid are warned of, unless the solid is heavy', () => {
  expect(findings(layerGraph({ frames: 2, depth: 1 }))).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/“interface”.*2 times as deep as wide/) },
  ]);
  expect(findings(layerGraph({ frames: 2, depth: 1, ratio: 100 }))).toEqual([]);
});

test('a linear solid that creeps under a lasting load is warned of, and a nonlinear one comes to rest', () => {
  const dented = (law) =>
    runToEnd(simulate(layerGraph({ law, base: [0, '0.01*cos(2*pi*x)*min(t, 1)'], endTime: 7 })));
  const [linear, nonlinear] = [undefined, 'neo-hookean'].map(dented);
  expect(linear.warnings).toMatchObject([
    { message: expect.stringMatching(/By t = .*drifted from its stress/) },
  ]);
  expect(nonlinear.warnings).toEqual([]);
  expect(findExtreme(nonlinear.models[0]).size).toBeLessThan(findExtreme(linear.models[0]).size / 5);
});

test.each([
  [
    'is crushed',
    withParameters(example('soft-layer-wave'), 'wetted', { pressure: '8*t*cos(k*x)' }),
    { resolution: 0.3 },
    /^At t = 0\.\d+ the solid’s surface has stretched.* at \(/,
  ],
  [
    'folds the fluid’s grid',
    layerGraph({
      ratio: 100,
      viscosity: 1e-3,
      endTime: 0.1,
      frames: 10,
      depth: 0.03,
      top: 'opening',
      velocity: [0, '(0.4 + 0.8*y)*(1 + cos(2*pi*x)/2)'],
    }),
    {},
    /^At t = 0\.05\d+.* folds over.* at \([\d.]+, 0\.0[23]\d*\)/,
  ],
  [
    'runs into a wall',
    wettedGraph({
      ratio: 100,
      viscosity: 0.05,
      endTime: 1,
      frames: 10,
      law: 'neo-hookean',
      grids: diskInSquare(16).grids,
      conditions: {
        fluid: [['wall', { boundaries: ['far'] }]],
        solid: [['initial-motion', { velocity: [0.9, 0] }]],
      },
    }),
    {},
    /^At t = 0\.[56]\d+.* too close .* at \(1\.[01]\d*, /,
  ],
])(
  'a solid that %s stops the run with the time and place, and keeps its results',
  async (_, graph, overrides, message) => {
    const events = [];
    const { status, diagnostics, time } = await runGraph(graph, {
      overrides,
      onEvent: (event) => events.push(event),
    });
    expect(status).toBe('failed');
    expect(diagnostics).toMatchObject([
      { message: expect.stringMatching(message), position: expect.any(Array) },
    ]);
    const frames = events.filter(({ type }) => type === 'frame');
    expect(frames.length).toBeGreaterThan(1);
    expect(frames.at(-1).frame.time).toBeGreaterThan(time / 2);
  },
);
