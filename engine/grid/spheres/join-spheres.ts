import type { Diagnostic } from '../../diagnostic.ts';
import type { Pose } from '../../geometry/motion.ts';
import { type Placement, place, placementOf } from '../../geometry/placement.ts';
import { cellBox } from '../cells/cell-masks.ts';
import type { OversetGridSpec } from '../grid-spec.ts';
import { fillBox, slab, wrapIndex } from '../layout.ts';
import type { Component } from '../overset/component.ts';
import { type Patch, PointKind } from '../overset-grid.ts';
import { copyToImages, realBox } from '../patch.ts';
import { ROUNDING } from '../patch-geometry.ts';
import { placedPatch } from '../placed-patch.ts';
import { type Shell, SphereLayout } from './sphere-layout.ts';

/** Those of a shell never change. By its layout, which all its placed copies share. */
const shellMasks = new WeakMap<object, Pick<Patch, 'mask' | 'cellMask'>>();

/**
 * Connects a box and shells with poles, in closed form. The box comes first. It gives the patches the kinds of their
 * cells, and uses the vertices that have only live cells round them. No vertex is interpolated.
 */
export function joinSpheres(spec: OversetGridSpec, components: Component[]): Diagnostic[] {
  const layout = SphereLayout.of(spec);
  const centres = layout.shells.map(({ component, drawnCentre }) => {
    const { patch } = components.filter((candidate) => candidate.spec === component)[0];
    const masks = shellMasks.get(patch.layout) ?? classifyShell(patch);
    shellMasks.set(patch.layout, masks);
    Object.assign(patch, masks);
    return patch.pose ? place(patch.pose.placement, drawnCentre) : drawnCentre;
  });
  const crowding = layout.findCrowding(centres);
  classifyBox(components[0].patch, crowding ? [] : layout.shells, centres);
  return crowding ? [crowding] : [];
}

/** A shell follows its sphere's centre but does not turn, and comes back in where it leaves a periodic box. */
export function placedShell(spec: OversetGridSpec, component: Component, pose: Pose | undefined): Patch {
  const layout = SphereLayout.of(spec);
  const shell = layout.shells.find((candidate) => candidate.component === component.spec);
  if (!pose || !shell) return placedPatch(component.patch, undefined);
  const { drawnCentre } = shell;
  const { matrix, shift } = pose.placement;
  const turned = place({ matrix, shift: [0, 0, 0] }, drawnCentre);
  const travel = shift.map((part, a) => part + (turned[a] - drawnCentre[a]));
  const periods = travel.map((part, a) => {
    const share = (drawnCentre[a] + part - layout.lower[a]) / layout.sides[a];
    return layout.periodic[a] && (share < 0 || share > 1) ? Math.floor(share) * layout.sides[a] : 0;
  });
  const broughtBack = (field: Placement): Placement => ({ ...field, shift: place(field, periods) });
  return placedPatch(component.patch, {
    ...pose,
    placement: placementOf({ shift: travel.map((part, a) => part - periods[a]) }),
    velocity: broughtBack(pose.velocity),
    acceleration: broughtBack(pose.acceleration),
  });
}

function classifyShell(patch: Patch): Pick<Patch, 'mask' | 'cellMask'> {
  const { layout } = patch;
  const [mask, cellMask] = wholeMasks(patch);
  fillBox(cellMask, layout, slab(cellBox(patch), 2, layout.cells[2]), PointKind.interpolation);
  for (const kinds of [mask, cellMask]) copyToImages(kinds, patch);
  return { mask, cellMask };
}

function wholeMasks(patch: Patch): Uint8Array[] {
  return [realBox(patch), cellBox(patch)].map((box) => {
    const kinds = new Uint8Array(patch.layout.size);
    fillBox(kinds, patch.layout, box, PointKind.discretization);
    return kinds;
  });
}

function classifyBox(patch: Patch, shells: Shell[], centres: number[][]): void {
  const [mask, cells] = wholeMasks(patch);
  for (const [n, { hole }] of shells.entries())
    cutHole(
      mask,
      cells,
      [0, 1, 2].map((axis) => cellsNear(patch, axis, centres[n][axis], hole)),
      hole * hole,
    );
  for (const kinds of [mask, cells]) copyToImages(kinds, patch);
  Object.assign(patch, { mask, cellMask: cells });
}

/** A cell is interpolated if a step away from the centre along some axis leaves the hole. */
function cutHole(
  vertices: Uint8Array,
  cells: Uint8Array,
  [first, second, third]: CellsNear[],
  squaredRadius: number,
): void {
  for (let k = 0; k < third.squares.length; k++) {
    for (let j = 0; j < second.squares.length; j++) {
      const room = squaredRadius - third.squares[k] - second.squares[j];
      const row = second.offsets[j] + third.offsets[k];
      const across = Math.max(second.growths[j], third.growths[k]);
      for (let i = 0; room > 0 && i < first.squares.length; i++) {
        const left = room - first.squares[i];
        if (left <= 0) continue;
        const isOnRim = left <= across || left <= first.growths[i];
        cells[row + first.offsets[i]] = isOnRim ? PointKind.interpolation : PointKind.unused;
        vertices[row + first.offsets[i]] = PointKind.unused;
        // Each other corner of a cell that lies deep within is the first corner of another.
        if (left > first.growths[i] + second.growths[j] + third.growths[k]) continue;
        for (let corner = 1; corner < 8; corner++) {
          const vertex =
            first.offsets[i + (corner & 1)] +
            second.offsets[j + ((corner >> 1) & 1)] +
            third.offsets[k + (corner >> 2)];
          vertices[vertex] = PointKind.unused;
        }
      }
    }
  }
}

/** The cells of a Cartesian box within a distance of a coordinate, along one axis. */
interface CellsNear {
  /** Their parts of a local index, with one more for the last face. */
  offsets: Int32Array;
  /** Their squared distances, and what a step away adds to those, rounded up. */
  squares: Float64Array;
  growths: Float64Array;
}

export function cellsNear(
  { layout, cartesian, faces }: Patch,
  axis: number,
  coordinate: number,
  distance: number,
): CellsNear {
  const [lower, spacing] = [cartesian?.lower[axis] ?? 0, cartesian?.spacing[axis] ?? 1];
  const middle = (coordinate - lower) / spacing - 0.5;
  const first = Math.ceil(middle - distance / spacing);
  const count = Math.floor(middle + distance / spacing) + 1 - first;
  const near = {
    offsets: new Int32Array(count + 1),
    squares: new Float64Array(count),
    growths: new Float64Array(count),
  };
  for (let n = 0; n <= count; n++) {
    const real = faces[2 * axis].kind === 'periodic' ? wrapIndex(first + n, layout.cells[axis]) : first + n;
    near.offsets[n] = (real + layout.ghosts) * layout.strides[axis];
    if (n === count) break;
    const steps = Math.abs(first + n - middle);
    near.squares[n] = (steps * spacing) ** 2;
    near.growths[n] = (2 * steps + 1 + ROUNDING) * spacing ** 2;
  }
  return near;
}
