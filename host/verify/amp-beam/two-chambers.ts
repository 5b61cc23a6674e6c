// A thick beam between two fluids, each on a background and a strip.
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { atLeast, below, type Check, inTurn, type VerificationCase } from '../case.ts';
import { overset, type Parameters } from '../grids.ts';
import { beamGraph, chamber, deflectionError, followBeam, PAPER, RAMP } from './graph.ts';

const THICKNESS = 0.1;
const DEPTH = 0.5;
const CELLS = [20, 40, 80];
/** By mass, the errors in the deflection on those grids. */
const PUBLISHED = new Map([
  [0.01, [4.8e-5, 2.1e-6, 1.4e-7]],
  [10, [7.9e-6, 8.8e-7, 8.8e-8]],
]);
const [SHORT_STEP, STEP_RATIO] = [0.003, 5];

interface Partition {
  /** In a unit of length. */
  cells: number;
  viscosity: number;
  sides: 'slip' | 'wall';
  pressure: number | string;
  beam: Parameters;
  coupler?: Parameters;
  stepper: Parameters;
}

function partition({ cells, viscosity, sides, pressure, beam, coupler, stepper }: Partition): GraphDocument {
  const sideOf = (sign: number, far: string) => ({
    span: [-1, 1],
    surface: (sign * THICKNESS) / 2,
    far: sign * (THICKNESS / 2 + DEPTH),
    // The beam rises, so the lower background goes on above it.
    reach: sign > 0 ? THICKNESS / 2 : 0.25,
    spacing: 1 / cells,
    names: { left: 'side', right: 'side', far },
  });
  return beamGraph({
    grid: (graph) =>
      overset(graph, [...chamber(graph, sideOf(-1, 'bottom')), ...chamber(graph, sideOf(1, 'top'))]),
    flow: { viscosity, tolerance: 1e-10 },
    conditions: [
      ['wall', { boundaries: ['interface'] }],
      [sides, { boundaries: ['side'] }],
      ['opening', { boundaries: ['bottom'], pressure }],
      ['opening', { boundaries: ['top'], pressure: 0 }],
    ],
    beam: { start: [-1, 0], end: [1, 0], thickness: THICKNESS, elements: cells, ...beam },
    coupler,
    stepper,
  });
}

function flatBeam(mass: number, cells: number, coupler: Parameters): GraphDocument {
  return partition({
    cells,
    viscosity: 0.02,
    sides: 'slip',
    pressure: 1,
    beam: { mass, spring: 10, tension: 0.1, stiffness: 1e-3, atStart: 'sliding', atEnd: 'sliding' },
    coupler,
    stepper: { endTime: 0.7, step: 'fixed', stepSize: 6 / cells ** 2 },
  });
}

function diaphragm(beam: Parameters, stepper: Parameters, coupler?: Parameters): GraphDocument {
  return partition({
    cells: 20,
    viscosity: 0.05,
    sides: 'wall',
    pressure: RAMP,
    beam: { stiffness: 0.2, ...beam },
    coupler,
    stepper,
  });
}

export const twoChamberCases: VerificationCase[] = [
  ...[...PUBLISHED].flatMap(([mass, published]) =>
    Object.entries({ pba: 'acceleration', pbf: 'force' }).map(
      ([name, prediction]): VerificationCase => ({
        name: `3-flat-beam-mass-${mass}-${name}`,
        tier: 'medium',
        source: `${PAPER}, figure 12`,
        run: () =>
          inTurn(CELLS, async (cells, n): Promise<Check> => {
            const exact = 0.1 * (1 - Math.cos(0.7 * Math.sqrt(10 / (mass + 2 * DEPTH))));
            return {
              name: `error-${cells}`,
              measured: deflectionError(followBeam(flatBeam(mass, cells, { prediction }), 0), () => exact),
              mark: below(5 * published[n]),
              published: published[n],
            };
          }),
      }),
    ),
  ),
  {
    name: '4-diaphragm',
    tier: 'medium',
    source: `${PAPER}, section 8.2.2`,
    run: async () => {
      const settled = followBeam(diaphragm({ mass: 0.1, damping: 5 }, { endTime: 10 }), 1);
      const light = { mass: 0.01, damping: 1 };
      const iteration = { coupling: 'traditional', subIterations: 1000, relaxation: 0.03, tolerance: 1e-4 };
      // The sub-iterations are implicit, and can take longer steps than the beam's damping allows the other.
      const [amp, traditional] = [{}, iteration].map((coupler, n) =>
        followBeam(
          diaphragm(
            light,
            { endTime: 1.5, step: 'fixed', stepSize: n ? STEP_RATIO * SHORT_STEP : SHORT_STEP },
            coupler,
          ),
          1,
        ),
      );
      const differences = traditional.deflections.map((value, n) =>
        Math.abs(value - amp.deflections[STEP_RATIO * n]),
      );
      return [
        {
          name: 'steady-error',
          measured: deflectionError(settled, (share) => (1 - (2 * share - 1) ** 2) ** 2 / 4.8),
          mark: below(1e-5),
          published: 4e-7,
        },
        {
          name: 'control-sub-iterations',
          measured: traditional.subIterationsPerStep,
          mark: atLeast(10),
          published: 77,
        },
        {
          name: 'control-difference',
          measured: Math.max(...differences) / Math.max(...amp.deflections),
          mark: below(0.02),
        },
      ];
    },
  },
];
