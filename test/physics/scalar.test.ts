import { describe, expect, test } from 'vitest';
import { besselJ } from '../../engine/expression/bessel.ts';
import { box, boxInBox, unitDisk, unitSquare } from '../../host/verify/grids.ts';
import { complaintOf, measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { helmholtzGraph } from '../../host/verify/waveholtz/problem.ts';
import { squareProblem } from '../../host/verify/waveholtz/square.ts';
import { cylinderInBox, errorsOf, findings, orderOf } from './support.ts';

const HARD_SIDES = { left: 'hard', bottom: 'hard' };
const MIXED = [['fixed-value'], ['fixed-slope', { boundaries: ['hard'] }]];
const exact = (value) => ['exact-solution', { value }];
const SMOOTH = exact('sin(2*x + 0.3)*cos(1.5*y - 0.2)*cos(2*t + 1)');

describe.each([2, 4, 6])('order %i on an overset grid, with varying coefficients', (order) => {
  const rate = (model, stepper) =>
    orderOf(
      48,
      async (cells) =>
        (
          await errorsOf({
            grid: cylinderInBox(cells, HARD_SIDES),
            model,
            conditions: [...MIXED, SMOOTH],
            stepper: stepper(cells),
          })
        ).u,
    );

  test('holds for a wave', async () => {
    expect(
      await rate(['wave', { order, speed: '1 + 0.2*sin(x + y)' }], () => [
        'modified-equation',
        { endTime: 0.7 },
      ]),
    ).toBeGreaterThan(order - 0.5);
  });

  // At sixth order the rate is 5.2 on these grids, and 5.6 on those twice as fine.
  test('holds for advection and diffusion', async () => {
    const model = [
      'advection-diffusion',
      { order, diffusivity: '0.5 + 0.1*x*y', velocity: ['y/2', 0.3], reaction: '-x^2' },
    ];
    expect(await rate(model, (cells) => ['bdf', { endTime: 0.25, stepSize: 1.2 / cells }])).toBeGreaterThan(
      order === 6 ? 5 : order - 0.5,
    );
  });
});

describe('fourth order in 3D', () => {
  const wave = exact('sin(2*x + 0.3)*cos(1.5*y - 0.2)*exp(z/2)*cos(2*t + 1)');
  const rate = (coarse, grid, conditions) =>
    orderOf(
      coarse,
      async (cells) =>
        (
          await errorsOf({
            grid: grid(cells),
            model: ['wave', { order: 4 }],
            conditions: [...conditions, wave],
            stepper: ['modified-equation', { endTime: 0.5 }],
          })
        ).u,
    );

  test('holds up to the edges and vertices of mixed faces', async () => {
    expect(await rate(8, (cells) => box(cells, { ...HARD_SIDES, back: 'hard' }), MIXED)).toBeGreaterThan(3.6);
  });

  test('holds across an overlap', async () => {
    expect(await rate(16, boxInBox, [['fixed-value']])).toBeGreaterThan(3.5);
  });
});

describe('a start from initial values alone', () => {
  const errorAt = async (cells, model, initial, value, stepper) => {
    const outputs = [['error', { against: 'formula', exact: value }, { final: 'error' }]];
    const conditions = [
      ['fixed-value', { value }],
      ['initial-value', { value, ...initial }],
    ];
    return (await measureGraph(scalarGraph({ grid: unitSquare(cells), model, conditions, stepper, outputs })))
      .error;
  };

  test.each([4, 6])('keeps order %i for a wave', async (order) => {
    const rate = orderOf(12, (cells) =>
      errorAt(cells, ['wave', { order }], { rate: '-5*cos(3*x + 4*y)' }, 'sin(3*x + 4*y - 5*t)', [
        'modified-equation',
        { endTime: 3, safety: 0.8 },
      ]),
    );
    expect(await rate).toBeGreaterThan(order - 0.4);
  });

  test.each([2, 4, 6])('keeps order %i for backward differentiation', async (order) => {
    const model = ['advection-diffusion', { order: 6, diffusivity: 0.2 }];
    const rate = orderOf(32, (steps) =>
      errorAt(order === 6 ? 40 : 24, model, {}, 'exp(-x)*cos(x - 0.4*t)', [
        'bdf',
        { order, endTime: 12, stepSize: 12 / steps },
      ]),
    );
    expect(await rate).toBeGreaterThan(order - 0.6);
  });

  test('keeps second order for the implicit wave stepper, at steps far past the explicit limit', async () => {
    const rate = orderOf(8, (steps) =>
      errorAt(40, ['wave', { order: 4 }], { rate: '-cos(0.6*x + 0.8*y)' }, 'sin(0.6*x + 0.8*y - t)', [
        'implicit-wave',
        { endTime: 0.4, stepSize: 0.4 / steps },
      ]),
    );
    expect(await rate).toBeGreaterThan(1.7);
  });
});

test.each([2, 4, 6])(
  'a rough wave of order %i stays bounded on an overset grid for a long time',
  async (order) => {
    const graph = scalarGraph({
      grid: cylinderInBox(48, HARD_SIDES),
      model: ['wave', { order }],
      conditions: [...MIXED, ['initial-value', { value: 'sin(321*x^2 + 789*y^3)' }]],
      stepper: ['modified-equation', { endTime: 150 }],
      outputs: [['error', { against: 'formula', norm: 'l2' }, { from: 140, maximum: 'size' }]],
    });
    expect((await measureGraph(graph)).size).toBeLessThan(0.5);
  },
);

describe('eigenmodes', () => {
  async function frequencies(grid, condition, stepper) {
    const [found, labels] = [[], []];
    const onEvent = (event) => {
      if (event.type === 'series') found.push(...event.samples.channels[0].values);
      if (event.type === 'frame') labels.push(event.frame.label);
    };
    const graph = scalarGraph({
      grid,
      model: ['wave'],
      conditions: [[condition]],
      stepper: ['eigenmodes', stepper],
    });
    graph.nodes.push({
      id: 'frames',
      type: 'output.frames',
      version: 1,
      position: { x: 0, y: 0 },
      parameters: { count: 2 },
    });
    graph.wires.push({
      from: { node: 'stepper.eigenmodes', port: 'solution' },
      to: { node: 'frames', port: 'solution' },
    });
    await runGraph(graph, { onEvent });
    expect(labels).toHaveLength(stepper.count);
    return found;
  }

  test('of a square include the constant and every repeated one', async () => {
    const squares = (await frequencies(unitSquare(24), 'fixed-slope', { count: 8 })).map(
      (omega) => (omega / Math.PI) ** 2,
    );
    expect(squares).toEqual([0, 1, 1, 2, 4, 4, 5, 5].map((value) => expect.closeTo(value, 2)));
  });

  test('of an overset disk near a frequency are zeros of Bessel functions', async () => {
    const found = await frequencies(unitDisk(1 / 30), 'fixed-value', { count: 5, near: 8.65 });
    expect([2, 2, 0, 5, 5].map((order, n) => besselJ(order, found[n]))).toEqual(
      Array(5).fill(expect.closeTo(0, 3)),
    );
  });
});

describe('a Helmholtz problem', () => {
  const at = (omega, cells = 32, model = { order: 4 }) => ({
    ...squareProblem(cells, model),
    source: { ...squareProblem(1).source, omega },
  });

  test.each([
    [['steady']],
    [['waveholtz']],
    [['waveholtz', { iteration: 'fixed-point', iterations: 60 }]],
    [['waveholtz', { deflatedModes: 4 }]],
  ])('on an eigenvalue is refused with the cause by %j', async (stepper) => {
    expect(await complaintOf(helmholtzGraph(at(Math.PI * Math.SQRT2), stepper))).toMatch(
      /lies on the eigenvalue 4\.4428/,
    );
  });

  test('exactly on a discrete eigenvalue is refused too', async () => {
    const graph = helmholtzGraph(at(2 * Math.SQRT2 * 32 * Math.sin(Math.PI / 64), 32, {}), ['waveholtz']);
    expect(await complaintOf(graph)).toMatch(/lies on (an|the) eigenvalue/);
  });

  test('within the error of the grid from an eigenvalue is warned of', async () => {
    const { status, diagnostics } = await runGraph(
      helmholtzGraph(at(Math.PI * Math.SQRT2, 32, {}), ['steady']),
    );
    expect([status, diagnostics[0].message]).toEqual([
      'completed',
      expect.stringMatching(/not to be trusted/),
    ]);
  });

  test('with too few points a wavelength is warned of before the run', () => {
    expect(findings(helmholtzGraph(at(40), ['waveholtz']))[0].message).toMatch(
      /5 points a wavelength.*order 4 needs 14/,
    );
    expect(findings(helmholtzGraph(at(10), ['waveholtz']))).toEqual([]);
  });

  test.each(['implicit', 'explicit'])(
    'with boundary data and hard walls is solved by %s WaveHoltz',
    async (stepping) => {
      const problem = {
        grid: cylinderInBox(48, HARD_SIDES),
        model: ['helmholtz', { omega: 2.2 }],
        conditions: [...MIXED, exact('sin(2*x + 0.3)*cos(1.5*y)')],
      };
      const direct = await errorsOf({ ...problem, stepper: ['steady'] });
      expect(direct.u).toBeLessThan(1e-3);
      expect(
        (await errorsOf({ ...problem, stepper: ['waveholtz', { stepping, tolerance: 1e-11 }] })).u,
      ).toBeCloseTo(direct.u, 8);
    },
  );
});

test.each([
  [['wave'], ['adams'], /cannot solve a wave.*Modified-equation/],
  [['helmholtz', { omega: 1 }], ['bdf'], /cannot solve a Helmholtz problem.*WaveHoltz/],
  [['wave', { order: 3 }], ['implicit-wave'], /no scheme of order 3/],
  [['wave', { speed: 'x - x' }], ['implicit-wave'], /coefficient of the Laplacian is 0|out of range/],
  [['advection-diffusion', { diffusivity: 'x - 0.5' }], ['bdf'], /is -0.5 at \(0, 0\)/],
  [['advection-diffusion', { diffusivity: 't' }], ['bdf'], /depends on t/],
])('%j under %j is refused', async (model, stepper, message) => {
  expect(
    await complaintOf(scalarGraph({ grid: unitSquare(10), model, conditions: [['fixed-value']], stepper })),
  ).toMatch(message);
});
