import type { Outline } from '../field/space.ts';
import type { FaceRoles } from '../geometry/mapping-spec.ts';
import { createLayout, forEachPoint, type IndexBox, tripleOf, vertexBox } from '../grid/layout.ts';
import type { OversetGrid, Patch } from '../grid/overset-grid.ts';
import { viewIndices } from '../grid/view-grid.ts';
import type { Level } from './level.ts';

/** The base grid with each box of each level as a patch of its own, as it is shown and exported. */
export function outlineLevels(base: OversetGrid, levels: Level[]): Outline {
  const patches = [...base.patches];
  const sources: Int32Array[] = [];
  let size = base.size;
  for (const level of levels) {
    for (const box of level.shape.boxes) {
      const { patch, indices } = boxPatch(level, box, size);
      patches.push(patch);
      sources.push(indices);
      size += indices.length;
    }
  }
  const source = new Int32Array(size - base.size);
  for (const [n, indices] of sources.entries())
    source.set(indices, patches[base.patches.length + n].offset - base.size);
  const grid = { ...base, patches, size };
  return {
    grid,
    indices: viewIndices(grid).map((index) => (index < base.size ? index : source[index - base.size])),
  };
}

function boxPatch(level: Level, box: IndexBox, offset: number): { patch: Patch; indices: Int32Array } {
  const { ratio, factor, patch: whole } = level;
  const { dimension, cells } = level.indices;
  const first = tripleOf((axis) => ratio * box.first[axis]);
  const last = tripleOf((axis) => ratio * (box.last[axis] + 1));
  const layout = createLayout(tripleOf((axis) => last[axis] - first[axis]).slice(0, dimension), 0);
  const indices = new Int32Array(layout.size);
  const mask = new Uint8Array(layout.size);
  const positions = whole.vertices ?? [];
  const vertices = positions.map(() => new Float64Array(layout.size));
  forEachPoint(layout, vertexBox(layout), (point, i, j, k) => {
    const real = level.findReal(first[0] + i, first[1] + j, first[2] + k);
    indices[point] = whole.offset + real;
    mask[point] = whole.mask[real];
    for (let a = 0; a < vertices.length; a++)
      vertices[a][point] = positions[a][level.find(first[0] + i, first[1] + j, first[2] + k)];
  });
  const faces: FaceRoles = whole.faces.map((role, face) => {
    const reaches = face % 2 === 0 ? first[face >> 1] === 0 : last[face >> 1] === cells[face >> 1];
    return reaches && role.kind === 'boundary' ? role : { kind: 'overlap' };
  });
  const { cartesian } = whole;
  const patch: Patch = {
    ...whole,
    layout,
    faces,
    offset,
    mask,
    vertices: cartesian ? undefined : vertices,
    cartesian: cartesian && {
      lower: tripleOf((axis) => cartesian.lower[axis] + first[axis] * cartesian.spacing[axis]),
      spacing: cartesian.spacing,
    },
    refinement: { level: level.number, base: level.component.number, factor, first },
  };
  return { patch, indices };
}
