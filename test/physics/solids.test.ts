import { describe, expect, test } from 'vitest';
import { besselJ, besselY } from '../../engine/expression/bessel.ts';
import { box, component, overset, rectangle, squareInSquare, unitSquare } from '../../host/verify/grids.ts';
import { complaintOf, measureGraph, simulate } from '../../host/verify/run-graph.ts';
import { noise, RUBBER, solidGraph } from '../../host/verify/solid/graph.ts';
import { narrowDisk } from '../../host/verify/solid/grids.ts';
import { finalErrors, largestDuring } from '../../host/verify/solid/run.ts';
import { compile } from '../../nodes/index.ts';
import { example, findings } from './support.ts';

const STEEL_LIKE = { lambda: 3, mu: 2, density: 1.5 };
const SOFT = { ...RUBBER, mu: 2, density: 1.5 };
const SCHEMES = [
  ['second-order', STEEL_LIKE],
  ['first-order', STEEL_LIKE],
  ['modified-equation', SOFT],
  ['predictor-corrector', SOFT],
];
const on = (type, name, values = {}) => [type, { boundaries: [name], ...values }];
const MIXED = [on('traction', 'wall'), on('displacement', 'held'), on('sliding-support', 'smooth')];
const messages = (problem) =>
  findings(solidGraph(problem)).map(({ severity, message }) => `${severity}: ${message}`);

describe.each(SCHEMES)('the %s scheme', (scheme, material) => {
  const model = { scheme };

  test('is of second order where all kinds of boundary meet', () => {
    const exact = {
      displacement: ['cos(2*x + 1)*cos(2*y)*cos(3*t + 1)', 'sin(2*x + 1)*sin(2*y)*cos(3*t + 1)'],
      pressure: 'sin(x + 2*y - t)',
    };
    const [coarse, fine] = [16, 32].map((cells) =>
      finalErrors(
        {
          grid: unitSquare(cells, { left: 'held', bottom: 'smooth' }),
          material,
          model,
          conditions: [...MIXED, ['exact-motion', exact]],
          stepper: { endTime: 0.7 },
        },
        ['displacement', 'velocity', 'stress'],
      ),
    );
    const rates = coarse.map((error, n) => Math.log2(error / fine[n]));
    expect(rates[0]).toBeGreaterThan(1.75);
    // The three-level schemes find velocity and stress by differences, which lose an order in corners.
    const areUnknowns = scheme === 'first-order' || scheme === 'predictor-corrector';
    expect(Math.min(...rates)).toBeGreaterThan(areUnknowns ? 1.75 : 0.9);
  });

  test('is exact for a polynomial motion of a box, edges and corners included', () => {
    const quadratic = [
      '(y^2 + x*z + x)*(1 + t)',
      '(z^2 - 2*y*z + x*y)*(1 + t)',
      '(z^2/2 - x*z - z + x*y)*(1 + t)',
    ];
    // One-sided mixed terms are exact only for a linear one.
    const displacement = scheme === 'second-order' ? ['x + 2*y*t', 'z - y', 'x*t'] : quadratic;
    const errors = finalErrors(
      {
        grid: box(5, { left: 'held', bottom: 'smooth', back: 'smooth' }),
        material,
        model,
        conditions: [...MIXED, ['exact-motion', { displacement, pressure: 'x - 2*z' }]],
        stepper: { endTime: 0.2 },
      },
      ['displacement', 'stress'],
    );
    expect(Math.max(...errors)).toBeLessThan(1e-10);
  });

  test('holds a pressed block at rest, with its stresses, energy and volume', async () => {
    // Plane strain with a pressure of 0.01 on top and free sides.
    const { lambda, mu } = material;
    const ratio = lambda === undefined ? 0.5 : lambda / (2 * (lambda + mu));
    const [wider, shorter] = [ratio, 1 - ratio].map((share) => (0.01 * share) / (2 * mu));
    const probe = (field) => ['probe', { field, position: [0.63, 0.41] }, 'value', { final: field }];
    const measures = await measureGraph(
      solidGraph({
        grid: unitSquare(8, { left: 'smooth', bottom: 'smooth', top: 'top' }),
        material,
        model,
        conditions: [
          on('traction', 'wall'),
          on('traction', 'top', { pressure: 0.004, traction: [0, -0.006] }),
          on('sliding-support', 'smooth'),
          ['initial-motion', { displacement: [`${wider}*x`, `-${shorter}*y`], velocity: [0, 0] }],
        ],
        stepper: { endTime: 1 },
        outputs: [
          ...['speed', 'stressYY', 'stressZZ', 'p', 'vonMises'].map(probe),
          ...['energy', 'volume'].map((port) => ['solid-totals', {}, port, { final: port }]),
        ],
      }),
    );
    const expected = {
      speed: 0,
      stressYY: -0.01,
      stressZZ: -0.01 * ratio,
      p: (0.01 * (1 + ratio)) / 3,
      vonMises: 0.01 * Math.sqrt(1 - ratio + ratio ** 2),
      energy: (0.01 * shorter) / 2,
      volume: (1 + wider) * (1 - shorter),
    };
    for (const [name, value] of Object.entries(expected)) expect(measures[name], name).toBeCloseTo(value, 11);
  });

  test('falls under gravity with the floor that it stands on', async () => {
    const { fall, stress } = await measureGraph(
      solidGraph({
        grid: unitSquare(6, { bottom: 'smooth', left: 'held' }),
        material,
        model: { scheme, bodyForce: [0, -3] },
        conditions: [
          on('traction', 'wall'),
          on('displacement', 'held', { displacement: [0, '-1.5*t^2'] }),
          on('sliding-support', 'smooth', { normalDisplacement: '1.5*t^2' }),
        ],
        stepper: { endTime: 1 },
        outputs: [
          ['probe', { field: 'displacementY', position: [1, 1] }, 'value', { final: 'fall' }],
          ['error', { field: 'vonMises', against: 'formula' }, 'value', { maximum: 'stress' }],
        ],
      }),
    );
    expect(fall).toBeCloseTo(-1.5, 10);
    expect(stress).toBeLessThan(1e-9);
  });

  test.each([
    ['in corners', unitSquare(12, { left: 'held', bottom: 'smooth' }), MIXED],
    ['between clamped sides', unitSquare(12), [['displacement']]],
    ['where unlike grids overlap', squareInSquare(24, 30), [['traction']]],
  ])('lets no noise grow %s', (_, grid, conditions) => {
    const start = ['initial-motion', { velocity: noise(1) }];
    const [[early], [late]] = largestDuring(
      { grid, material, model, conditions: [...conditions, start], stepper: { endTime: 25 } },
      ['stress'],
      [
        [0, 8],
        [20, 25],
      ],
    );
    expect(late).toBeLessThan(early);
  });

  test('goes on from a checkpoint to the very same end', () => {
    const graph = solidGraph({
      grid: narrowDisk(1.5),
      material,
      model,
      conditions: [['traction', { pressure: 'x*y*sin(3*t)' }], ['initial-motion']],
      stepper: { endTime: 0.5 },
    });
    const end = ({ stepper, models }) => {
      while (!stepper.finished) stepper.advance();
      return models[0].unknowns.components[0].data.reduce((sum, value) => sum + Math.abs(value));
    };
    const events = [];
    const whole = simulate(graph, {}, undefined, { onEvent: (event) => events.push(event) });
    for (let step = 0; step < 5; step++) whole.stepper.advance();
    whole.checkpoint();
    const resume = { checkpoint: events.at(-1).checkpoint, series: [] };
    expect(end(simulate(graph, {}, undefined, { resume }))).toBe(end(whole));
  });
});

describe('a solid', () => {
  const outputs = [['solid-totals', {}, 'energy', { final: 'energy' }]];
  const free = { grid: unitSquare(8), conditions: [['traction']], stepper: {}, outputs };
  const strip = (cells) => (graph) => {
    const faces = { bottom: 'periodic', top: 'periodic' };
    return overset(graph, [component(graph, rectangle(graph, [0, 0], [1, 1], faces), cells)]);
  };

  test('takes Young’s modulus and Poisson’s ratio', () => {
    const materialOf = (material) =>
      compile(solidGraph({ ...free, material })).plan.system.models[0].material;
    const { lambda, mu } = materialOf({ constants: 'young', youngsModulus: 200, poissonsRatio: 0.3 });
    expect([lambda, mu]).toEqual([expect.closeTo(115.3846, 3), expect.closeTo(76.9231, 3)]);
  });

  test.each([
    [{ lambda: -0.7 }, /bulk modulus.*above -0.66667/],
    [{ mu: 0 }, /above 0|greater than 0/],
    [{ density: -1 }, /above 0|greater than 0/],
    [{ mu: 1e300, density: 1e-300 }, /other units/],
    [{ constants: 'young', youngsModulus: -1 }, /above 0|greater than 0/],
    [{ constants: 'young', poissonsRatio: 0.51 }, /No stable material/],
    [{ constants: 'young', poissonsRatio: -1 }, /No stable material/],
    [{ constants: 'young', poissonsRatio: 0.5 }, /Use “Incompressible elasticity”/],
  ])('refuses the material %j', (material, message) => {
    expect(messages({ ...free, material })).toEqual([
      expect.stringMatching(new RegExp(`^error.*(${message.source})`)),
    ]);
  });

  test('warns of free surfaces with deep cells, where its scheme cannot bear them', () => {
    const warning = [expect.stringMatching(/^warning.*too stretched.*2 times as deep/)];
    const deep = { ...free, grid: strip([12, 24]) };
    expect(messages({ ...deep, material: RUBBER })).toEqual(warning);
    expect(messages({ ...deep, model: { scheme: 'first-order' } })).toEqual(warning);
    expect(messages(deep)).toEqual([]);
    expect(messages({ ...deep, material: RUBBER, conditions: [['displacement']] })).toEqual([]);
    for (const cells of [
      [12, 18],
      [48, 12],
    ])
      expect(messages({ ...free, grid: strip(cells), material: RUBBER })).toEqual([]);
    expect(findings(example('rubber-ring'), { across: 6 })).toMatchObject([
      { severity: 'warning', node: 'ring-grid' },
    ]);
  });

  test('diverges where it warns, and says where', async () => {
    const conditions = [['traction'], ['initial-motion', { velocity: noise(1) }]];
    const graph = solidGraph({
      grid: strip([12, 36]),
      material: RUBBER,
      conditions,
      stepper: { endTime: 50 },
    });
    expect(await complaintOf(graph)).toMatch(/diverged.*displacement reached .* at \([01], /);
  });

  test.each([
    [{ material: { lambda: 50 }, model: { scheme: 'first-order' } }, /^warning.*λ\/μ is 50/],
    [
      { material: RUBBER, conditions: [['traction'], ['initial-motion', { velocity: ['x', 'y'] }]] },
      /^warning.*divergence/,
    ],
    [
      { material: RUBBER, conditions: [['traction'], ['exact-motion', { displacement: ['x', 'y'] }]] },
      /^error.*divergence/,
    ],
    [
      { material: RUBBER, model: { removesDrift: true }, conditions: [['displacement']] },
      /^error.*cannot drift/,
    ],
    [{ conditions: [] }, /^error.*no condition.*Traction/],
  ])('objects to %j', (changes, message) => {
    expect(messages({ ...free, ...changes })).toEqual([expect.stringMatching(message)]);
  });

  test('of rubber can be kept from drifting', async () => {
    const flight = async (removesDrift) => {
      const conditions = [['traction'], ['initial-motion', { velocity: ['1 - y', '2 + x'] }]];
      const probes = [['probe', { field: 'displacement', position: [0, 0] }, 'value', { final: 'flight' }]];
      return (
        await measureGraph(
          solidGraph({ ...free, material: RUBBER, model: { removesDrift }, conditions, outputs: probes }),
        )
      ).flight;
    };
    expect(await flight(false)).toBeCloseTo(Math.sqrt(5), 10);
    expect(await flight(true)).toBeCloseTo(0, 10);
  });
});

describe('the example', () => {
  const run = (name, overrides) => measureGraph(example(name), { overrides });

  test('ringing-ring has the frequency at which both rims are free', async () => {
    const [a, b, lambda, mu, density] = [0.9, 2.5, 7, 2, 3];
    const { frequency } = await run('ringing-ring', { innerRadius: a, outerRadius: b, lambda, mu, density });
    const stress = (bessel, kr) => (lambda + 2 * mu) * kr * bessel(0, kr) - 2 * mu * bessel(1, kr);
    const misfit = (share) => {
      const k = (share * frequency) / Math.sqrt((lambda + 2 * mu) / density);
      return Math.sign(
        stress(besselJ, k * a) * stress(besselY, k * b) - stress(besselJ, k * b) * stress(besselY, k * a),
      );
    };
    expect([0.1, 0.4, 0.7, 0.998].map(misfit)).toEqual(Array(4).fill(-misfit(1.002)));
  });

  test('rubber-ring has its one radial frequency, and keeps its volume', async () => {
    const [a, b, mu, density] = [0.02, 0.05, 4e5, 1100];
    const { frequency, volume } = await run('rubber-ring', { innerRadius: a, outerRadius: b, mu, density });
    expect(
      frequency / Math.sqrt((2 * mu * (1 / a ** 2 - 1 / b ** 2)) / (density * Math.log(b / a))),
    ).toBeCloseTo(1, 2.7);
    expect(volume / (Math.PI * (b ** 2 - a ** 2))).toBeCloseTo(1, 4);
  });

  test('cavity-shock nears the static concentration of stress', async () => {
    // Kirsch gives 3 - 1/3 times the stress behind the shock, which is -3.
    const { stress } = await run('cavity-shock', { resolution: 0.25 });
    expect(stress / -8).toBeCloseTo(1, 1);
  });
});
