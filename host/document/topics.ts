import type { GraphDocument } from '../../engine/graph/document.ts';
import type { ExampleTopic } from '../protocol.ts';

/** A graph's topic is the first of these that the type of one of its nodes matches. */
const SIGNS: [ExampleTopic, RegExp][] = [
  ['Solids', /^physics\..*elasticity$/],
  ['Shocks and detonations', /^physics\.gas$/],
  ['Moving bodies', /^grid\.(translation|rotation|.*-motion)$|rigid-body$/],
  ['Heat', /^physics\.heat-transport$/],
  ['Flow', /^physics\.(incompressible-flow|staggered-.*)$/],
  ['Waves', /^physics\.(wave|helmholtz)$/],
];

export function topicOf({ nodes }: GraphDocument): ExampleTopic {
  const found = SIGNS.find(([, sign]) => nodes.some(({ type }) => sign.test(type)));
  return found?.[0] ?? 'Other equations';
}
