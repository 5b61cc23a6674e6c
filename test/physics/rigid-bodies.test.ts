import { expect, test } from 'vitest';
import { bodiesGraph, followBodies } from '../../host/verify/rigid-graph.ts';
import { diskLayers, tank } from '../../host/verify/rigid-grids.ts';
import { complaintOf, measureGraph, simulate } from '../../host/verify/run-graph.ts';
import { example, findings, withParameters } from './support.ts';

const disk = (centre, parameters) => ({ patches: diskLayers(centre, 0.5, 0.04, 0.1), parameters });
const inTank = (bodies, more = {}) =>
  bodiesGraph({
    background: tank([-2.5, -1.5], [2.5, 1.5], 0.1),
    bodies,
    flow: { viscosity: 0.02, tolerance: 1e-5 },
    stepper: { endTime: 1 },
    ...more,
  });
const messages = (graph) =>
  findings(graph)
    .filter(({ node }) => node !== 'stepper.adams')
    .map(({ severity, message }) => `${severity}: ${message}`);

test('disk-in-drum has the added mass of potential flow and the spin of Couette flow, even without mass', async () => {
  const overrides = {
    radius: 0.55,
    bodyDensity: 0,
    viscosity: 0.5,
    force: 0.01,
    torque: 0.3,
    endTime: 1,
    resolution: 0.7,
  };
  const { initialAcceleration, spin } = await measureGraph(example('disk-in-drum'), { overrides });
  const square = 0.55 ** 2;
  expect(initialAcceleration / ((0.01 * (1 - square)) / (Math.PI * square * (1 + square)))).toBeCloseTo(1, 2);
  expect(spin / ((0.3 * (1 - square)) / (4 * Math.PI * 0.5 * square))).toBeCloseTo(1, 2);
});

test('mass and inertia come from the shape, and a hinge moves them to its axis', () => {
  const { models } = simulate(inTank([disk([0.3, 0], { density: 2, constraint: 'hinge', hinge: [0, 0.4] })]));
  const { mass, matrix, centreOfMass } = models[0].bodies[0].properties;
  expect(mass).toBeCloseTo(Math.PI / 2, 6);
  expect(matrix[5][5]).toBeCloseTo((Math.PI / 2) * (0.125 + 0.25), 6);
  expect(centreOfMass[0]).toBeCloseTo(0.3, 6);
});

test('a heavy disk that strikes another hands its speed on, and they keep apart', () => {
  const graph = inTank(
    [disk([-0.8, 0], { density: 200, velocity: [1, 0] }), disk([0.6, 0], { density: 200 })],
    {
      stepper: { endTime: 0.45 },
    },
  );
  const [first, second] = followBodies(graph).paths;
  expect(Math.abs(first.at(-1).velocity[0])).toBeLessThan(0.05);
  expect(second.at(-1).velocity[0]).toBeGreaterThan(0.9);
  expect(Math.min(...first.map(({ travel }, n) => second[n].travel[0] - travel[0]))).toBeGreaterThan(1.1);
});

test('a disk comes to rest above the floor', () => {
  const graph = inTank([disk([0, -0.5], { density: 2, gravity: [0, -3] })], {
    coupler: { restitution: 0 },
    stepper: { endTime: 1.2, largestStep: 0.03 },
  });
  const { travel, velocity } = followBodies(graph).paths[0].at(-1);
  expect(travel[1]).toBeCloseTo(-0.6, 1);
  expect(Math.abs(velocity[1])).toBeLessThan(0.03);
});

test('the traditional coupling warns of a light body, and refuses one without mass', () => {
  const coupled = (density, more = {}) =>
    messages(inTank([disk([0, 0], { density })], { coupler: { coupling: 'traditional', ...more } }));
  expect(coupled(0.5)).toEqual([expect.stringMatching(/^warning: .* is light/)]);
  expect(coupled(0.5, { subIterations: 30, relaxation: 0.2 })).toEqual([]);
  expect(coupled(8)).toEqual([]);
  expect(coupled(0)).toEqual([expect.stringMatching(/^error: .*has none/)]);
});

test('the traditional coupling judges a body that only turns by its moment of inertia', () => {
  const turning = (mass, moment) => {
    const body = { massFrom: 'given', mass, moments: [0, 0, moment], constraint: 'no-translation' };
    return messages(inTank([disk([0, 0], body)], { coupler: { coupling: 'traditional' } }));
  };
  expect(turning(0, 1)).toEqual([]);
  expect(turning(10, 0)).toEqual([expect.stringMatching(/^error: .*has none/)]);
});

test('bodies that start within each other are refused', async () => {
  expect(await complaintOf(inTank([disk([-0.4, 0], {}), disk([0.4, 0], {})]))).toMatch(/runs into/);
});

test.each([
  ['flow', { order: 4 }, /second order/],
  ['stepper', { scheme: 'imex4' }, /semi-implicit/],
  ['body', { boundaries: ['dsk'] }, /“disk”/],
  ['body', { copies: 2 }, /cannot be shared/],
])('%s with %o is refused', (node, values, message) => {
  expect(messages(withParameters(example('disk-in-drum'), node, values))[0]).toMatch(message);
});
