// A beam without thickness on top of a single grid.
import type { GraphDocument } from '../../../engine/graph/document.ts';
import {
  atLeast,
  below,
  type Check,
  happens,
  inTurn,
  rateOf,
  type VerificationCase,
  withinFactor,
} from '../case.ts';
import { type Parameters, unitSquare } from '../grids.ts';
import { addErrorMeasure, addOutput, addStatistics } from '../parts.ts';
import { measureGraph } from '../run-graph.ts';
import { type BeamInFluid, beamGraph, blowsUp, PAPER } from './graph.ts';

/** The paper's finite differences and explicit stepping. */
const LID = {
  start: [0, 1],
  end: [1, 1],
  atStart: 'pinned',
  atEnd: 'pinned',
  discretisation: 'differences',
  stepping: 'leapfrog',
};
const FIELDS = ['p', 'u', 'v', 'deflection', 'deflectionRate'];
const CELLS = [20, 40, 80];
const FINE_CELLS = [80, 160];
const VISCOSITY = 0.05;
/** The paper's pressure equation (33), without damping, and its wall condition (20), with the Laplacian of the velocity. */
const AS_PUBLISHED = {
  pressureCondition: 'div-grad',
  wallSource: 'differences',
  divergenceDamping: 0,
  advectiveDamping: 0,
};
/** By mass, the errors on the finest grid. */
const PUBLISHED = new Map([
  [1e-3, [1.12e-3, 4.7e-4, 3.55e-4, 1.54e-5, 3.29e-4]],
  [1, [1.67e-3, 3.95e-4, 3.87e-4, 5.1e-6, 1.15e-4]],
  [1e3, [2.31e-3, 3.9e-4, 4.54e-4, 1.63e-6, 4.75e-5]],
]);

function wave(variable: string): string {
  return `sin(2*pi*${variable})*sin(2*pi*t)/(4*pi)`;
}

interface Variant extends Partial<Pick<BeamInFluid, 'flow' | 'beam' | 'coupler'>> {
  pressureNorm?: 'maximum' | 'l2';
}

export function manufacturedBeam(
  mass: number,
  cells: number,
  { flow, beam, coupler, pressureNorm = 'maximum' }: Variant = {},
): GraphDocument {
  // The paper's scheme is explicit, and its wall condition has the same limit.
  const viscousLimit = 1 / (4 * VISCOSITY * cells ** 2);
  const depth = `2*pi*(y - 1 - ${wave('x')})`;
  const u = `-0.5*cos(2*pi*x)*sin(${depth})*cos(2*pi*t)`;
  const v = `0.5*sin(2*pi*x)*cos(${depth})*cos(2*pi*t) + 0.5*cos(2*pi*x)*sin(2*pi*t)*(${u})`;
  return beamGraph({
    grid: unitSquare(cells, { top: 'interface', bottom: 'floor' }),
    flow: { viscosity: VISCOSITY, ...flow },
    conditions: [
      [
        'manufactured-flow',
        { velocity: [u, v], pressure: 'cos(2*pi*x)*cos(2*pi*y)*cos(2*pi*t)', pressureOn: 'floor' },
      ],
      ['wall', { boundaries: ['wall', 'floor', 'interface'] }],
    ],
    beam: {
      ...LID,
      mass,
      spring: 1,
      tension: mass,
      deflection: wave('s'),
      manufactured: true,
      elements: cells,
      ...beam,
    },
    coupler,
    stepper: { endTime: 0.1, step: 'fixed', stepSize: Math.min(0.1 / cells, viscousLimit) },
    outputs: (graph, solution) => {
      for (const field of FIELDS) {
        const norm = field === 'p' ? pressureNorm : 'maximum';
        addStatistics(graph, addOutput(graph, solution, ['error', { field, norm }]), { final: field });
      }
    },
  });
}

function pressurisedChamber(mass: number, stepper: Parameters, coupler?: Parameters): GraphDocument {
  const exact = { p: 5, u: 0, v: 0, deflection: 'x*(1 - x)/2', deflectionRate: 0 };
  return beamGraph({
    grid: unitSquare(10, { top: 'interface', bottom: 'inlet' }),
    flow: { viscosity: 0.2 },
    conditions: [
      ['wall', { boundaries: ['wall', 'interface'] }],
      ['opening', { pressure: 5 }],
    ],
    beam: { ...LID, mass, tension: 5, elements: 10 },
    coupler,
    stepper,
    outputs: (graph, solution) => {
      for (const [field, value] of Object.entries(exact)) addErrorMeasure(graph, solution, field, value);
    },
  });
}

/** By mass, the paper's end time, and a step within the limit that the added mass allows. */
const SETTLING = new Map([
  [1e-3, { endTime: 30, stepSize: 0.005 }],
  [1, { endTime: 50, stepSize: 0.03 }],
  [10, { endTime: 250, stepSize: 0.1 }],
]);

function secondOrderChecks(cells: number[], errors: Record<string, number>[]): Check[] {
  return FIELDS.map((name) => ({
    name: `${name}-rate`,
    measured: rateOf(cells, errors, name),
    mark: atLeast(1.8),
  }));
}

export const oneGridCases: VerificationCase[] = [
  ...[...PUBLISHED].map(
    ([mass, published]): VerificationCase => ({
      name: `1-manufactured-mass-${mass}`,
      tier: 'quick',
      source: `${PAPER}, figure 7`,
      run: async () => {
        const errors = await inTurn(CELLS, (cells) =>
          measureGraph(manufacturedBeam(mass, cells, { flow: AS_PUBLISHED })),
        );
        const sizes = FIELDS.map((field, n) => ({
          name: `${field}-error`,
          measured: errors[2][field],
          mark: withinFactor(3, published[n]),
        }));
        return [...sizes, ...secondOrderChecks(CELLS, errors)];
      },
    }),
  ),
  // The flow's defaults. Their damping grows as 1 / h^2, so the errors take on a fixed shape only on finer grids. The
  // curl-curl condition leaves a spike of pressure in a corner, which settles later still.
  {
    name: '1-manufactured-fine',
    tier: 'medium',
    source: `${PAPER}, figure 7`,
    run: async () =>
      secondOrderChecks(
        FINE_CELLS,
        await inTurn(FINE_CELLS, (cells) =>
          measureGraph(manufacturedBeam(1e-3, cells, { pressureNorm: 'l2' })),
        ),
      ),
  },
  ...[...SETTLING].map(
    ([mass, times]): VerificationCase => ({
      name: `2-chamber-mass-${mass}`,
      // The lightest beam takes 6,000 explicit steps.
      tier: mass < 1 ? 'medium' : 'quick',
      source: `${PAPER}, section 8.1.2`,
      run: async () => {
        const stepper = { step: 'fixed', ...times };
        const errors = await measureGraph(pressurisedChamber(mass, stepper));
        const broke = blowsUp(
          pressurisedChamber(mass, { ...stepper, endTime: 20 }, { coupling: 'traditional' }),
        );
        return [
          { name: 'largest-error', measured: Math.max(...Object.values(errors)), mark: below(1e-8) },
          mass < 5
            ? { name: 'control-traditional', measured: broke, mark: happens('a blow-up') }
            : { name: 'control-traditional', measured: 1 - broke, mark: happens('a run to the end') },
        ];
      },
    }),
  ),
];
