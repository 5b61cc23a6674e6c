import type { GraphDocument } from '../../../engine/graph/document.ts';
import {
  atLeast,
  below,
  between,
  type Check,
  inTurn,
  rateOf,
  type VerificationCase,
  withinFactor,
} from '../case.ts';
import { type Parameters, unitSquare } from '../grids.ts';
import { manufacturedFlowGraph } from '../manufactured-flow.ts';
import { measureGraph, runGraph } from '../run-graph.ts';
import { PAPER, TRIGONOMETRIC } from './solutions.ts';

function onUnitSquare(cells: number, flow: Parameters, stepSize: number): GraphDocument {
  const stepper = { endTime: 1, scheme: 'semi-implicit', step: 'fixed', stepSize };
  return manufacturedFlowGraph({ grid: unitSquare(cells), solution: TRIGONOMETRIC, flow, stepper });
}

const CELLS = [40, 80];

/** Errors of an independent single-grid program, for each count of cells. */
const REFERENCE = {
  damped: [
    { u: 2.7e-4, p: 4.6e-3, divergence: 3.6e-3 },
    { u: 6.6e-5, p: 1.1e-3, divergence: 3.9e-4 },
  ],
  undamped: [
    { u: 2.6e-3, p: 1.0e-2, divergence: 4.0e-2 },
    { u: 6.6e-4, p: 2.5e-3, divergence: 1.0e-2 },
  ],
};

function errorsOf(flow: Parameters): Promise<Record<string, number>[]> {
  return inTurn(CELLS, (cells) =>
    measureGraph(onUnitSquare(cells, { viscosity: 0.05, ...flow }, 0.2 / cells)),
  );
}

export const damping: VerificationCase = {
  name: '2-damping',
  tier: 'quick',
  source: `${PAPER}, sections 1.4 and 2.1; figures from an independent program`,
  run: async () => {
    const errors = { damped: await errorsOf({}), undamped: await errorsOf({ divergenceDamping: 0 }) };
    const flat = await errorsOf({ pressureCondition: 'zero-gradient' });
    const compared = (['damped', 'undamped'] as const).flatMap((variant) =>
      REFERENCE[variant].flatMap((row, n) =>
        Object.entries(row).map(
          ([field, reference]): Check => ({
            name: `${variant}-${CELLS[n]}-${field}`,
            measured: errors[variant][n][field],
            mark: withinFactor(2, reference),
          }),
        ),
      ),
    );
    const gain = errors.undamped[0].divergence / errors.damped[0].divergence;

    return [
      ...compared,
      { name: 'divergence-cut-by-damping', measured: gain, mark: atLeast(5) },
      { name: 'control-zero-gradient-p-rate', measured: rateOf(CELLS, flat, 'p'), mark: below(1) },
    ];
  },
};

export const curlCurlAgainstDivGrad: VerificationCase = {
  name: '3-curl-curl',
  tier: 'quick',
  source: `${PAPER}, section 1.2; figures from an independent program`,
  run: async () => {
    const curlCurl = await measureGraph(onUnitSquare(40, { viscosity: 1 }, 0.01));
    const divGrad = await runGraph(onUnitSquare(40, { viscosity: 1, pressureCondition: 'div-grad' }, 0.01));
    return [
      { name: 'u', measured: curlCurl.u, mark: below(5e-3), published: 2.1e-3 },
      { name: 'control-div-grad-steps-to-blow-up', measured: divGrad.steps, mark: between(1, 10) },
    ];
  },
};
