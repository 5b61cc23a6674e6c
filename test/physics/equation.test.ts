import { describe, expect, test } from 'vitest';
import { finalField } from '../../host/verify/fields.ts';
import { box, unitSquare } from '../../host/verify/grids.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';
import { cylinderInBox, errorsOf, findings, orderOf } from './support.ts';

const exact = (unknowns, value) => ['exact-solution', { unknowns, value }];
const U = exact('u', '1 + sin(2*x + 0.3)*cos(1.5*y)*cos(2*t + 1)/2');
const V = exact('v', 'cos(x - y + t)');

describe('a typed system converges to its manufactured solution', () => {
  test.each([
    [
      'reaction and diffusion',
      'r = u*v^2 # the reaction\nu_t = 0.2*laplacian(u) - r + 0.1*(1 - u)\r\nv_t = 0.1*laplacian(v) + r',
      'adams',
    ],
    [
      'nonlinear fluxes',
      'du/dt = 0.05*laplacian(u^2) - dx(u*v); ∂v/∂t = 0.1*(dx(u*dx(v)) + v_yy + v_xy/2) - u_y',
      'adams',
    ],
    [
      'a damped wave that heats',
      'u_tt = laplacian(u) - 2*u_t - sin(u) + v_x\nv_t = 0.1*laplacian(v) + u_t^2',
      'adams',
    ],
    [
      'coupled waves',
      'u_tt = laplacian(u) - u*v\nd2v/dt2 = (1 + x^2/4)*laplacian(v) + u',
      'modified-equation',
    ],
  ])('%s', async (_, equations, stepper) => {
    const conditions = [['fixed-value', { unknowns: 'u' }], ['fixed-slope', { unknowns: 'v' }], U, V];
    const errors = (cells) =>
      errorsOf({
        grid: cylinderInBox(cells),
        model: ['equation', { equations }],
        conditions,
        stepper: [stepper, { endTime: 0.4 }],
        errors: ['u', 'v'],
      });
    const [coarse, fine] = [await errors(32), await errors(64)];
    expect(coarse.u / fine.u).toBeGreaterThan(3.2);
    expect(coarse.v / fine.v).toBeGreaterThan(3.2);
  });

  test('at fourth order in space, in 3D', async () => {
    const model = ['equation', { order: 4, equations: 'u_t = 0.1*laplacian(u) - u*dz(u)' }];
    const conditions = [['fixed-value'], exact('', 'sin(2*x + y - 2*z)*(1 + t)')];
    const error = async (cells) =>
      (
        await errorsOf({
          grid: box(cells),
          model,
          conditions,
          stepper: ['adams', { endTime: 0.2, scheme: 'explicit' }],
        })
      ).u;
    expect(await orderOf(8, error)).toBeGreaterThan(3.6);
  });
});

test('the typed wave equation gives what the built-in model does', () => {
  const run = (model) =>
    finalField(
      scalarGraph({
        grid: cylinderInBox(32),
        model,
        conditions: [['fixed-value'], ['initial-value', { rate: 'x' }]],
        stepper: ['modified-equation'],
      }),
    );
  const builtIn = run(['wave', { order: 2, speed: 2 }]);
  const differences = run(['equation', { equations: 'u_tt = 4*laplacian(u)' }]).map(({ value }, n) =>
    Math.abs(value - builtIn[n].value),
  );
  expect(Math.max(...differences)).toBeLessThan(1e-12);
});

function diagnose(equations, conditions = [['fixed-value']], stepper = 'adams') {
  const graph = scalarGraph({
    grid: unitSquare(8),
    model: ['equation', { equations }],
    conditions,
    stepper: [stepper],
  });
  graph.parameters.push({ name: 'rate', value: 2 });
  return findings(graph)[0];
}

test.each([
  ['u_t = laplacain(u)', 'laplacain', /Did you mean “laplacian”/],
  ['u_t = u\nv_t = u*ratee', 'ratee', /Did you mean “rate”/],
  ['u_t = 2u', '2u', /operator is missing/],
  ['u_t = v\n  v_t = (u + 1', '(', /never closed/],
  ['u_t + u = 0', 'u_t + u', /left side/],
  ['u_t laplacian(u)', 'u_t laplacian(u)', /no “=”/],
  ['u_t = 1\nu_tt = 2', 'u_tt', /already/],
  ['rate_t = 1', 'rate_t', /graph parameter/],
  ['u_t = dz(u)', 'dz', /no function “dz”/],
  ['u_t = u_t + 1', 'u_t', /is a left side/],
  ['u_t = -laplacian(laplacian(u))', '-laplacian(laplacian(u))', /third derivative/],
  ['u_t = div(grad(u))', 'div', /Write it out/],
  ['u_t = constructor', 'constructor', /not known/],
])('the mistake in %j is underlined at %j', (equations, underlined, message) => {
  const found = diagnose(equations);
  expect(found).toMatchObject({
    severity: 'error',
    parameter: 'equations',
    message: expect.stringMatching(message),
  });
  expect(equations.slice(found.span.start, found.span.end)).toBe(underlined);
});

test('conditions and steppers that do not fit the system are named', () => {
  const system = 'u_t = v\nv_t = -u';
  expect(diagnose(system, [['fixed-value', { unknowns: 'u' }]]).message).toMatch(/no condition for “v”/);
  expect(diagnose(system, [['fixed-value', { unknowns: 'u, w' }]])).toMatchObject({
    parameter: 'unknowns',
    message: expect.stringMatching(/no unknown “w”/),
  });
  expect(diagnose(system, [['fixed-value'], U]).message).toMatch(/“v” has none/);
  expect(diagnose('u_tt = -u_t', undefined, 'modified-equation').message).toMatch(
    /no rate on any right side/,
  );
});
