import { cofactor, determinant } from '../../geometry/matrix.ts';
import { forEachPoint, tripleOf, vertexIndex } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import { patchPosition, realPoint } from '../patch.ts';
import type { ElementGrid } from './element-grid.ts';
import { nodesOf, placeOfIndex } from './lattice.ts';

/** A node on a boundary face. */
export interface FaceNode {
  block: number;
  /** Global. */
  index: number;
  position: number[];
  /** The outward normal, times the area that the node stands for. */
  area: number[];
}

/**
 * Visits the nodes of each element in use, or of its side on a face, with dx/dr and the quadrature weight in r.
 * A node that elements share is visited for each.
 */
function forEachNode(
  { blocks, patches, degree, rule }: ElementGrid,
  number: number,
  face: number | undefined,
  visit: (point: number, jacobian: Float64Array, weight: number) => void,
): void {
  const [block, patch] = [blocks[number], patches[number]];
  const across = face === undefined ? -1 : face >> 1;
  const toward: Triple = tripleOf((axis) => (axis === across ? 2 * ((face ?? 0) & 1) - 1 : 0));
  const x = new Float64Array(3);
  for (const element of block.liveElements()) {
    const box = nodesOf(block, degree, element, toward);
    if (across >= 0 && box.first[across] !== (toward[across] > 0 ? patch.layout.cells[across] : 0)) continue;
    forEachPoint(patch.layout, box, (point, ...vertex) => {
      let weight = 1;
      for (let axis = 0; axis < block.dimension; axis++)
        if (axis !== across)
          weight *= rule.weights[vertex[axis] - box.first[axis]] / (2 * block.counts[axis]);
      const place = tripleOf((axis) => placeOfIndex(rule.nodes, vertex[axis]));
      visit(realPoint(patch, point), block.evaluate(x, place), weight);
    });
  }
}

/** A block's part in a partition of unity, at one of its nodes. It falls smoothly to zero towards its interfaces. */
export function shareAt({ blocks, patches, rule }: ElementGrid, number: number, index: number): number {
  const patch = patches[number];
  const presence = (depth: number): number => depth * depth * (3 - 2 * depth);
  const [x, place] = [new Float64Array(3), new Float64Array(3)];
  patchPosition(x, patch, index - patch.offset);
  let others = 0;
  for (const [n, block] of blocks.entries())
    if (n !== number && block.locate(place, x)) others += presence(block.depthAt(place));
  if (others === 0) return 1;
  const vertex = vertexIndex(patch.layout, index - patch.offset);
  const own = presence(blocks[number].depthAt(vertex.map((along) => placeOfIndex(rule.nodes, along))));
  return own / (own + others);
}

/** Gauss-Lobatto weights by global index. Each block counts all of its own elements. */
export function nodeVolumes(grid: ElementGrid): Float64Array {
  const weights = new Float64Array(grid.size);
  for (const [n, { offset }] of grid.patches.entries()) {
    forEachNode(grid, n, undefined, (point, jacobian, weight) => {
      weights[offset + point] += weight * Math.abs(determinant(jacobian, grid.dimension));
    });
  }
  return weights;
}

/** The same with the overlap counted once. */
export function sharedNodeVolumes(grid: ElementGrid): Float64Array {
  const weights = nodeVolumes(grid);
  for (const [n, { offset, layout }] of grid.patches.entries())
    for (let index = offset; index < offset + layout.size; index++)
      if (weights[index] > 0) weights[index] *= shareAt(grid, n, index);
  return weights;
}

/** The nodes of each face with one of these names. One where two faces meet is listed for each. */
export function faceNodes(grid: ElementGrid, names: string[]): FaceNode[] {
  const { dimension } = grid;
  return grid.patches.flatMap((patch, block) =>
    patch.faces.flatMap((role, face) => {
      if (role.kind !== 'boundary' || !names.includes(role.name)) return [];
      const nodes = new Map<number, FaceNode>();
      forEachNode(grid, block, face, (point, jacobian, weight) => {
        const position = (patch.vertices ?? []).map((coordinates) => coordinates[point]);
        const node = nodes.get(point) ?? {
          block,
          index: patch.offset + point,
          position,
          area: position.map(() => 0),
        };
        const outward = (face & 1 ? weight : -weight) * Math.sign(determinant(jacobian, dimension));
        for (let a = 0; a < dimension; a++)
          node.area[a] += outward * cofactor(jacobian, dimension, a, face >> 1);
        nodes.set(point, node);
      });
      return [...nodes.values()];
    }),
  );
}
