import type { Mapping } from '../../geometry/mapping.ts';
import { determinant } from '../../geometry/matrix.ts';
import { hasPoles, nativeCellsOf } from '../../geometry/spec-queries.ts';
import type { ComponentGridSpec } from '../grid-spec.ts';
import { createLayout, forEachPoint, slab, tripleOf, vertexBox } from '../layout.ts';
import type { Patch } from '../overset-grid.ts';
import { realBox } from '../patch.ts';
import { lagrangeWeight } from '../stencil.ts';

/** A component grid with its vertices, before it has met the others. */
export interface Component {
  spec: ComponentGridSpec;
  patch: Patch;
  meanCellVolume: number;
  /** Real points where the mapping turns inside out, collapses or has no value. */
  folds: number[];
}

/** A cell this much smaller than the mean has collapsed. */
const COLLAPSED = 1e-12;

export function buildComponent(spec: ComponentGridSpec, mapping: Mapping, ghosts: number): Component {
  const layout = createLayout(spec.cells, ghosts);
  const { box, faces, dimension } = mapping;
  const patch: Patch = {
    node: spec.node,
    name: spec.name,
    mapping,
    layout,
    faces,
    offset: 0,
    cartesian: undefined,
    vertices: undefined,
    mask: new Uint8Array(layout.size),
  };
  if (!box || ![...box.lower, ...box.upper].every(Number.isFinite)) {
    const volumes = placeVertices(patch);
    if (ghosts > 1 && nativeCellsOf(spec.mapping).length > 0) extrapolateGhostVertices(patch);
    // A coarse level of multigrid has a mapping, but no spec of one.
    const mayCollapse = spec.mapping && hasPoles(spec.mapping);
    return { spec, patch, ...surveyCells(patch, volumes), ...(mayCollapse && { folds: [] }) };
  }
  const spacing = tripleOf((a) => (a < dimension ? (box.upper[a] - box.lower[a]) / layout.cells[a] : 1));
  patch.cartesian = { lower: tripleOf((a) => box.lower[a] ?? 0), spacing };
  return { spec, patch, meanCellVolume: spacing[0] * spacing[1] * spacing[2], folds: [] };
}

/** Fills in the vertices, and gives the signed volume of a cell at each. */
function placeVertices(patch: Patch): Float64Array {
  const { layout, mapping } = patch;
  const { cells, dimension, size } = layout;
  const vertices = Array.from({ length: dimension }, () => new Float64Array(size));
  const volumes = new Float64Array(size);
  const cellCount = cells[0] * cells[1] * (cells[2] || 1);
  const r = new Float64Array(3);
  const x = new Float64Array(3);
  const jacobian = new Float64Array(9);
  forEachPoint(layout, vertexBox(layout, layout.ghosts), (point, i, j, k) => {
    r[0] = i / cells[0];
    r[1] = j / cells[1];
    r[2] = k / (cells[2] || 1);
    mapping.evaluate(x, r, jacobian);
    for (let a = 0; a < dimension; a++) vertices[a][point] = x[a];
    volumes[point] = Number.isFinite(x[0] + x[1] + x[2])
      ? determinant(jacobian, dimension) / cellCount
      : Number.NaN;
  });
  patch.vertices = vertices;
  return volumes;
}

/**
 * Puts the ghost vertices beyond boundaries where the extrapolation that serves fields puts them, so that a linear
 * field is exact there. The last piece of a spline, continued, misses by a part of a cell beside a rounded corner,
 * which would cost all but the first order.
 */
function extrapolateGhostVertices({ layout, faces, vertices = [] }: Patch): void {
  const { cells, ghosts, strides } = layout;
  const width = 2 * ghosts + 1;
  const weights = Array.from({ length: width }, (_, n) => lagrangeWeight(-1, n, width));
  for (const [face, { kind }] of faces.entries()) {
    const axis = face >> 1;
    const inward = face & 1 ? -strides[axis] : strides[axis];
    for (let line = 1; kind === 'boundary' && line <= ghosts; line++) {
      forEachPoint(
        layout,
        slab(vertexBox(layout, ghosts), axis, face & 1 ? cells[axis] + line : -line),
        (point) => {
          for (const x of vertices)
            x[point] = weights.reduce((sum, weight, n) => sum + weight * x[point + (n + 1) * inward], 0);
        },
      );
    }
  }
}

/** A mapping may be right-handed or left-handed, but must be the same throughout. */
function surveyCells(patch: Patch, volumes: Float64Array): Pick<Component, 'meanCellVolume' | 'folds'> {
  let sum = 0;
  let count = 0;
  forEachPoint(patch.layout, realBox(patch), (point) => {
    if (Number.isFinite(volumes[point])) sum += volumes[point];
    count++;
  });
  const mean = sum / count;
  const folds: number[] = [];
  forEachPoint(patch.layout, realBox(patch), (point) => {
    const relative = volumes[point] / mean;
    if (!(relative > COLLAPSED && relative < Infinity)) folds.push(point);
  });
  return { meanCellVolume: Math.abs(mean), folds };
}

/** Rising priority, then from coarse to fine. Names settle the rest, so that the order given never matters. */
export function byRank(one: Component, other: Component): number {
  const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return (
    one.spec.priority - other.spec.priority ||
    other.meanCellVolume - one.meanCellVolume ||
    compareText(one.spec.name, other.spec.name) ||
    compareText(one.spec.node, other.spec.node)
  );
}
