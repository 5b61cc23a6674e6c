import { createHash } from 'node:crypto';
import type { GridView, PatchView } from './grid-view.ts';
import { forEachPoint, vertexBox } from './layout.ts';
import { type OversetGrid, type Patch, PointKind } from './overset-grid.ts';
import { patchPosition, realPoint } from './patch.ts';
import { visibleMask } from './visible-mask.ts';

export function viewGrid(grid: OversetGrid): GridView {
  const order = viewOrder(grid);
  return { dimension: grid.dimension, patches: order.map((n) => viewPatch(grid, n, order)) };
}

/** The global index of each vertex of the view, patch after patch. Periodic images give their real points. */
export function viewIndices(grid: OversetGrid): Int32Array {
  const indices = new Int32Array(grid.patches.reduce((sum, patch) => sum + vertexCount(patch), 0));
  let next = 0;
  for (const patch of viewOrder(grid).map((n) => grid.patches[n])) {
    forEachPoint(patch.layout, vertexBox(patch.layout), (point) => {
      indices[next++] = patch.offset + realPoint(patch, point);
    });
  }
  return indices;
}

/** 32 hexadecimal digits that are equal for equal views. */
export function viewKey({ patches }: GridView): string {
  const hash = createHash('sha256');
  for (const { vertices, mask, donors = new Int32Array(), ...rest } of patches)
    hash.update(JSON.stringify(rest)).update(vertices).update(mask).update(donors);
  return hash.digest('hex').slice(0, 32);
}

/** The places of the patches, level by level, so that a finer one comes later. */
function viewOrder({ patches }: OversetGrid): number[] {
  const levelOf = (n: number): number => patches[n].refinement?.level ?? 0;
  const baseOf = (n: number): number => patches[n].refinement?.base ?? n;
  return [...patches.keys()].sort((a, b) => levelOf(a) - levelOf(b) || baseOf(a) - baseOf(b));
}

/** The place in the view of the donor of each interpolation point of a patch, by local index. */
function donorsOf({ exchanges }: OversetGrid, patch: number, order: number[]): Map<number, number> {
  const donors = new Map<number, number>();
  for (const { receiver, donor, points } of exchanges) {
    if (receiver !== patch) continue;
    const place = order.indexOf(donor);
    for (const point of points) donors.set(point, place);
  }
  return donors;
}

function viewPatch(grid: OversetGrid, place: number, order: number[]): PatchView {
  const patch = grid.patches[place];
  const { faces, layout, refinement } = patch;
  const { node, name } = grid.patches[refinement?.base ?? place];
  const kinds = visibleMask(grid, place);
  const donorOf = donorsOf(grid, place, order);
  const mask = new Uint8Array(vertexCount(patch));
  const vertices = new Float32Array(3 * mask.length);
  const donors: number[] = [];
  const x = new Float64Array(3);
  // The rim of a refinement patch that has no other donor is filled from the grid that it refines.
  const usualDonor = refinement ? order.indexOf(refinement.base) : -1;
  let next = 0;
  forEachPoint(layout, vertexBox(layout), (point) => {
    patchPosition(x, patch, point);
    for (let a = 0; a < 3; a++) vertices[3 * next + a] = x[a];
    mask[next++] = kinds[point];
    if (kinds[point] === PointKind.interpolation)
      donors.push(donorOf.get(realPoint(patch, point)) ?? usualDonor);
  });
  const [i, j, k] = layout.cells;
  return {
    node,
    name,
    ...(refinement && { name: `${name} level ${refinement.level}`, level: refinement.level }),
    counts: [i + 1, j + 1, k + 1],
    vertices,
    mask,
    donors: new Int32Array(donors),
    faces,
  };
}

function vertexCount({ layout }: Patch): number {
  return layout.cells.reduce((product, cells) => product * (cells + 1), 1);
}
