import { expect, test } from 'vitest';
import { circleInChannel, oneRectangle, sphereInBox, unitDisk, unitSquare } from '../../host/verify/grids.ts';
import { TRIGONOMETRIC } from '../../host/verify/ins-split-step/solutions.ts';
import { manufacturedFlowGraph } from '../../host/verify/manufactured-flow.ts';
import { measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { cylinderInBox } from './support.ts';

const EXACT = ['exact-solution', { value: 'sin(2*x + 1)*cos(pi*y*2)' }];
const SIDES = { left: 'side', right: 'side' };
const stretched = circleInChannel({
  lower: [-2, -2],
  upper: [2, 2],
  cells: [77, 91],
  outerRadius: 1,
  ringCells: [101, 23],
  stretching: 30,
});

test.each([
  ['values', cylinderInBox(100), [['fixed-value']], {}],
  ['slopes alone, which is singular', cylinderInBox(100), [['fixed-slope']], {}],
  [
    'a mix with transfer',
    cylinderInBox(100, SIDES),
    [
      ['fixed-slope', { transfer: 50 }],
      ['fixed-value', { boundaries: ['side'] }],
    ],
    {},
  ],
  ['odd counts and thin wall cells', stretched, [['fixed-slope']], {}],
  ['periodic faces', unitSquare(75, { bottom: 'periodic', top: 'periodic' }), [['fixed-slope']], {}],
  [
    'varying coefficients',
    cylinderInBox(100),
    [['fixed-slope']],
    { coefficient: '2 + sin(3*x*y)', screening: '1 + x^2' },
  ],
  ['fourth order', unitDisk(1 / 40), [['fixed-value']], { order: 4 }],
  ['three dimensions', sphereInBox(1.3), [['fixed-slope']], {}],
])('multigrid agrees with the direct solver in few cycles: %s', async (_, grid, conditions, model) => {
  const solve = (solver) =>
    measureGraph(
      scalarGraph({
        grid,
        model: ['poisson', { ...model, solver, tolerance: 1e-10 }],
        conditions: [...conditions, EXACT],
        stepper: ['steady'],
        errors: ['u'],
        reports: ['iterations'],
      }),
    );
  const [direct, multigrid] = [await solve('direct'), await solve('multigrid')];
  expect(multigrid.u).toBeCloseTo(direct.u, 6);
  expect(multigrid.iterations).toBeGreaterThan(2);
  expect(multigrid.iterations).toBeLessThanOrEqual(12);
});

test('multigrid agrees with the direct solver for a viscous flow between slip walls, in thin cells', async () => {
  const solve = (solver) =>
    measureGraph(
      manufacturedFlowGraph({
        grid: oneRectangle([0, 0], [1, 0.02], [48, 96], { left: 'inlet', right: 'inlet' }),
        solution: TRIGONOMETRIC,
        boundaries: { 'physics.inflow': {}, 'physics.slip': { boundaries: ['wall'] } },
        flow: { viscosity: 0.1, solver },
        stepper: { endTime: 0.003, scheme: 'semi-implicit', step: 'fixed', stepSize: 0.001 },
      }),
    );
  expect((await solve('multigrid')).u).toBeCloseTo((await solve('direct')).u, 5);
});

test('a source that sealed walls cannot balance is warned of', async () => {
  const graph = scalarGraph({
    grid: unitSquare(12),
    model: ['poisson'],
    conditions: [['fixed-slope']],
    stepper: ['steady'],
  });
  expect((await runGraph(graph)).diagnostics[0].message).toMatch(
    /do not balance.*source that is 1 different/,
  );
});
