import { quote } from '../../expression/wording.ts';
import { PointKind } from '../overset-grid.ts';
import type { ElementGrid } from './element-grid.ts';

/** Why a real node that is no orphan has its kind, in whole sentences. */
export function reasonForNode({ patches, degree }: ElementGrid, number: number, point: number): string {
  const { mask, name } = patches[number];
  if (mask[point] === PointKind.unused)
    return 'Its element is removed: a boundary of another grid passes through it or hides it, or a grid of higher rank covers it.';
  return mask[point] === PointKind.discretization
    ? `It is a node of an element of degree ${degree} that is in use.`
    : `It lies where the elements of ${quote(name)} end inside another grid.`;
}
