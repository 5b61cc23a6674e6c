import type { GasModel } from '../../../engine/physics/gas/gas-model.ts';
import type { RigidBody } from '../../../engine/physics/rigid/rigid-body.ts';
import {
  atLeast,
  below,
  type Check,
  happens,
  type VerificationCase,
  within,
  withinPercent,
} from '../case.ts';
import { valueAt } from '../fields.ts';
import { type GasProblem, gasGraph } from '../gas-graph.ts';
import { component, type GridRecipe, overset, type Parameters } from '../grids.ts';
import { largest, mean } from '../numbers.ts';
import { type BodyPath, type BodyState, blowsUp, followBodies } from '../rigid-graph.ts';
import { tank } from '../rigid-grids.ts';
import { simulate } from '../run-graph.ts';
import { PAPER } from './paper.ts';

/** Where x, y and the spin lie in a screw. */
const PLANAR = { x: 0, y: 1, spin: 5 };

function ellipseIn(
  spacing: number,
  body: Parameters,
  faces: Parameters,
  { radii = [0.7, 0.35], angle = 45, ratio = 1 } = {},
): GridRecipe {
  return (graph) => {
    const curve = graph.add('geometry.ellipse', { radii, boundary: 'body' });
    const strip = graph.add('geometry.offset', { distance: 7 * spacing }, { inputs: { shape: curve } });
    const clustered =
      ratio > 1 ? graph.add('geometry.stretch', { ratio }, { inputs: { mapping: strip } }) : strip;
    const mapping = graph.add('geometry.transform', { angle }, { inputs: { mapping: clustered } });
    const grids = component(graph, mapping, [Math.round(4 / spacing), 8], 1);
    const carried = graph.add(
      'physics.rigid-body',
      { boundaries: ['body'], massFrom: 'given', ...body },
      { id: 'body', inputs: { grids } },
    );
    return overset(graph, [...tank([-2, -2], [2, 2], spacing, faces)(graph), carried]);
  };
}

function diagonalOf(grid: GridRecipe): number[] {
  const problem: GasProblem = {
    grid,
    conditions: [['gas-wall', { boundaries: ['wall', 'body'] }]],
    coupler: {},
    stepper: { endTime: 1 },
  };
  const [body] = simulate(gasGraph(problem)).models[0].bodies as RigidBody[];
  return body.surface.tensor('normal', () => 1).map((row, n) => row[n]);
}

const ellipsoid: GridRecipe = (graph) => {
  const mapping = graph.add('geometry.ellipsoid', {
    radii: [1, 2, 3],
    thickness: 0.5,
    inner: 'body',
    outer: 'wall',
  });
  const grids = graph.add('grid.component', { spacing: 0.13 }, { inputs: { mapping } });
  return overset(graph, [
    graph.add('physics.rigid-body', { boundaries: ['body'] }, { id: 'body', inputs: { grids } }),
  ]);
};

export const addedMass: VerificationCase = {
  name: '1-added-mass-matrices',
  tier: 'quick',
  source: `${PAPER}, appendix B`,
  async run() {
    const flat = diagonalOf(ellipseIn(1 / 60, {}, {}, { radii: [1, 0.5], angle: 0 }));
    const solid = diagonalOf(ellipsoid);
    return [
      ...Object.entries(PLANAR).map(([name, n], entry) => ({
        name: `ellipse-${name}`,
        measured: flat[n],
        mark: withinPercent(0.2, [1.26061, 3.58361, 0.58075][entry]),
      })),
      ...[32.307, 11.023, 5.552, 6.84, 53.511, 15.963].map((expected, n) => ({
        name: `ellipsoid-${n + 1}`,
        measured: solid[n],
        mark: withinPercent(0.2, expected),
      })),
    ];
  },
};

function ramp(time: string): string {
  const t = `min(1, max(0, ${time}))`;
  return `${t}^4*(35 - 84*${t} + 70*${t}^2 - 20*${t}^3)`;
}

function pushed(spacing: number, change: Partial<GasProblem> = {}): GasProblem {
  const body = { mass: 1e-3, moments: [1e-3, 1e-3, 1e-3], force: [`${ramp('2*t')} - ${ramp('2*t - 1')}`, 0] };
  return {
    // The paper clusters the lines slightly at the wall, and does not say by how much.
    grid: ellipseIn(spacing, body, { left: 'inlet', right: 'outlet' }, { ratio: 1.5 }),
    conditions: [
      ['gas-wall', { boundaries: ['wall', 'body'] }],
      ['gas-inflow'],
      ['gas-outflow'],
      ['initial-gas', { density: 1 / 1.4 }],
    ],
    coupler: {},
    stepper: { endTime: 1 },
    ...change,
  };
}

function pathOf(problem: GasProblem): BodyPath {
  return followBodies(gasGraph(problem)).paths[0];
}

function stateAt(path: BodyPath, time: number): BodyState {
  return path.reduce((best, state) =>
    Math.abs(state.time - time) < Math.abs(best.time - time) ? state : best,
  );
}

function upAndRight({ velocity }: BodyState): Check[] {
  return Object.entries(PLANAR).map(([name, n]) => ({
    name: `early-${name}`,
    measured: velocity[n],
    mark: atLeast(1e-4),
  }));
}

const pushedEllipse: VerificationCase = {
  name: '5-pushed-ellipse',
  tier: 'medium',
  source: `${PAPER}, section 8.2`,
  async run() {
    const traditional = { coupling: 'traditional' };
    const path = pathOf(pushed(1 / 20));
    const slow = pathOf(pushed(1 / 20, { coupler: traditional, stepper: { endTime: 1, safety: 0.01 } }));
    const gap = (n: number): number =>
      Math.max(...path.map(({ time, velocity }) => Math.abs(velocity[n] - stateAt(slow, time).velocity[n]))) /
      Math.max(...slow.map(({ velocity }) => Math.abs(velocity[n])));
    return [
      ...upAndRight(stateAt(path, 0.4)),
      ...Object.entries(PLANAR).map(([name, n]) => ({
        name: `percent-from-traditional-${name}`,
        measured: 100 * gap(n),
        mark: below(3),
      })),
      {
        name: 'control-traditional',
        measured: blowsUp(gasGraph(pushed(1 / 20, { coupler: traditional })), 1e3),
        mark: happens('a blow-up'),
      },
    ];
  },
};

/** The rate at which the pressures on three grids draw together, over a lattice of places in the gas. */
function selfConvergence(change: Partial<GasProblem>, norm: (gaps: number[]) => number): number {
  const lattice = Array.from({ length: 81 ** 2 }, (_, n) => [(n % 81) / 20 - 2, Math.floor(n / 81) / 20 - 2]);
  const pressures = [40, 80, 160].map((cells) => {
    const { space, fields } = followBodies(gasGraph(pushed(1 / cells, change))).model as GasModel;
    return lattice.map((position) => valueAt(space, fields.pressure, position) ?? Number.NaN);
  });
  const [coarse, fine] = [0, 1].map((n) =>
    norm(
      pressures[n].map((value, place) => Math.abs(value - pressures[n + 1][place])).filter(Number.isFinite),
    ),
  );
  return Math.log2(coarse / fine);
}

const pushedRates: VerificationCase = {
  name: '5-pushed-ellipse-rates',
  tier: 'long',
  source: `${PAPER}, Figs. 12 and 13`,
  run: async () => [
    {
      name: 'smooth-maximum-norm',
      measured: selfConvergence({ gas: { slopes: 'average' }, stepper: { endTime: 0.4 } }, largest),
      mark: atLeast(1.7),
      published: 1.87,
    },
    {
      name: 'shocked-mean-norm',
      measured: selfConvergence({}, mean),
      mark: atLeast(0.85),
      published: 1.1,
    },
  ],
};

export function shocked(spacing: number, refinement?: Parameters): GasProblem {
  return {
    grid: ellipseIn(
      spacing,
      { mass: 0, moments: [0, 0, 0] },
      { left: 'inlet', right: 'outlet', bottom: 'outlet', top: 'outlet' },
    ),
    refinement,
    conditions: [
      ['gas-wall', { boundaries: ['body'] }],
      ['gas-inflow'],
      ['gas-outflow'],
      ['initial-gas', { pressure: 1 / 1.4 }],
      ['shock', { mach: 2, position: [-1, 0] }],
    ],
    coupler: {},
    stepper: { endTime: 1 },
  };
}

function percentApart(coarse: BodyPath, fine: BodyPath): number {
  const [a, b] = [coarse, fine].map((path) => stateAt(path, 1).travel);
  return (100 * Math.hypot(a[0] - b[0], a[1] - b[1])) / Math.hypot(b[0], b[1]);
}

const shockedEllipse: VerificationCase = {
  name: '6-shocked-ellipse',
  tier: 'medium',
  source: `${PAPER}, section 8.3`,
  async run() {
    const path = pathOf(shocked(1 / 40));
    const spins = path.map(({ velocity }) => velocity[PLANAR.spin]);
    const peak = Math.max(...spins);
    const [late, last] = [0.9, 1].map((time) => stateAt(path, time).velocity[PLANAR.spin]);
    return [
      {
        name: 'impact-time',
        measured: path.find(({ velocity }) => velocity[0] > 0.05)?.time ?? Number.NaN,
        mark: within(0.0125, 0.223),
      },
      ...upAndRight(stateAt(path, 0.35)),
      { name: 'final-spin', measured: last, mark: atLeast(0) },
      { name: 'final-spin-over-peak', measured: last / peak, mark: below(0.9) },
      { name: 'late-change-over-peak', measured: Math.abs(last - late) / peak, mark: below(0.1) },
    ];
  },
};

const shockedFiner: VerificationCase = {
  name: '6-shocked-ellipse-finer',
  tier: 'long',
  source: `${PAPER}, section 8.3`,
  async run() {
    const fine = pathOf(shocked(1 / 80));
    return [
      { name: 'percent-apart', measured: percentApart(pathOf(shocked(1 / 40)), fine), mark: below(3) },
      {
        name: 'refined-percent-apart',
        measured: percentApart(pathOf(shocked(1 / 40, { ratio: 2 })), fine),
        mark: below(3),
      },
    ];
  },
};

export const ellipseCases = [pushedEllipse, pushedRates, shockedEllipse, shockedFiner];
