import { describe, expect, test } from 'vitest';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { component, overset, rectangle, refined, sides } from '../../host/verify/grids.ts';
import { finalErrors, spectralGraph, worst } from '../../host/verify/ins-spectral-element/problem.ts';
import { wakeGraph } from '../../host/verify/ins-spectral-element/sphere.ts';
import { complaintOf, measureGraph, simulate } from '../../host/verify/run-graph.ts';
import { example, findings, withParameters } from './support.ts';

const square =
  (cells, faces = {}) =>
  (graph) =>
    overset(graph, [component(graph, rectangle(graph, [0, 0], [1, 1], faces), cells)]);

/** Final values as measures: of a field at a position, or of a port of a force node. */
const measuring =
  (probes, forces = {}) =>
  (graph, solution) => {
    for (const [name, [field, ...position]] of Object.entries(probes))
      graph.add(
        'output.statistics',
        { final: name },
        { inputs: { series: graph.add('output.probe', { field, position }, { inputs: { solution } }) } },
      );
    for (const [port, boundaries] of Object.entries(forces)) {
      const node = graph.add('output.force', { boundaries, coefficients: false }, { inputs: { solution } });
      graph.add('output.statistics', { final: port }, { inputs: { series: { node, port } } });
    }
  };

/** A channel between walls at y = 0 and 1, of two blocks that share both walls. */
const channel = (graph) =>
  overset(graph, [
    component(graph, rectangle(graph, [0, 0], [1.3, 1], { left: 'inlet', right: 'overlap' }), [3, 2]),
    component(graph, rectangle(graph, [0.8, 0], [2, 1], { left: 'overlap', right: 'outlet' }), [2, 3]),
  ]);

describe('a spectral-element flow', () => {
  test('gives Poiseuille flow one pressure across two blocks, and the drag of their shared walls', async () => {
    const velocity = ['6*y*(1 - y)', 0];
    const { upstream, downstream, drag } = await measureGraph(
      spectralGraph({
        grid: channel,
        conditions: {
          'physics.inflow': { velocity },
          'physics.initial-flow': { velocity },
          'physics.wall': {},
          'physics.outflow': { pressure: 5 },
        },
        flow: { viscosity: 0.1, density: 2, degree: 5 },
        stepper: { endTime: 0.3 },
        outputs: measuring({ upstream: ['p', 0.2, 0.3], downstream: ['p', 1.9, 0.6] }, { drag: ['wall'] }),
      }),
    );
    expect(upstream).toBeCloseTo(5 + 2.4 * 1.8, 4);
    expect(downstream).toBeCloseTo(5 + 2.4 * 0.1, 4);
    expect(drag).toBeCloseTo(2.4 * 2, 1);
  });

  test('holds a flow rate from rest with the force of Poiseuille flow, counting the overlap once', async () => {
    const ends = { left: 'periodic', right: 'periodic' };
    const { force, peak } = await measureGraph(
      spectralGraph({
        grid: (graph) =>
          overset(graph, [
            component(graph, rectangle(graph, [0, 0], [1, 0.7], { ...ends, top: 'overlap' }), [2, 3]),
            component(graph, rectangle(graph, [0, 0.4], [1, 1], { ...ends, bottom: 'overlap' }), [3, 2]),
          ]),
        conditions: { 'physics.wall': {} },
        flow: { viscosity: 0.2, degree: 5, holdsFlowRate: true, bulkVelocity: [2, 0] },
        stepper: { endTime: 2 },
        outputs: measuring({ force: ['driving_force', 0.5, 0.5], peak: ['u', 0.3, 0.5] }),
      }),
    );
    expect(force / (12 * 0.2 * 2)).toBeCloseTo(1, 2);
    expect(peak / 3).toBeCloseTo(1, 2);
  });

  test('gives the torque of circular Couette flow on curved elements', async () => {
    const { torque } = await measureGraph(
      spectralGraph({
        grid: (graph) =>
          overset(graph, [
            component(
              graph,
              graph.add('geometry.annulus', { innerRadius: 1, outerRadius: 2, outer: 'inlet' }),
              [6, 2],
            ),
          ]),
        conditions: { 'physics.wall': { velocity: ['-y', 'x'] }, 'physics.inflow': { velocity: [0, 0] } },
        flow: { viscosity: 1, degree: 7 },
        stepper: { endTime: 1.5 },
        outputs: measuring({}, { torque: ['wall'] }),
      }),
    );
    expect(torque / ((-16 * Math.PI) / 3)).toBeCloseTo(1, 3);
  });

  test('slides along walls that are not parallel to the axes', () => {
    const { velocity } = finalErrors({
      grid: (graph) => {
        const mapping = rectangle(graph, [0, 0], [1, 1]);
        return overset(graph, [
          component(graph, graph.add('geometry.transform', { angle: 30 }, { inputs: { mapping } }), [2, 2]),
        ]);
      },
      conditions: { 'physics.slip': {}, 'physics.manufactured-flow': {} },
      flow: { degree: 7 },
      stepper: { endTime: 0.05, step: 'fixed', stepSize: 0.005 },
    });
    expect(worst(velocity, 'maximum')).toBeLessThan(1e-6);
  });

  test('takes a manufactured pressure as the pressure itself at any density, as the other schemes do', async () => {
    const { inside } = await measureGraph(
      spectralGraph({
        grid: square([2, 2], { right: 'outlet' }),
        conditions: {
          'physics.wall': {},
          'physics.outflow': {},
          'physics.manufactured-flow': { velocity: ['y^2', 'x'], pressure: 'x*y + x' },
        },
        flow: { degree: 4, density: 3 },
        stepper: { endTime: 0.02, step: 'fixed' },
        outputs: measuring({ inside: ['p', 0.4, 0.3] }),
      }),
    );
    expect(inside).toBeCloseTo(0.4 * 0.3 + 0.4, 5);
  });

  test('averages over time from a given time on', async () => {
    const fields = ['mean_u', 'rms_u', 'covariance_uv'];
    const measures = await measureGraph(
      spectralGraph({
        grid: square([2, 2], sides('periodic')),
        conditions: {
          'physics.manufactured-flow': { velocity: ['3 + 2*sin(2*pi*t)', '-sin(2*pi*t)'], pressure: 0 },
        },
        flow: { degree: 3, averages: true, averageFrom: 0.3 },
        stepper: { endTime: 1.3, step: 'fixed', stepSize: 0.01 },
        outputs: measuring(Object.fromEntries(fields.map((field) => [field, [field, 0.4, 0.4]]))),
      }),
    );
    for (const [n, expected] of [3, Math.SQRT2, -1].entries())
      expect(measures[fields[n]]).toBeCloseTo(expected, 2);
  });

  test('finds lambda2 of a strained vortex in 3D', async () => {
    const { lambda2 } = await measureGraph(
      spectralGraph({
        grid: (graph) => {
          const box = graph.add('geometry.box', {
            lower: [0, 0, 0],
            upper: [1, 1, 1],
            ...sides('wall'),
            back: 'wall',
            front: 'wall',
          });
          return overset(graph, [component(graph, box, [2, 2, 2])]);
        },
        conditions: {
          'physics.wall': {},
          'physics.manufactured-flow': { velocity: ['x - 3*y', '3*x + 2*y', '-3*z'], pressure: 0 },
        },
        flow: { degree: 3 },
        stepper: { endTime: 1e-3, step: 'fixed' },
        outputs: measuring({ lambda2: ['lambda2', 0.3, 0.6, 0.2] }),
      }),
    );
    // In the plane S^2 + Omega^2 is diag(1 - 9, 4 - 9), and along z it is 9.
    expect(lambda2).toBeCloseTo(-5, 4);
  });

  test('resumes to the bit, on another number of threads', async () => {
    const graph = withParameters(example('taylor-vortex-spectral'), 'flow', {
      averages: true,
      holdsFlowRate: true,
      filter: 0.02,
    });
    const overrides = { degree: 5, endTime: 0.3 };
    const checkpoints = [];
    const finish = async (runtime, options) => {
      const { stepper, models, checkpoint } = simulate(graph, overrides, runtime, options);
      while (!stepper.finished) {
        stepper.advance();
        if (stepper.steps === 1) checkpoint();
      }
      const values = [...models[0].state.values()].map(({ data }) => data.join());
      await runtime.close();
      return values;
    };
    const whole = await finish(new Runtime(), {
      onEvent: (event) => event.type === 'checkpoint' && checkpoints.push(event.checkpoint),
    });
    expect(await finish(new Runtime(2), { resume: { checkpoint: checkpoints[0], series: [] } })).toEqual(
      whole,
    );
  });
});

describe('spectral elements refuse', () => {
  const problem = {
    grid: square([2, 2]),
    conditions: { 'physics.wall': {} },
    flow: { degree: 3 },
    stepper: {},
  };
  const moving = (graph) => {
    const grid = component(graph, rectangle(graph, [0, 0], [1, 1]), [2, 2]);
    return overset(graph, [graph.add('grid.rotation', {}, { inputs: { grids: grid } })]);
  };
  const automatic = (graph) =>
    graph.add(
      'grid.automatic',
      {},
      { inputs: { domain: rectangle(graph, [-3, -3], [3, 3]), bodies: graph.add('geometry.circle') } },
    );

  test.each([
    ['a moving grid', { grid: moving }, /stay still/],
    ['a refined grid', { grid: refined(square([2, 2])) }, /cannot be refined/],
    ['the automatic grid', { grid: automatic }, /laid out for differences/],
    ['too long a grid', { grid: square([500, 2]) }, /500 cells along one axis.*takes 400/],
    [
      'a mixing length',
      { conditions: { 'physics.outflow': { boundaries: ['wall'], mixing: 1 } } },
      /mixing length of 0/,
    ],
    ['a flow rate without periodic ends', { flow: { holdsFlowRate: true } }, /not periodic/],
  ])('%s when the graph is compiled', (_, change, reason) => {
    expect(findings(spectralGraph({ ...problem, ...change }))).toMatchObject([
      { severity: 'error', message: expect.stringMatching(reason) },
    ]);
  });

  test.each([
    [
      'an inflow with no way out',
      { grid: square([2, 2], { left: 'inlet' }), conditions: { 'physics.wall': {}, 'physics.inflow': {} } },
      /bring in a net flow/,
    ],
    [
      'an initial flow that is not finite',
      { conditions: { 'physics.wall': {}, 'physics.initial-flow': { velocity: ['1/x', 0] } } },
      /not a finite number/,
    ],
    [
      'a force that stops being finite',
      { flow: { degree: 3, bodyForce: ['sqrt(0.1 - t)', 0] } },
      /stopped being finite/,
    ],
  ])('%s', async (_, change, reason) => {
    expect(await complaintOf(spectralGraph({ ...problem, ...change }))).toMatch(reason);
  });
});

describe('the examples', () => {
  test('taylor-vortex-spectral is right away from its defaults, between the nodes of its frames too, under the general stepper', async () => {
    const graph = example('taylor-vortex-spectral');
    graph.nodes.find(({ id }) => id === 'stepper').type = 'stepper.adams';
    const overrides = {
      viscosity: 0.2,
      driftX: -1.5,
      driftY: 2,
      angle: 70,
      endTime: 0.4,
      probeX: 3,
      probeY: 2.9,
    };
    const exact = (x, y) => -1.5 - Math.exp(-0.16) * Math.cos(x + 0.6) * Math.sin(y - 0.8);
    const events = [];
    const { u } = await measureGraph(graph, { overrides, onEvent: (event) => events.push(event) });
    expect(u).toBeCloseTo(exact(3, 2.9), 4);
    const [{ grid, fields }] = events.findLast(({ type }) => type === 'frame').frame.domains;
    const [{ counts, vertices, mask }] = events.find(({ key }) => key === grid).grid.patches;
    const { values } = fields.find(({ name }) => name === 'u');
    const errors = [...mask.keys()]
      .filter((n) => mask[n])
      .map((n) => Math.abs(values[n] - exact(vertices[3 * n], vertices[3 * n + 1])));
    expect(counts[0]).toBe(8 * 21 + 1);
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(5e-5);
  });

  test('drifting-eddies is right away from its defaults', async () => {
    const overrides = { viscosity: 0.1, driftX: -1, driftY: 1.5, radius: 2.2, endTime: 0.05, degree: 6 };
    expect((await measureGraph(example('drifting-eddies'), { overrides })).error).toBeLessThan(2e-3);
  });

  test('sphere-wake-spectral, coarse and cut short, has roughly the drag of the standard curve', {
    timeout: 120_000,
  }, async () => {
    const { drag } = await measureGraph(example('sphere-wake-spectral'), {
      overrides: { reynolds: 20, degree: 4, resolution: 0.7, endTime: 3 },
    });
    expect(Math.abs(drag / 2.73 - 1)).toBeLessThan(0.1);
  });

  test('the long wake case compiles', () => {
    expect(findings(wakeGraph(), { reynolds: 300, endTime: 250 })).toEqual([]);
  });
});
