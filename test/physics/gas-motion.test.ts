import { expect, test } from 'vitest';
import { piston } from '../../host/verify/amp-rigid-compressible/piston.ts';
import { gasGraph, recordGas } from '../../host/verify/gas-graph.ts';
import { component, overset, rectangle } from '../../host/verify/grids.ts';
import { followBodies } from '../../host/verify/rigid-graph.ts';
import { tank } from '../../host/verify/rigid-grids.ts';
import { complaintOf, measureGraph } from '../../host/verify/run-graph.ts';
import { example, findings } from './support.ts';

const OPEN = { left: 'overlap', right: 'overlap', bottom: 'overlap', top: 'overlap' };

test('a uniform stream stays uniform on a grid that tumbles through it', async () => {
  const run = await recordGas({
    grid: (graph) => {
      const grids = component(graph, rectangle(graph, [-0.5, -0.5], [0.5, 0.5], OPEN), [12, 12], 1);
      const moving = graph.add(
        'grid.formula-motion',
        { angle: '200*t^2', displacement: ['t^2', 0] },
        { inputs: { grids } },
      );
      return overset(graph, [...tank([-1.2, -1.2], [1.2, 1.2], 0.1)(graph), moving]);
    },
    conditions: [
      ['gas-inflow', { boundaries: ['wall'] }],
      ['initial-gas', { velocity: [0.5, -1] }],
    ],
    stepper: { endTime: 0.4 },
    outputs: { p: ['error', { field: 'p', against: 'formula', exact: 1 }] },
  });
  expect(Math.max(...run.series('p'))).toBeLessThan(1e-12);
});

test('gas-piston drives the shock that its force can hold', async () => {
  const overrides = { mass: 0, force: 4, resolution: 0.25 };
  const { velocity } = await measureGraph(example('gas-piston'), { overrides });
  expect(velocity).toBeCloseTo(3 / Math.sqrt(7), 2);
});

test('backward Euler for the body is of first order', () => {
  const errorWith = (cells) => {
    const [path] = followBodies(
      gasGraph(piston(cells, { bodyStepping: 'dirk1' }, { mass: 1, force: [1.001, 0] })),
    ).paths;
    return Math.abs(path.at(-1).velocity[0] / ((0.001 / 1.4) * (1 - Math.exp(-1.4))) - 1);
  };
  expect(errorWith(20) / errorWith(40)).toBeCloseTo(2, 0);
});

test('the traditional coupling warns of a light piston', () => {
  const graph = gasGraph({ ...piston(20, { coupling: 'traditional' }), outputs: { frames: ['frames'] } });
  expect(findings(graph).map(({ message }) => message)).toEqual([
    expect.stringMatching(/light for the traditional coupling/),
  ]);
});

test('a massless disk drifts with a shock without spinning, and takes no torque', async () => {
  const disk = (body) =>
    gasGraph({
      grid: (graph) => {
        const grids = component(
          graph,
          graph.add('geometry.annulus', { innerRadius: 0.4, outerRadius: 0.9 }),
          [40, 5],
          1,
        );
        const carried = graph.add(
          'physics.rigid-body',
          { density: 0, ...body },
          { id: 'body', inputs: { grids } },
        );
        return overset(graph, [...tank([-1.4, -1.4], [1.8, 1.4], 0.1, { left: 'inlet' })(graph), carried]);
      },
      conditions: [['gas-wall'], ['gas-inflow'], ['shock', { mach: 1.3, position: [-0.6, 0] }]],
      coupler: {},
      stepper: { endTime: 0.6 },
    });
  const { velocity } = followBodies(disk({})).paths[0].at(-1);
  expect(velocity[0]).toBeGreaterThan(0.3);
  expect(velocity[5]).toBe(0);
  expect(await complaintOf(disk({ torque: [0, 0, 1] }))).toMatch(/has no inertia for/);
});
