import { besselJ, besselY } from '../../../engine/expression/bessel.ts';
import { forEachPoint } from '../../../engine/field/region.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import type { IncompressibleFlow } from '../../../engine/physics/incompressible/flow.ts';
import { catalogue } from '../../../nodes/index.ts';
import { atLeast, type Check, rateChecks, type VerificationCase, within } from '../case.ts';
import { simpson } from '../numbers.ts';
import { finalModel } from '../run-graph.ts';
import { slidingRings } from './moving-grids.ts';
import { PAPER } from './paper.ts';

const [VISCOSITY, END_TIME, ROOT] = [0.05, 0.1, 6.39315676162127];
/** Of A / r + B r, for walls that turn at the rates 1 and 2. */
const [A, B] = [-1 / 3, 7 / 3];
const CELLS = [20, 40, 80];

function swirl(r: number): number {
  const mode = besselJ(1, ROOT * r) * besselY(1, ROOT / 2) - besselY(1, ROOT * r) * besselJ(1, ROOT / 2);
  return A / r + B * r + mode * Math.exp(-(ROOT ** 2) * VISCOSITY * END_TIME);
}

/** The integral of swirl^2 / r from the inner wall. */
function pressure(r: number): number {
  return simpson((radius) => swirl(radius) ** 2 / radius, 0.5, r, 400);
}

function couetteGraph(cells: number, scheme: string, stepSize: number): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Couette flow on sliding grids');
  const r = 'sqrt(x^2 + y^2)';
  const mode = `besselj(1, ${ROOT}*${r})*bessely(1, ${ROOT / 2}) - bessely(1, ${ROOT}*${r})*besselj(1, ${ROOT / 2})`;
  const spin = `(${A}/(x^2 + y^2) + ${B} + (${mode})/${r})`;
  const conditions = [
    graph.add('physics.initial-flow', { velocity: [`-y*${spin}`, `x*${spin}`] }),
    graph.add('physics.wall', { boundaries: ['inner'], velocity: ['-y', 'x'] }),
    graph.add('physics.wall', { boundaries: ['outer'] }),
  ];
  const flow = { viscosity: VISCOSITY, order: 4, advectiveDamping: 0, tolerance: 1e-10 };
  const inputs = { grid: slidingRings(cells, 2)(graph), conditions };
  const model = graph.add('physics.incompressible-flow', flow, { inputs });
  graph.add('stepper.adams', { scheme, endTime: END_TIME, step: 'fixed', stepSize }, { inputs: { model } });
  return graph.build();
}

function errors(cells: number, scheme: string, stepSize: number): { u: number; p: number } {
  const flow = finalModel(couetteGraph(cells, scheme, stepSize)) as IncompressibleFlow;
  const [u, v] = flow.velocity.components;
  const pressures = new Map<string, number>();
  let [largest, least, greatest] = [0, Infinity, -Infinity];
  forEachPoint(flow.space.interior(), (index, patch) => {
    const [x, y] = flow.space.positionOf(patch, index - patch.offset);
    const r = Math.hypot(x, y);
    const spin = swirl(r) / r;
    largest = Math.max(largest, Math.abs(u.data[index] + y * spin), Math.abs(v.data[index] - x * spin));
    const exact = pressures.get(r.toFixed(12)) ?? pressure(r);
    pressures.set(r.toFixed(12), exact);
    least = Math.min(least, flow.pressure.data[index] - exact);
    greatest = Math.max(greatest, flow.pressure.data[index] - exact);
  });
  return { u: largest, p: (greatest - least) / 2 };
}

export const couette: VerificationCase = {
  name: '3-couette',
  tier: 'medium',
  source: `${PAPER}, section 5.1.3`,
  run: async () => {
    const implicit = CELLS.map((cells) => errors(cells, 'imex4', 0.2 / cells));
    // The explicit step must fall as h^2 to be stable.
    const explicit = CELLS.map((cells) => errors(cells, 'pc4', 1.25 / cells ** 2));
    const finest = CELLS.length - 1;
    const control = errors(CELLS[finest], 'imex2', 0.2 / CELLS[finest]);
    const rates = (scheme: string, runs: { u: number; p: number }[]): Check[] =>
      rateChecks(CELLS, runs, { u: 4, p: 4 }, 3.6).map((check) => ({
        ...check,
        name: `${scheme}-${check.name}`,
      }));
    return [
      { name: 'exact-swirl', measured: swirl(0.75), mark: within(1e-6, 1.169704) },
      { name: 'exact-pressure', measured: pressure(1), mark: within(1e-6, 0.989571) },
      ...rates('imex44', implicit),
      ...rates('pc44', explicit),
      { name: 'control-imex24-over-imex44', measured: control.u / implicit[finest].u, mark: atLeast(2) },
    ];
  },
};
