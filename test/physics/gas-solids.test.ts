import { describe, expect, test } from 'vitest';
import { diskInGas, PUBLISHED_DISK } from '../../host/verify/amp-compressible-nonlinear-solid/disk.ts';
import { fitted } from '../../host/verify/amp-compressible-nonlinear-solid/fitted-grids.ts';
import { advanced, coupledGraph, WET } from '../../host/verify/amp-compressible-nonlinear-solid/graph.ts';
import { slab } from '../../host/verify/amp-compressible-nonlinear-solid/identities.ts';
import { piston } from '../../host/verify/amp-compressible-nonlinear-solid/piston.ts';
import { RadialDisk } from '../../host/verify/amp-compressible-nonlinear-solid/radial-disk.ts';
import { component, overset, rectangle, sides } from '../../host/verify/grids.ts';
import { Recording } from '../../host/verify/recording.ts';
import { complaintOf, measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { largestOf } from '../../host/verify/solid/run.ts';
import { example, findings, withParameters } from './support.ts';

const GAS_IMPEDANCE = Math.sqrt(1.4);
const RISE = 1e-3;
const medium = (grid, name, material) => ({
  grid,
  material,
  model: {},
  conditions: [['traction', { boundaries: [name, 'free'] }]],
});
/** Of this impedance over the gas's, with pressure waves of unit speed. */
const materialOf = (ratio) => ({
  density: ratio * GAS_IMPEDANCE,
  lambda: (ratio * GAS_IMPEDANCE) / 3,
  mu: (ratio * GAS_IMPEDANCE) / 3,
});

/** The gas on [0, 1] starts a little above the ambient pressure, and pushes on a slab to its left. */
function pushedSlab(ratio, coupler = {}) {
  return {
    gas: {
      grid: slab(0, 1, 20, { left: 'interface', right: 'wall' }),
      conditions: [
        ['gas-wall', { boundaries: ['interface', 'wall'] }],
        ['initial-gas', { pressure: 1 + RISE }],
      ],
    },
    solids: [medium(slab(-1, 0, 20, { left: 'free', right: 'interface' }), 'interface', materialOf(ratio))],
    coupler,
    stepper: { endTime: 0.5 },
    outputs: { face: ['solid-motion', { follow: 'point', position: [0, 0.1] }] },
  };
}

/** The speed of a face, over that of the acoustic Riemann problem. */
function speedOverExact(recording, output, ratio) {
  const speed = (recording.at(0.5, output, 'x') - recording.at(0.25, output, 'x')) / 0.25;
  return speed / (RISE / (GAS_IMPEDANCE * (1 + ratio)));
}
const record = (problem) => Recording.ofGraph(coupledGraph(problem), 'face');

describe('a slab that a gas pushes', () => {
  test.each([
    ['added-mass', 1e-4, {}],
    ['added-mass', 100, {}],
    ['traditional', 10, { coupling: 'traditional' }],
    ['sub-iterated', 0.05, { coupling: 'traditional', subIterations: 200, relaxation: 0.03 }],
  ])(
    'moves as acoustics says under the %s coupling, at an impedance ratio of %f',
    async (_, ratio, coupler) => {
      expect(speedOverExact(await record(pushedSlab(ratio, coupler)), 'face', ratio)).toBeCloseTo(-1, 1.5);
    },
  );

  test('stops the traditional coupling if it is light', async () => {
    const complaint = await complaintOf(coupledGraph(pushedSlab(0.05, { coupling: 'traditional' })));
    expect(complaint).toMatch(/t = 0\.\d+/);
  });

  test('may have a second one of another material across from it', async () => {
    const problem = pushedSlab(0.1, { boundaries: ['interface', 'far'] });
    problem.gas.grid = slab(0, 2, 40, { left: 'interface', right: 'far' });
    problem.gas.conditions[0] = ['gas-wall', { boundaries: ['interface', 'far'] }];
    problem.solids.push(medium(slab(2, 3, 20, { left: 'far', right: 'free' }), 'far', materialOf(3)));
    problem.outputs.far = ['solid-motion', { follow: 'point', position: [2, 0.1], solid: 2 }];
    const recording = await record(problem);
    expect(speedOverExact(recording, 'face', 0.1)).toBeCloseTo(-1, 1.5);
    expect(speedOverExact(recording, 'far', 3)).toBeCloseTo(1, 1.5);
  });

  test('may have its face on two grids, with other spacings than the gas', async () => {
    const problem = pushedSlab(0.1);
    const flanks = { bottom: 'side', top: 'side' };
    const piece = (graph, from, to, faces, cells) =>
      component(
        graph,
        rectangle(graph, [-1, from], [0, to], { left: 'free', right: 'interface', ...flanks, ...faces }),
        cells,
      );
    problem.gas.grid = (graph) =>
      overset(graph, [component(graph, rectangle(graph, [0, 0], [1, 1], { left: 'interface' }), [20, 13])]);
    problem.solids[0].grid = (graph) =>
      overset(graph, [
        piece(graph, 0, 0.7, { top: 'overlap' }, [20, 14]),
        piece(graph, 0.3, 1, { bottom: 'overlap' }, [23, 16]),
      ]);
    problem.solids[0].conditions.push(['sliding-support', { boundaries: ['side'] }]);
    problem.outputs.face[1].position = [0, 0.5];
    expect(speedOverExact(await record(problem), 'face', 0.1)).toBeCloseTo(-1, 1.5);
  });
});

test('the manufactured piston converges in gas and solid', () => {
  const [coarse, fine] = [2, 4].map((j) => {
    const simulation = advanced({ ...piston(j), stepper: { endTime: 0.15 } });
    return [/^density$/, /^[uv]$/, /^velocity/, /^piola/].map((fields) => largestOf(simulation, fields)());
  });
  expect(Math.min(...coarse.map((error, n) => Math.log2(error / fine[n])))).toBeGreaterThan(1.7);
});

test('a uniform stream stays uniform on a strip that bends', () => {
  const problem = piston(2);
  problem.gas.conditions[3] = ['manufactured-gas', { density: 1, velocity: [0.3, 0.2], pressure: 1 }];
  problem.solids[0].conditions[3] = ['exact-motion', { displacement: [0, 0] }];
  problem.coupler = { wallMotion: ['0.05*sin(5*t)*cos(2*pi*y)', '0.02*t*sin(2*pi*y)'] };
  expect(largestOf(advanced(problem, 15), /^(density|u|v|p)$/)()).toBeLessThan(1e-12);
});

test('a solid that runs into a wall stops the run with the time and place, and keeps its frames', async () => {
  const curve = (graph) => graph.add('geometry.ellipse', { radii: [0.5, 0.5], boundary: 'interface' });
  const round = (fitting) => fitted({ curve, length: Math.PI }, { spacing: 0.06, layers: 5, ...fitting });
  const inside = round({
    lower: [-0.5, -0.5],
    upper: [0.5, 0.5],
    faces: sides('overlap'),
    strip: { side: 'right' },
  });
  const disk = medium(inside, 'interface', { density: 100, lambda: 100, mu: 100 });
  disk.conditions = [
    ['traction', WET],
    ['initial-motion', { displacement: [0, 0], velocity: [0.5, 0] }],
  ];
  const graph = coupledGraph({
    gas: {
      grid: round({ lower: [-1.2, -1.2], upper: [0.9, 1.2], faces: {} }),
      conditions: [['gas-wall', { boundaries: ['interface', 'wall'] }]],
    },
    solids: [disk],
    stepper: { endTime: 1 },
    outputs: { frames: ['frames', { count: 10 }] },
  });
  const frames = [];
  const { status, time, diagnostics } = await runGraph(graph, {
    onEvent: (event) => event.type === 'frame' && frames.push(event.frame),
  });
  expect(status).toBe('failed');
  expect(diagnostics[0].message).toMatch(/^At t = 0\.\d+: .* comes too close/);
  expect(diagnostics[0].position[0]).toBeGreaterThan(0.5 + 0.45 * time);
  expect(frames.at(-1).time).toBeGreaterThan(time - 0.1);
});

test('twisted-disk turns its rim as the radial solution does', async () => {
  const [lambda, delta, spin, endTime] = [3, 0.02, 0.8, 0.9];
  const reference = new RadialDisk({ lambda, delta, spin, law: 'neo-hookean' }, 200).advanceTo(endTime);
  const [x, y] = reference.solidAt(1).displacement;
  const overrides = { lambda, densityRatio: delta, spin, endTime, resolution: 0.5 };
  const { rimAngle } = await measureGraph(withParameters(example('twisted-disk'), 'frames', { count: 1 }), {
    overrides,
  });
  expect(rimAngle / Math.atan2(y, 1 + x)).toBeCloseTo(1, 2.3);
});

describe('the coupler refuses', () => {
  const changed = (change) => {
    const problem = pushedSlab(1);
    change(problem);
    return coupledGraph(problem);
  };

  test.each([
    [/No solid has a boundary “wall”/, (problem) => Object.assign(problem.coupler, { boundaries: ['wall'] })],
    [/Several solids have a boundary “interface”/, (problem) => problem.solids.push(problem.solids[0])],
    [
      /The gas has the wrong condition on the interface/,
      (problem) => problem.gas.conditions.splice(0, 1, ['gas-outflow', WET], ['gas-wall']),
    ],
    [
      /The solid has the wrong condition on the interface/,
      ({ solids }) =>
        solids[0].conditions.splice(0, 1, ['displacement', { boundaries: ['interface', 'free'] }]),
    ],
    [
      /does not touch the gas/,
      (problem) => problem.solids.push(medium(slab(2, 3, 20, { left: 'far', right: 'free' }), 'far', {})),
    ],
    [
      /Only one of the gas and this solid is manufactured/,
      ({ solids }) => solids[0].conditions.push(['exact-motion']),
    ],
    [/There is no solid 2/, ({ outputs }) => Object.assign(outputs.face[1], { solid: 2 })],
  ])('%s', (message, change) => {
    expect(
      findings(changed(change))
        .map((finding) => finding.message)
        .join(),
    ).toMatch(message);
  });

  test('a solid for small motions', () => {
    const graph = coupledGraph(diskInGas(2, PUBLISHED_DISK));
    Object.assign(
      graph.nodes.find(({ type }) => type === 'physics.nonlinear-elasticity'),
      { type: 'physics.linear-elasticity', parameters: {} },
    );
    expect(findings(graph)).toMatchObject([
      { node: 'coupler', message: expect.stringMatching(/Nonlinear elasticity/) },
    ]);
  });

  test('sides that are drawn apart', async () => {
    const apart = changed(({ solids }) =>
      Object.assign(solids[0], { grid: slab(-1.1, -0.1, 20, { left: 'free', right: 'interface' }) }),
    );
    expect(await complaintOf(apart)).toMatch(/do not meet along “interface”: at \(.*\) they are 0.1 apart/);
  });
});
