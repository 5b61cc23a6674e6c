// The nodes of a block's elements make a lattice, which is a patch like any other but for its uneven spacing.
import type { Mapping } from '../../geometry/mapping.ts';
import { forEachPoint, type IndexBox, tripleOf } from '../layout.ts';
import { buildComponent } from '../overset/component.ts';
import { type Patch, PointKind, type Triple } from '../overset-grid.ts';
import { copyToImages, layEndToEnd, realPoint } from '../patch.ts';
import type { ElementBlock } from './block.ts';

/** The place of a lattice index, for `nodes` on [-1, 1]. Between two indices it is linear. */
export function placeOfIndex(nodes: number[], index: number): number {
  const degree = nodes.length - 1;
  const element = Math.floor(index / degree);
  const node = Math.floor(index - element * degree);
  const within = nodes[node] + (index - element * degree - node) * (nodes[node + 1] - nodes[node]);
  return element + (within + 1) / 2;
}

function indexOfPlace(nodes: number[], place: number): number {
  const element = Math.floor(place);
  const within = 2 * (place - element) - 1;
  const node = nodes.findLastIndex((x, n) => n === 0 || (x <= within && n < nodes.length - 1));
  return element * (nodes.length - 1) + node + (within - nodes[node]) / (nodes[node + 1] - nodes[node]);
}

/** The block's mapping, with its parameters moved so that even steps in them meet the nodes. */
function latticeMapping({ geometry, counts, dimension }: ElementBlock, nodes: number[]): Mapping {
  const { mapping } = geometry.patch;
  const degree = nodes.length - 1;
  const moved = new Float64Array(3);
  return {
    dimension: mapping.dimension,
    faces: mapping.faces,
    evaluate(x: Float64Array, r: Float64Array, jacobian?: Float64Array): void {
      for (let m = 0; m < dimension; m++)
        moved[m] = placeOfIndex(nodes, r[m] * counts[m] * degree) / counts[m];
      mapping.evaluate(x, moved, jacobian);
      for (let m = 0; jacobian && m < dimension; m++) {
        const below = Math.floor(r[m] * counts[m] * degree);
        const stretch = degree * (placeOfIndex(nodes, below + 1) - placeOfIndex(nodes, below));
        for (let a = 0; a < dimension; a++) jacobian[3 * a + m] *= stretch;
      }
    },
    invert(r: Float64Array, x: Float64Array): boolean {
      if (!geometry.form.inverse(r, x)) return false;
      for (let m = 0; m < dimension; m++) r[m] = indexOfPlace(nodes, r[m] * counts[m]) / (counts[m] * degree);
      return true;
    },
  };
}

/** The nodes of an element, or those of the side, edge or corner that it turns to a neighbour so many steps away. */
export function nodesOf(
  block: ElementBlock,
  degree: number,
  element: number,
  toward: Triple = [0, 0, 0],
): IndexBox {
  const index = block.indexOf(element);
  const line = (axis: number, isHigh: boolean): number =>
    axis < block.dimension ? degree * (index[axis] + Number(isHigh)) : 0;
  return {
    first: tripleOf((axis) => line(axis, toward[axis] > 0)),
    last: tripleOf((axis) => line(axis, toward[axis] >= 0)),
  };
}

/** A node of an element in use is an interpolation point if a gap touches it, and else a discretization point. */
function latticePatch(block: ElementBlock, nodes: number[]): Patch {
  const degree = nodes.length - 1;
  const cells = block.counts.slice(0, block.dimension).map((count) => count * degree);
  const { patch } = buildComponent({ ...block.spec, cells }, latticeMapping(block, nodes), 1);
  const mark = (box: IndexBox, kind: number): void =>
    forEachPoint(patch.layout, box, (point) => {
      patch.mask[realPoint(patch, point)] = kind;
    });
  const elements = block.liveElements();
  for (const element of elements) mark(nodesOf(block, degree, element), PointKind.discretization);
  for (let code = 0; code < 3 ** block.dimension; code++) {
    const toward = tripleOf((axis) => (axis < block.dimension ? (Math.floor(code / 3 ** axis) % 3) - 1 : 0));
    for (const element of elements) {
      if (block.isGap(block.indexOf(element).map((index, axis) => index + toward[axis])))
        mark(nodesOf(block, degree, element, toward), PointKind.interpolation);
    }
  }
  copyToImages(patch.mask, patch);
  return patch;
}

/** The lattices of all blocks, end to end. */
export function latticePatches(blocks: ElementBlock[], nodes: number[]): { patches: Patch[]; size: number } {
  const patches = blocks.map((block) => latticePatch(block, nodes));
  return { patches, size: layEndToEnd(patches) };
}
