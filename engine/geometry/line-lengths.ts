import { createMapping } from './create-mapping.ts';
import type { Mapping } from './mapping.ts';
import type { MappingSpec } from './mapping-spec.ts';

const LINES_SAMPLED = 5;
const SEGMENTS_PER_LINE = 128;

/** The length of the grid line along `axis` on which the other coordinates equal `across`. */
function lineLength(mapping: Mapping, axis: number, across: number): number {
  const r = new Float64Array(3).fill(across, 0, mapping.dimension);
  const [x, previous] = [new Float64Array(3), new Float64Array(3)];
  let length = 0;
  for (let segment = 0; segment <= SEGMENTS_PER_LINE; segment++) {
    r[axis] = segment / SEGMENTS_PER_LINE;
    mapping.evaluate(x, r);
    if (segment > 0) length += Math.hypot(x[0] - previous[0], x[1] - previous[1], x[2] - previous[2]);
    previous.set(x);
  }
  return length;
}

/** For each axis, the length of the longest of a few grid lines along it. */
export function estimateLineLengths(spec: MappingSpec): number[] {
  const mapping = createMapping(spec);
  const lines = Array.from({ length: LINES_SAMPLED }, (_, line) => line / (LINES_SAMPLED - 1));
  return Array.from({ length: mapping.dimension }, (_, axis) =>
    Math.max(...lines.map((across) => lineLength(mapping, axis, across))),
  );
}
