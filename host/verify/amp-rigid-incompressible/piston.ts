import { forEachPoint } from '../../../engine/field/region.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import type { IncompressibleFlow } from '../../../engine/physics/incompressible/flow.ts';
import { below, between, type Check, happens, type VerificationCase, withinPercent } from '../case.ts';
import { component, type Parameters } from '../grids.ts';
import { blowsUp, bodiesGraph, followBodies } from '../rigid-graph.ts';
import { type PatchRecipe, tank } from '../rigid-grids.ts';
import { PAPER } from './paper.ts';

const END_TIME = 0.8;
const NAMES = ['p', 'position', 'velocity', 'acceleration'];
const TABLE: [density: number, cells: number, errors: number[]][] = [
  [10, 40, [8.1e-4, 5.6e-4, 4.2e-4, 4.5e-4]],
  [1, 40, [3.5e-3, 5.8e-4, 6.9e-4, 2.0e-3]],
  [0.001, 10, [9.9e-2, 1.0e-2, 1.6e-2, 5.8e-2]],
  [0.001, 20, [2.4e-2, 2.6e-3, 4.0e-3, 1.4e-2]],
  [0.001, 40, [6.0e-3, 6.4e-4, 9.8e-4, 3.5e-3]],
];

function pistonGraph(
  dimension: number,
  mass: number,
  cells: number,
  coupler: Parameters = {},
): GraphDocument {
  const point = (x: number, across: number): number[] => [x, across, across].slice(0, dimension);
  const sides = { bottom: 'side', top: 'side', ...(dimension === 3 && { back: 'side', front: 'side' }) };
  const patches: PatchRecipe = (graph) => {
    const shape = { lower: point(0, 0), upper: point(0.5, 1), left: 'wall', right: 'overlap', ...sides };
    const box = component(
      graph,
      graph.add(dimension === 3 ? 'geometry.box' : 'geometry.rectangle', shape),
      point(cells / 2, cells),
      1,
    );
    if (dimension === 2) return [box];
    const faces = { inner: 'overlap', outer: 'overlap', back: 'wall', front: 'overlap' };
    const ring = {
      centre: [0.2, 0.5, 0.5],
      axis: [1, 0, 0],
      length: 0.4,
      innerRadius: 0.2,
      outerRadius: 0.4,
      ...faces,
    };
    return [
      box,
      component(
        graph,
        graph.add('geometry.cylinder', ring),
        [2 * cells, Math.max(4, cells / 5), 0.4 * cells],
        2,
      ),
    ];
  };
  const velocity = point(Math.PI / 2, 0);
  return bodiesGraph({
    background: tank(point(-0.7, 0), point(1.5, 1), 1 / cells, {
      left: 'overlap',
      right: 'outlet',
      ...sides,
    }),
    bodies: [
      {
        patches,
        parameters: { massFrom: 'given', mass, velocity, constraint: 'line', direction: point(1, 0) },
      },
    ],
    conditions: [
      ['physics.wall', {}],
      ['physics.slip', { boundaries: ['side'] }],
      ['physics.outflow', { pressure: `(${mass} + 1.5 - sin(2*pi*t)/4)*pi^2*sin(2*pi*t)` }],
      ['physics.initial-flow', { velocity }],
    ],
    flow: { viscosity: 0.1 },
    coupler,
    stepper: { endTime: END_TIME, step: 'fixed', stepSize: 0.4 / cells },
  });
}

function errors(dimension: number, mass: number, cells: number): number[] {
  const { model, paths } = followBodies(pistonGraph(dimension, mass, cells));
  const [first, last] = [paths[0][0], paths[0][paths[0].length - 1]];
  const phase = 2 * Math.PI * END_TIME;
  const exact = [Math.sin(phase) / 4, (Math.PI / 2) * Math.cos(phase), -(Math.PI ** 2) * Math.sin(phase)];
  const { space, pressure } = model as IncompressibleFlow;
  let worst = 0;
  forEachPoint(space.interior(), (index, patch) => {
    const [x] = space.positionOf(patch, index - patch.offset);
    worst = Math.max(worst, Math.abs(pressure.data[index] + (mass + x - exact[0]) * exact[2]));
  });
  const computed = [last.travel[0] - first.travel[0], last.velocity[0], last.acceleration[0]];
  return [worst, ...computed.map((value, n) => Math.abs(value - exact[n]))];
}

function againstTable(dimension: number, rows: typeof TABLE): Check[] {
  const runs = rows.map(([mass, cells]) => errors(dimension, mass, cells));
  const [coarse, fine] = runs.slice(-2);
  return [
    ...rows.flatMap(([mass, cells, published], row) =>
      NAMES.map((name, n) => ({
        name: `${name}-${mass}-${cells}`,
        measured: runs[row][n],
        mark: withinPercent(20, published[n]),
      })),
    ),
    ...NAMES.map((name, n) => ({
      name: `${name}-ratio`,
      measured: coarse[n] / fine[n],
      mark: between(3.7, 4.4),
    })),
  ];
}

const source = `${PAPER}, Table 1`;

export const pistonCases: VerificationCase[] = [
  {
    name: '3-piston',
    tier: 'quick',
    source,
    run: async () => [
      ...againstTable(2, TABLE),
      ...[1e-7, 1e7].map((mass) => ({
        name: `position-${mass}`,
        measured: errors(2, mass, 40)[1],
        mark: below(1e-3),
      })),
      {
        name: 'control-traditional',
        measured: blowsUp(pistonGraph(2, 1, 40, { coupling: 'traditional' }), 1e3),
        mark: happens('a blow-up'),
      },
    ],
  },
  { name: '3-piston-3d', tier: 'medium', source, run: async () => againstTable(3, TABLE.slice(3)) },
];
