import { sequence } from '../../../engine/arrays.ts';
import {
  atLeast,
  atMost,
  between,
  convergenceRate,
  type VerificationCase,
  within,
  withinFactor,
} from '../case.ts';
import { type GridRecipe, oneRectangle, type Parameters } from '../grids.ts';
import type { Part } from '../parts.ts';
import { Recording } from '../recording.ts';
import { noise, RUBBER, type SolidProblem, solidGraph } from '../solid/graph.ts';
import { finalErrors, SolidRun } from '../solid/run.ts';
import { stripModes } from './families.ts';
import { findMode } from './modes.ts';
import { CONDITIONS, type Kind, PAPER, UNKNOWNS } from './paper.ts';

const CELLS = [40, 80, 160];

/** With the errors in u and p of an independent model of the strip, one Fourier mode at a time. */
const MODES: { kinds: Kind[]; number: number; waves: number; errors: number[][] }[] = [
  {
    kinds: ['D', 'D'],
    number: 2,
    waves: 2,
    errors: [
      [2.2e-2, 4.3e-3, 9.4e-4],
      [2.8e-1, 6.4e-2, 1.5e-2],
    ],
  },
  {
    kinds: ['T', 'D'],
    number: 3,
    waves: 3,
    errors: [
      [7.5e-2, 2.0e-2, 4.9e-3],
      [6.0e-1, 1.8e-1, 4.7e-2],
    ],
  },
  {
    kinds: ['T', 'T'],
    number: 1,
    waves: 1,
    errors: [
      [5.3e-3, 1.2e-3, 2.7e-4],
      [5.7e-2, 1.5e-2, 4.0e-3],
    ],
  },
];

function strip(cells: number[], spacing: number): GridRecipe {
  const faces = { left: 'left', right: 'right', bottom: 'periodic', top: 'periodic' };
  const upper = cells.map((count) => count * spacing);
  return oneRectangle([0, 0], upper, cells, faces);
}

function onStrip(
  kinds: Kind[],
  grid: GridRecipe,
  start: Part,
  model: Parameters,
  stepper: Parameters,
): SolidProblem {
  const ends = kinds.map((kind, n): Part => [CONDITIONS[kind], { boundaries: [n === 0 ? 'left' : 'right'] }]);
  return { grid, material: RUBBER, model, conditions: [...ends, start], stepper };
}

/** For each unknown, the errors on each grid. */
function stripErrors({ kinds, number, waves }: (typeof MODES)[number], scheme: string): number[][] {
  const mode = findMode(stripModes(kinds, waves), number);
  const crests = sequence(201).flatMap((n) => [0, 0.25 / waves].map((y) => [n / 200, y]));
  const { names, exact } = mode.problem(1 / mode.sizeAt(crests));
  const errors = CELLS.map((cells) =>
    finalErrors(
      { ...onStrip(kinds, strip([cells, cells], 1 / cells), exact, { scheme }, { endTime: 1 }), names },
      UNKNOWNS,
    ),
  );
  return UNKNOWNS.map((_, n) => errors.map((row) => row[n]));
}

const nameOf = ({ kinds, number, waves }: (typeof MODES)[number]): string =>
  `${kinds.join('')}-${number}-${waves}`;

export const stripConvergence: VerificationCase = {
  name: '2-strip-modified-equation',
  tier: 'quick',
  source: `A model of the schemes of ${PAPER}`,
  run: async () =>
    MODES.flatMap((mode) =>
      stripErrors(mode, 'modified-equation').flatMap((errors, n) =>
        CELLS.map((cells, row) => ({
          name: `${nameOf(mode)}-${UNKNOWNS[n]}-cells-${cells}`,
          measured: errors[row],
          mark: withinFactor(2, mode.errors[n][row]),
        })),
      ),
    ),
};

export const stripRates: VerificationCase = {
  name: '2-strip-predictor-corrector',
  tier: 'medium',
  source: `${PAPER}, section 6.2`,
  run: async () =>
    MODES.flatMap((mode) =>
      stripErrors(mode, 'predictor-corrector').map((errors, n) => ({
        name: `${nameOf(mode)}-${UNKNOWNS[n]}-rate`,
        measured: convergenceRate(CELLS, errors),
        mark: atLeast(1.8),
      })),
    ),
};

/** The factor by which the pressure of noise grows in a step, from step 300 to step 567. */
function growthOfNoise(kinds: Kind[], cells: number, dissipation: number): number {
  const start: Part = ['initial-motion', { displacement: [0, 0], velocity: noise(2) }];
  const run = new SolidRun(
    onStrip(kinds, strip([cells, cells], 1 / cells), start, { dissipation }, { endTime: 100 }),
  );
  const pressure = run.norm('p');
  const peakUntil = (step: number): number => {
    run.advance(step - 30 - run.steps);
    return Math.max(...sequence(30).map(() => (run.advance(1) ? pressure() : 0)));
  };
  const early = peakUntil(300);
  return (peakUntil(567) / early) ** (1 / 267);
}

/**
 * The root a of p+ = 2 Re(a) p - |a|^2 p-, once the unstable mode of wave number 1 / h has outgrown the rest.
 * 113 waves in 710 cells are that to seven digits.
 */
async function amplification(): Promise<{ re: number; im: number }> {
  const start: Part = [
    'initial-motion',
    { displacement: [0, 0], velocity: ['exp(-x)*cos(k*y)', 'exp(-x)*sin(k*y)/k'] },
  ];
  const stepper = { endTime: 160, step: 'fixed', stepSize: 0.4 };
  const problem = onStrip(
    ['T', 'D'],
    strip([30, 710], 1),
    start,
    { dissipation: 0, divergenceDamping: 0 },
    stepper,
  );
  const graph = solidGraph({
    ...problem,
    names: { k: '2*pi*113/710' },
    outputs: [['probe', { field: 'p', position: [0, 0] }, 'value', { final: 'p' }]],
  });
  const [a, b, c, d] = (await Recording.ofGraph(graph, 'output.probe')).series('output.probe').slice(-4);
  const re = (b * c - a * d) / (2 * (b * b - a * c));
  return { re, im: Math.sqrt((c * c - b * d) / (b * b - a * c) - re * re) };
}

export const withoutDissipation: VerificationCase = {
  name: '3-without-dissipation',
  tier: 'quick',
  source: `${PAPER}, sections 4.2 and 6.2`,
  run: async () => {
    const { re, im } = await amplification();
    return [
      ...[40, 80].map((cells) => ({
        name: `control-growth-cells-${cells}`,
        measured: growthOfNoise(['T', 'D'], cells, 0),
        mark: between(1.05, 1.1),
      })),
      { name: 'growth-with-dissipation', measured: growthOfNoise(['T', 'D'], 40, 1), mark: atMost(1.001) },
      { name: 'growth-with-fixed-ends', measured: growthOfNoise(['D', 'D'], 40, 0), mark: atMost(1.001) },
      { name: 'amplification-real-part', measured: re, mark: within(1e-6, 0.6413787362) },
      { name: 'amplification-imaginary-part', measured: im, mark: within(1e-6, 0.824147357) },
    ];
  },
};
