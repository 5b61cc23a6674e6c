import { InputError } from '../../engine/diagnostic.ts';
import { estimateLineLengths } from '../../engine/geometry/line-lengths.ts';
import type { MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import { dimensionOf } from '../../engine/geometry/spec-queries.ts';
import type { NodeContext, NodeResult } from '../../engine/graph/declaration.ts';
import { numbered, previewOf } from '../grid/assembly.ts';

const PREVIEW_CELLS = { 2: { most: 48, fewest: 8 }, 3: { most: 40, fewest: 6 } };
const LONGEST_CHAIN = 32;

function chainLength(mapping: MappingSpec): number {
  return 'source' in mapping ? 1 + chainLength(mapping.source) : 0;
}

function previewCells(mappings: MappingSpec[]): number[][] {
  const lengths = mappings.map(estimateLineLengths);
  if (!lengths.flat().every((length) => length > 0 && Number.isFinite(length))) {
    throw new InputError(
      'The shape is too large or too small to compute with.',
      'Use units in which it is nearer 1.',
    );
  }
  const { most, fewest } = PREVIEW_CELLS[dimensionOf(mappings[0])];
  const longest = Math.max(...lengths.flat());
  return lengths.map((sides) => sides.map((side) => Math.max(fewest, Math.round(most * (side / longest)))));
}

/** The result of a node that gives mappings of one dimension, with enough cells on them to show their shape. */
export function mappingResult(
  given: MappingSpec | MappingSpec[],
  summary: string,
  { node, label }: NodeContext,
): NodeResult<{ mapping: MappingSpec[] }> {
  const mappings = Array.isArray(given) ? given : [given];
  if (mappings.some((mapping) => chainLength(mapping) > LONGEST_CHAIN)) {
    throw new InputError(
      `More than ${LONGEST_CHAIN} nodes in a row change one mapping.`,
      'Merge some of them.',
    );
  }
  const cells = previewCells(mappings);
  const preview = previewOf(
    mappings.map((mapping, n) => ({
      node,
      name: numbered(label, n, mappings.length),
      mapping,
      cells: cells[n],
      priority: 0,
      cutsHoles: true,
    })),
  );
  return { outputs: { mapping: mappings }, summary, preview, setting: { dimension: preview.dimension } };
}
