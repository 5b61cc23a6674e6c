import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { beamGraph, chamber, followBeam } from '../../host/verify/amp-beam/graph.ts';
import { manufacturedBeam } from '../../host/verify/amp-beam/one-grid.ts';
import { exampleWith } from '../../host/verify/example-graph.ts';
import { overset, unitSquare } from '../../host/verify/grids.ts';
import { complaintOf, measureGraph, runGraph, simulate } from '../../host/verify/run-graph.ts';
import { catalogue } from '../../nodes/index.ts';
import { example, findings, orderOf, withParameters } from './support.ts';

function inVacuum(beam, stepper, output = ['output.error', { field: 'deflection' }], measure = 'final') {
  const graph = new GraphBuilder(catalogue);
  const model = graph.add('physics.beam', beam);
  const solution = graph.add('stepper.one-step', stepper, { inputs: { model } });
  const series = graph.add(output[0], output[1], { inputs: { solution } });
  graph.add('output.statistics', { [measure]: 'value' }, { inputs: { series } });
  return graph.build();
}

describe.each(['hermite', 'differences'])('a beam of %s', (discretisation) => {
  // Each is the lowest bending mode, with its wavenumber.
  test.each([
    ['pinned', 'pinned', Math.PI, 'sin(k*s)'],
    ['sliding', 'sliding', Math.PI, 'cos(k*s)'],
    ['clamped', 'clamped', 4.73004, 'cosh(k*s) - cos(k*s) - 0.982502*(sinh(k*s) - sin(k*s))'],
    ['clamped', 'free', 1.875104, 'cosh(k*s) - cos(k*s) - 0.734096*(sinh(k*s) - sin(k*s))'],
    ['free', 'free', 4.73004, 'cosh(k*s) + cos(k*s) - 0.982502*(sinh(k*s) + sin(k*s))'],
  ])('%s and %s rings at its natural frequency', async (atStart, atEnd, k, mode) => {
    const frequency = k * k * Math.sqrt(2 / 0.5);
    const deflection = mode.replaceAll('k', String(k));
    const beam = { discretisation, atStart, atEnd, deflection, mass: 0.5, stiffness: 2, elements: 40 };
    const stepper = { endTime: 10 / frequency, step: 'fixed', stepSize: 0.03 / frequency };
    const probe = ['output.probe', { field: 'deflection', position: [0.4, 0] }];
    const { value } = await measureGraph(inVacuum(beam, stepper, probe, 'angularFrequency'));
    expect(Math.abs(value / frequency - 1)).toBeLessThan(discretisation === 'hermite' ? 2e-4 : 5e-3);
  });

  test.each(['newmark', 'leapfrog'])('converges under %s with every term, aslant', async (stepping) => {
    const terms = {
      mass: '1 + s/2',
      spring: 2,
      tension: 1,
      stiffness: 1e-4,
      damping: 0.3,
      tensionDamping: 0.01,
    };
    const line = { start: [1, 1], end: [1.6, 1.8], atStart: 'pinned', atEnd: 'pinned' };
    const beam = {
      ...terms,
      ...line,
      discretisation,
      stepping,
      manufactured: true,
      deflection: 'sin(2*pi*s)*cos(1 + 3*t)',
    };
    const error = async (elements) => {
      const stepper = { endTime: 0.4, step: 'fixed', stepSize: 0.02 / elements };
      return (await measureGraph(inVacuum({ ...beam, elements }, stepper))).value;
    };
    expect(await orderOf(8, error)).toBeGreaterThan(discretisation === 'hermite' ? 3.5 : 1.9);
  });

  test('keeps to its automatic step under leapfrog', async () => {
    const beam = {
      discretisation,
      stepping: 'leapfrog',
      tension: 50,
      elements: 6,
      deflection: '0.01*sin(5*pi*s)^2',
    };
    const line = ['output.line', { field: 'deflection', from: [0, 0], to: [1, 0] }];
    const { value } = await measureGraph(inVacuum(beam, { endTime: 0.1 }, line, 'amplitude'));
    expect(value).toBeLessThan(0.03);
  });
});

test.each([
  { mass: 0.005, tension: 0, stiffness: 0.2, depthAbove: 1.2, depthBelow: 0.3 },
  { mass: 3, tension: 4, stiffness: 0, depthAbove: 0.15, depthBelow: 0.6 },
])('beam-between-fluids has the added mass of both chambers, with a mass of $mass', async (given) => {
  const added =
    (1 / Math.tanh(Math.PI * given.depthAbove) + 1 / Math.tanh(Math.PI * given.depthBelow)) / Math.PI;
  const inviscid = Math.sqrt(
    (given.tension * Math.PI ** 2 + given.stiffness * Math.PI ** 4) / (given.mass + added),
  );
  const graph = withParameters(example('beam-between-fluids'), 'stepper', { endTime: '1.7*period' });
  const { frequency } = await measureGraph(graph, {
    overrides: { ...given, viscosity: 1e-5, resolution: 0.6 },
  });
  expect(Math.abs(frequency / inviscid - 1)).toBeLessThan(0.01);
});

test('a beam that ends on slip walls creeps back smoothly through a viscous fluid on thin cells', () => {
  const given = { mass: 1, tension: 0.1, stiffness: 0, depthAbove: 0.1, depthBelow: 0.3, viscosity: 0.01 };
  const cells = { cells: [8, 28] };
  const graph = exampleWith('beam-between-fluids', given, {
    'above-grid': cells,
    'below-grid': cells,
    flow: { solver: 'direct' },
    stepper: { endTime: 4, step: 'fixed', stepSize: 0.1 },
  });
  const { deflections } = followBeam(graph, 0);
  expect(deflections.slice(1).every((value, n) => value > 0 && value < deflections[n])).toBe(true);
});

test('a rounded tip is drawn beyond a free end, and turns with it', async () => {
  const beam = { atEnd: 'free', end: [0, 1], thickness: 0.2, deflection: '0.25*s^2', roundedTips: true };
  const probe = ['output.probe', { field: 'displacementX', position: [0, 1.08] }];
  const { value } = await measureGraph(inVacuum(beam, { endTime: 1e-3 }, probe, 'initial'));
  expect(value).toBeCloseTo(-0.25 - 0.08 * Math.sin(Math.atan(0.5)), 5);
});

test.each(['acceleration', 'force'])(
  'elements that do not match the fluid converge, predicting the %s',
  async (prediction) => {
    const error = async (cells) => {
      const beam = { discretisation: 'hermite', stepping: 'newmark', elements: 0.7 * cells };
      return (await measureGraph(manufacturedBeam(0.1, cells, { beam, coupler: { prediction } })))
        .deflectionRate;
    };
    expect(await orderOf(10, error)).toBeGreaterThan(1.7);
  },
);

/** A flat piston on a spring, over a column of fluid that is pushed from below. */
function piston({ mass, density = 1, surface = 'wall', pressure = 1, endTime = 0.5, coupler = {}, ...beam }) {
  const names = { left: 'side', right: 'side', far: 'inlet' };
  const layout = { span: [0, 0.5], surface: 0, far: -1, reach: 0.3, spacing: 0.05, names };
  return beamGraph({
    grid: (graph) => overset(graph, chamber(graph, layout)),
    flow: { viscosity: 0.01, density },
    conditions: [
      [surface, { boundaries: ['interface'] }],
      ['slip', { boundaries: ['side'] }],
      ['opening', { pressure }],
    ],
    beam: { end: [0.5, 0], atStart: 'sliding', atEnd: 'sliding', mass, spring: 100, elements: 4, ...beam },
    coupler,
    stepper: { endTime, step: 'fixed', stepSize: 0.01 },
  });
}

test.each([
  ['a wall', { mass: 0.5 }],
  ['a slip wall', { mass: 0.5, surface: 'slip' }],
  ['sub-iterations', { mass: 2, coupler: { coupling: 'traditional', subIterations: 50, relaxation: 0.4 } }],
])('a piston carries a column of dense fluid, with %s', (_, options) => {
  const { deflections } = followBeam(piston({ ...options, density: 3 }), 0);
  const exact = 0.01 * (1 - Math.cos(0.5 * Math.sqrt(100 / (options.mass + 3))));
  expect(Math.abs(deflections.at(-1) / exact - 1)).toBeLessThan(0.01);
});

test('a beam that starts in motion shares its momentum with the fluid', () => {
  const { models } = simulate(piston({ mass: 1, density: 3, deflection: '0.2*t' }));
  expect(models[1].present.velocity[0]).toBeCloseTo(0.2 / (1 + 3), 3);
});

test('a beam that reaches the far wall stops the run with the time and place, and its frames are kept', async () => {
  const graph = beamGraph({
    grid: unitSquare(8, { top: 'interface', left: 'outlet', right: 'outlet' }),
    flow: { viscosity: 0.01 },
    conditions: [
      ['wall', { boundaries: ['wall', 'interface'] }],
      ['outflow', {}],
    ],
    beam: {
      start: [0, 1],
      end: [1, 1],
      atStart: 'sliding',
      atEnd: 'sliding',
      mass: 1e4,
      deflection: '-t',
      elements: 4,
    },
    stepper: { endTime: 2, step: 'fixed', stepSize: 0.03 },
    outputs: (builder, solution) => builder.add('output.frames', { count: 10 }, { inputs: { solution } }),
  });
  const frames = [];
  const { status, diagnostics } = await runGraph(graph, {
    onEvent: ({ frame }) => frame && frames.push(frame),
  });
  expect(status).toBe('failed');
  expect(diagnostics[0].message).toMatch(/^At t = 1\.0\d*: .* at \(/);
  expect(frames.length).toBeGreaterThan(4);
  expect(frames[2].domains[1].fields.find(({ name }) => name === 'displacementY').values[0]).toBeCloseTo(
    -frames[2].time,
    2,
  );
});

test.each([
  [{ beam: { mass: '1 - 2*s' } }, /mass is 0 at s = 0.5/],
  [{ beam: { end: [0, 0] } }, /ends where it starts/],
  [{ beam: { manufactured: true } }, /Only one of the flow and the beam/],
  [{ beam: { start: [1, 0], end: [1, 1] } }, /lies 1.1\d* from the beam's line/],
  [{ beam: { load: '1/t' } }, /load is not finite/],
  [{ coupler: { interface: 'flap' } }, /no boundary .flap./],
  [{ coupler: { interface: 'outlet' } }, /does not stick/],
  [{ stepper: { scheme: 'imex2' } }, /Choose the semi-implicit scheme/],
])('the cantilever with %j is refused', async (nodes, message) => {
  expect(await complaintOf(exampleWith('cantilever', {}, nodes))).toMatch(message);
});

test('the traditional coupling warns of a light beam', () => {
  const messages = (density) =>
    findings(exampleWith('cantilever', { density }, { coupler: { coupling: 'traditional' } })).map(
      ({ message }) => message,
    );
  expect(messages(1)).toEqual([expect.stringMatching(/light for the traditional coupling/)]);
  expect(messages(100)).toEqual([]);
});
