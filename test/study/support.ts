import { addNode } from '../../engine/graph/edits.ts';
import { catalogue } from '../../nodes/index.ts';

/** The sweep's id is `study.sweep`. */
export function withSweep(graph, parameters) {
  const description = catalogue.nodes.find(({ type }) => type === 'study.sweep');
  return addNode(graph, description, { x: 0, y: -200 }, parameters);
}

export const varying = (graph, ...vary) => withSweep(graph, { vary });
