// The conditions and measures of a graph, whatever its model.

import type { GraphBuilder, Source } from '../../engine/graph/builder.ts';
import type { Numeric } from '../../engine/graph/document.ts';
import type { Parameters } from './grids.ts';

/** A node's type without its family, and its parameters. */
export type Part = [type: string, parameters?: Parameters];

export function addConditions(graph: GraphBuilder, conditions: Part[]): string[] {
  return conditions.map(([type, parameters]) => graph.add(`physics.${type}`, parameters));
}

export function addOutput(graph: GraphBuilder, solution: string, [type, parameters]: Part): string {
  return graph.add(`output.${type}`, parameters, { inputs: { solution } });
}

export function addStatistics(graph: GraphBuilder, series: Source, statistics: Parameters): void {
  graph.add('output.statistics', statistics, { inputs: { series } });
}

/** Measures the largest error of a field at the end, under the field's name. `exact` stands in for the model's own. */
export function addErrorMeasure(graph: GraphBuilder, solution: string, field: string, exact?: Numeric): void {
  const against = exact !== undefined && { against: 'formula', exact };
  addStatistics(graph, addOutput(graph, solution, ['error', { field, ...against }]), { final: field });
}
