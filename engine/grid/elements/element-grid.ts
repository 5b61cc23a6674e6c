import { forEachPoint, tripleOf } from '../layout.ts';
import type { OversetGrid, WeightedPoints } from '../overset-grid.ts';
import { realPoint } from '../patch.ts';
import type { ElementBlock, Holder } from './block.ts';
import { nodesOf } from './lattice.ts';
import { cardinal, type Rule } from './rules.ts';

/** An overset grid whose cells are elements. Each patch is the lattice of one block's nodes. */
export interface ElementGrid extends OversetGrid {
  blocks: ElementBlock[];
  degree: number;
  rule: Rule;
}

export function isElementGrid(grid: OversetGrid): grid is ElementGrid {
  return 'blocks' in grid;
}

type BlockPlace = Pick<Holder, 'block' | 'place'>;

/** Where the n-th point of an exchange lies in its donor. */
export function donorPlace(
  grid: ElementGrid,
  { donor, coordinates }: OversetGrid['exchanges'][0],
  n: number,
): BlockPlace {
  const { dimension, blocks } = grid;
  const r = coordinates.subarray(n * dimension, (n + 1) * dimension);
  return { block: donor, place: r.map((value, axis) => value * blocks[donor].counts[axis]) };
}

/** The element that holds a place, and along each axis the weights that interpolate there from its nodes. */
export function axisWeights(
  { blocks, rule }: ElementGrid,
  { block, place }: BlockPlace,
): { element: number; weights: number[][] } {
  const index = blocks[block].holderOf(place);
  const weights = index
    .slice(0, blocks[block].dimension)
    .map((start, axis) => rule.nodes.map((_, j) => cardinal(rule.nodes, j, 2 * (place[axis] - start) - 1)));
  return { element: blocks[block].elementAt(index), weights };
}

/** Interpolates at a place from all the nodes of its element. */
export function elementStencil(grid: ElementGrid, at: BlockPlace): WeightedPoints {
  const patch = grid.patches[at.block];
  const { element, weights: alongAxes } = axisWeights(grid, at);
  const box = nodesOf(grid.blocks[at.block], grid.degree, element);
  const [indices, weights]: number[][] = [[], []];
  forEachPoint(patch.layout, box, (point, ...vertex) => {
    const factors = tripleOf((axis) => alongAxes[axis]?.[vertex[axis] - box.first[axis]] ?? 1);
    indices.push(patch.offset + realPoint(patch, point));
    weights.push(factors[0] * factors[1] * factors[2]);
  });
  return { indices: Int32Array.from(indices), weights: Float64Array.from(weights) };
}
