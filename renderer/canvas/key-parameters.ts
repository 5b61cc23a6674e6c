import type { NodeDescription, ParameterDescription } from '../../engine/graph/catalogue.ts';
import type { GraphNode } from '../../engine/graph/document.ts';
import { applicableParameters, displayedValue, isSet, valueIn } from '../../engine/graph/shown-values.ts';

/** Ports and values together, so that cards are of about one size. */
const MAX_ROWS = 4;
const MAX_VALUES = 3;

/** The few that a card shows: measures, then those that were set, then those left at their defaults. */
export function keyParameters(node: GraphNode, description: NodeDescription): ParameterDescription[] {
  const room = Math.min(
    MAX_VALUES,
    MAX_ROWS - Math.max(description.inputs.length, description.outputs.length),
  );
  const candidates = applicableParameters(node, description).filter(
    (parameter) =>
      !parameter.advanced && valueIn(node, parameter) !== false && displayedValue(node, parameter) !== '',
  );
  const weight = (parameter: ParameterDescription): number =>
    2 * Number(parameter.kind === 'name') +
    Number(isSet(node, parameter)) -
    Number(parameter.kind === 'choice' || parameter.kind === 'switch') / 2;
  const chosen = candidates.toSorted((a, b) => weight(b) - weight(a)).slice(0, Math.max(room, 1));
  return candidates.filter((parameter) => chosen.includes(parameter));
}
