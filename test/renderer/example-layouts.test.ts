import { expect, test } from 'vitest';
import { describeNode } from '../../engine/graph/edits.ts';
import { withGroups } from '../../engine/graph/ports.ts';
import { exampleNames } from '../../host/document/examples.ts';
import { catalogue } from '../../nodes/index.ts';
import { NODE_WIDTH } from '../../renderer/canvas/geometry.ts';
import { keyParameters } from '../../renderer/canvas/key-parameters.ts';
import { example } from '../physics/support.ts';

const LEAST_GAP = 12;

/** As node-card.css has it: a header and a footer, rows of ports, and rows of values. */
function heightOf(node, graph) {
  const description = describeNode(withGroups(catalogue, graph), node);
  const ports = Math.max(description.inputs.length, description.outputs.length);
  const values = keyParameters(node, description).length;
  return Math.max(100, 64 + 23 * ports + (values && 4 + 20 * values));
}

test('no two cards of an example touch; scripts/arrange-examples.ts mends those that do', () => {
  const touching = exampleNames().flatMap((name) => {
    const graph = example(name);
    const nodes = graph.nodes.toSorted((a, b) => a.position.y - b.position.y);
    return nodes.flatMap((upper, n) =>
      nodes
        .slice(n + 1)
        .filter(({ position }) => Math.abs(position.x - upper.position.x) < NODE_WIDTH + LEAST_GAP)
        .filter(({ position }) => position.y - upper.position.y < heightOf(upper, graph) + LEAST_GAP)
        .map((lower) => `${name}: ${upper.id} and ${lower.id}`),
    );
  });
  expect(touching).toEqual([]);
});
