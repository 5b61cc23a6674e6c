import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { catalogue } from '../../../nodes/index.ts';
import { atLeast, below, type Check, convergenceRate, type Tier, type VerificationCase } from '../case.ts';
import { component, overset, type Parameters, rectangle, sides } from '../grids.ts';
import { StaggeredRun } from '../staggered-run.ts';
import { PAPER } from './paper.ts';

export interface Vortices {
  name: string;
  angle: number;
  shift: number;
}

/** The paper's Table I. */
export const TABLE: Vortices[] = [
  { name: 'I', angle: 15, shift: 0 },
  { name: 'II', angle: 15, shift: Math.PI / 4 },
  { name: 'III', angle: 15, shift: Math.PI / 2 },
  { name: 'IV', angle: 45, shift: Math.PI / 2 },
];

/** Three cells of the coarsest background. */
export const FIXED_OVERLAP = { overlap: 'fixed', overlapWidth: 0.8 };
/** The rms errors of one periodic grid, by its cells. */
const SINGLE_GRID: Record<number, number> = { 24: 7.8e-4, 48: 1.9e-4, 96: 4.8e-5, 192: 1.2e-5 };
const INNER = 1;

function taylorVelocity({ shift }: Vortices): string[] {
  const [x, y] = [`x - ${shift}`, `y - ${shift}`];
  return [`-cos(${x})*sin(${y})*exp(-2*t)`, `sin(${x})*cos(${y})*exp(-2*t)`];
}

export function taylorGraph(
  vortices: Vortices,
  cells: number,
  overlap: Parameters,
  stepper: Parameters,
  model: Parameters = {},
): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Taylor vortices');
  const square = (from: number, to: number, role: string): string =>
    rectangle(graph, [from, from], [to, to], sides(role));
  const inner = graph.add(
    'geometry.transform',
    { angle: vortices.angle, centre: [Math.PI, Math.PI] },
    { inputs: { mapping: square(Math.PI / 2, 1.5 * Math.PI, 'overlap') } },
  );
  const grids = [
    component(graph, square(0, 2 * Math.PI, 'periodic'), [cells, cells]),
    component(graph, inner, Array(2).fill((2 * cells) / 3), 1),
  ];
  const inputs = {
    grid: overset(graph, grids, overlap),
    conditions: graph.add('physics.initial-flow', { velocity: taylorVelocity(vortices) }),
  };
  const flow = graph.add('physics.staggered-flow', { viscosity: 1, ...model }, { inputs });
  graph.add('stepper.one-step', { endTime: 1, step: 'fixed', ...stepper }, { inputs: { model: flow } });
  return graph.build();
}

/** All grids take the step that the finest background allows. */
function series(
  vortices: Vortices,
  counts: number[],
  overlap: Parameters,
): { rate: number; error: number; deviation: number; spread: number } {
  const stepSize = 0.28 * ((2 * Math.PI) / Math.max(...counts)) ** 2;
  let [spread, deviation] = [0, 0];
  const errors = counts.map((cells) => {
    const run = new StaggeredRun(taylorGraph(vortices, cells, overlap, { stepSize })).finish();
    for (const [least, greatest] of [0, INNER].map((patch) => run.divergenceRange(patch)))
      spread = Math.max(spread, greatest - least);
    deviation = run.errorDeviation(INNER, taylorVelocity(vortices));
    return run.rmsError(INNER, taylorVelocity(vortices));
  });
  return { rate: convergenceRate(counts, errors), error: errors[errors.length - 1], deviation, spread };
}

function fixedOverlap(tier: Tier, counts: number[]): VerificationCase {
  const finest = counts[counts.length - 1];
  return {
    name: `2-taylor-to-${finest}`,
    tier,
    source: `${PAPER}, Table I and Figure 3`,
    run: async () =>
      TABLE.flatMap((vortices): Check[] => {
        const { rate, deviation, spread } = series(vortices, counts, FIXED_OVERLAP);
        // Without symmetry the rims leave a net force, whose error falls as h^2 only from six cells of overlap on.
        const isTooCoarse = vortices.name === 'II' && counts[0] < 48;
        return [
          ...(isTooCoarse
            ? []
            : [{ name: `${vortices.name}-rate`, measured: rate, mark: atLeast(1.8), published: 2 }]),
          // That force also leaves a uniform drift, which one grid cannot have. The rate counts it, and this bound does not.
          { name: `${vortices.name}-error`, measured: deviation, mark: below(3 * SINGLE_GRID[finest]) },
          { name: `${vortices.name}-divergence-spread`, measured: spread, mark: below(1e-10) },
        ];
      }),
  };
}

const minimumOverlap: VerificationCase = {
  name: '3-minimum-overlap',
  tier: 'medium',
  source: `${PAPER}, Figure 4`,
  run: async () => {
    const counts = [48, 96];
    const losses = TABLE.filter(({ angle }) => angle === 15).map((vortices) => {
      const [fixed, least] = [FIXED_OVERLAP, {}].map((overlap) => series(vortices, counts, overlap));
      return { order: fixed.rate - least.rate, growth: least.error / fixed.error };
    });
    const worst = losses.reduce((one, other) => (other.order > one.order ? other : one));
    return [
      { name: 'order-lost', measured: worst.order, mark: atLeast(0.3) },
      { name: 'error-over-fixed', measured: worst.growth, mark: atLeast(1.5) },
    ];
  },
};

export const taylorCases: VerificationCase[] = [
  fixedOverlap('quick', [24, 48]),
  fixedOverlap('medium', [48, 96]),
  fixedOverlap('long', [96, 192]),
  minimumOverlap,
];
