import type { GraphDocument } from '../../engine/graph/document.ts';
import { allNodes } from '../../engine/graph/sheets.ts';
import type { ExampleTopic } from '../protocol.ts';

/** A graph's topic is the first of these that the type of one of its nodes matches. */
const SIGNS: [ExampleTopic, RegExp][] = [
  ['Solids', /^physics\.(.*elasticity|beam)$/],
  ['Shocks and detonations', /^physics\.gas$/],
  ['Moving bodies', /^grid\.(translation|rotation|.*-motion)$|rigid-body$/],
  ['Heat', /^physics\.heat-transport$/],
  ['Flow', /^physics\.(incompressible-flow|staggered-.*)$/],
  ['Waves', /^physics\.(wave|helmholtz)$/],
];

export function topicOf(graph: GraphDocument): ExampleTopic {
  const nodes = allNodes(graph);
  const found = SIGNS.find(([, sign]) => nodes.some(({ type }) => sign.test(type)));
  return found?.[0] ?? 'Other equations';
}
