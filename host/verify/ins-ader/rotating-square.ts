import { parseExpression } from '../../../engine/expression/parse.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { FieldReader } from '../../../engine/output/field-reader.ts';
import type { Simulation } from '../../../engine/plan/simulation.ts';
import { catalogue } from '../../../nodes/index.ts';
import { errorNorm } from '../fields.ts';
import { component, overset, type Parameters, rectangle, sides } from '../grids.ts';
import { runToEnd } from '../run-graph.ts';
import { publishedRelaxation } from './paper.ts';

const HALF_WIDTH = 0.76;

/** The square of side 2 pi under a small one that turns at the rate 1/2. The velocity is given at first, and all round. */
export function rotatingSquare(cells: number, velocity: string[], model: Parameters = {}): GraphDocument {
  const graph = new GraphBuilder(catalogue, 'Flow under a rotating mesh');
  const spacing = (2 * Math.PI) / cells;
  const across = Math.round((2 * HALF_WIDTH) / spacing);
  const background = component(graph, rectangle(graph, [-Math.PI, -Math.PI], [Math.PI, Math.PI]), [
    cells,
    cells,
  ]);
  const inner = rectangle(graph, [-HALF_WIDTH, -HALF_WIDTH], [HALF_WIDTH, HALF_WIDTH], sides('overlap'));
  const foreground = graph.add(
    'grid.rotation',
    { rate: 90 / Math.PI },
    { inputs: { grids: component(graph, inner, [across, across], 1) } },
  );
  const conditions = [
    graph.add('physics.inflow', { boundaries: ['wall'], velocity }),
    graph.add('physics.initial-flow', { velocity }),
  ];
  const flow = graph.add(
    'physics.ader-flow',
    { viscosity: 0.01, relaxationTime: publishedRelaxation(spacing), ...model },
    { inputs: { grid: overset(graph, [background, foreground]), conditions } },
  );
  graph.add(
    'stepper.one-step',
    { endTime: 1, step: 'fixed', stepSize: 0.4 * spacing },
    { inputs: { model: flow } },
  );
  return graph.build();
}

/** As an Error node would give it at the end of the run, without its cost at every step. */
export function finalError(run: Simulation, field: string, exact: string, norm: 'l2' | 'maximum'): number {
  const { models, clock } = runToEnd(run);
  return errorNorm(new FieldReader(models).read(field), clock, norm, parseExpression(exact))();
}
