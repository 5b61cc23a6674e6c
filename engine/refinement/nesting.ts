import type { IndexBox } from '../grid/layout.ts';
import type { Patch } from '../grid/overset-grid.ts';
import { cluster } from './clustering.ts';
import { indexSpaceOf } from './index-space.ts';
import { RunSet } from './run-set.ts';

export interface NestingRule {
  ratio: number;
  buffer: number;
  efficiency: number;
  /** Cells of a level that must lie between its edge and the next level, but at the ends of the component. */
  margin: number;
}

/**
 * The boxes that refine each level of one component, in that level's cells, from its tagged vertices. The finest
 * are found first, and each coarser level is made to hold them, so that no tagged point is given up for nesting.
 */
export function nestedBoxes(
  component: Pick<Patch, 'layout' | 'faces'>,
  tags: RunSet[],
  { ratio, buffer, efficiency, margin }: NestingRule,
): IndexBox[][] {
  const { dimension } = component.layout;
  const boxes: IndexBox[][] = [];
  let underFiner = new RunSet(dimension);
  for (let level = tags.length - 1; level >= 0; level--) {
    const { periods, cellBox } = indexSpaceOf(component, ratio ** level);
    const wanted = tags[level].spread(1, buffer, buffer - 1).union(underFiner);
    boxes[level] = cluster(wanted.wrapped(periods).within(cellBox), efficiency);
    if (level > 0) underFiner = RunSet.ofBoxes(dimension, boxes[level]).grown(margin).coarsened(ratio);
  }
  return boxes;
}
