import type { GraphDocument } from '../../../engine/graph/document.ts';
import { type Check, type VerificationCase, withinPercent } from '../case.ts';
import { exampleWith } from '../example-graph.ts';
import type { Parameters } from '../grids.ts';
import { measureGraph } from '../run-graph.ts';
import { PAPER } from './problem.ts';

/** Of the standard drag curve, at Re = 50. */
const STANDARD_DRAG = 1.574;
const EXAMPLE = 'sphere-wake-spectral';
const END_TIME = 250;
const SETTLED = 170;

/** The example with the paper's step, and with the means and the frequency of its forces once they have settled. */
export function wakeGraph(): GraphDocument {
  const graph = exampleWith(EXAMPLE, {}, { stepper: { step: 'fixed', stepSize: 5e-3 } });
  const measure = (port: string, parameters: Parameters): void => {
    const id = `settled-${port}`;
    graph.nodes.push({
      id,
      type: 'output.statistics',
      version: 1,
      position: { x: 0, y: 0 },
      parameters: { ...parameters, from: SETTLED },
    });
    graph.wires.push({ from: { node: 'force', port }, to: { node: id, port: 'series' } });
  };
  measure('drag', { mean: 'meanDrag' });
  measure('lift', { mean: 'meanLift', frequency: 'strouhal' });
  return graph;
}

function wakeCase(reynolds: number, drag: number, lift: number, strouhal?: number): VerificationCase {
  const run = async (): Promise<Check[]> => {
    const measures = await measureGraph(wakeGraph(), { overrides: { reynolds, endTime: END_TIME } });
    return [
      { name: 'drag', measured: measures.meanDrag, mark: withinPercent(3, drag) },
      // The wake may lean to either side of its plane of symmetry.
      { name: 'lift', measured: Math.abs(measures.meanLift), mark: withinPercent(10, lift) },
      ...(strouhal
        ? [{ name: 'strouhal', measured: measures.strouhal, mark: withinPercent(3, strouhal) }]
        : []),
    ];
  };
  return { name: `sphere-wake-${reynolds}`, tier: 'long', source: `${PAPER}, Table 3`, run };
}

export const sphereCases: VerificationCase[] = [
  {
    name: 'sphere-50',
    tier: 'medium',
    source: 'The standard drag curve of a sphere',
    run: async () => [
      {
        name: 'drag',
        measured: (await measureGraph(exampleWith(EXAMPLE))).drag,
        mark: withinPercent(3, STANDARD_DRAG),
      },
    ],
  },
  wakeCase(250, 0.709, 0.063),
  wakeCase(300, 0.665, 0.07, 0.136),
];
