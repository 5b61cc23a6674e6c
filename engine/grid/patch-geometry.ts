import { type Bounds, contains, diagonalOf, grown, intersects, unionOf } from '../geometry/bounds.ts';
import { determinant } from '../geometry/matrix.ts';
import { RigidMap } from '../geometry/rigid-map.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import { faceLine, type IndexBox, slab, vertexBox } from './layout.ts';
import type { Patch, Triple } from './overset-grid.ts';
import { boundsOfPoints } from './patch.ts';
import { PatchForm } from './patch-form.ts';
import { periodicShifts } from './periodicity.ts';
import { sharedFormOf } from './placed-patch.ts';

/** Two versions of one wall may differ by this fraction of a cell. */
export const WALL_TOLERANCE = 0.1;
/** Rounding error, in cells. */
export const ROUNDING = 1e-7;

const drawnRegion = new Float64Array(6);

/** Relates positions to the index coordinates s = r * cells of one patch. */
export class PatchGeometry {
  readonly patch: Patch;
  /** Of the vertices. */
  readonly bounds: Bounds;
  /** Of all that the patch covers, for it bulges between its vertices. */
  readonly reach: Bounds;
  /** The translations under which the domain repeats here, with zero first. */
  readonly shifts: Triple[];
  readonly form: PatchForm;
  /** What has taken the form to where the patch is, if it has moved. */
  readonly placement: RigidMap | undefined;
  private readonly r = new Float64Array(3);
  private readonly x = new Float64Array(3);
  private readonly jacobian = new Float64Array(9);

  constructor(patch: Patch, form: PatchForm, bounds: Bounds, shifts: Triple[]) {
    this.patch = patch;
    this.bounds = bounds;
    this.reach = grown(bounds, 0.05 * diagonalOf(bounds));
    this.shifts = shifts;
    this.form = form;
    this.placement = hasMoved(patch, form) && patch.pose ? new RigidMap(patch.pose.placement) : undefined;
  }

  /** Whether the patch holds x, or would if it reached `slack` cells past its boundary faces. Writes s. */
  locate(s: Float64Array, x: Float64Array, slack: number, rough = false): boolean {
    const { dimension } = this.patch.layout;
    for (let n = 0; n < this.shifts.length; n++) {
      for (let a = 0; a < dimension; a++) this.x[a] = x[a] + this.shifts[n][a];
      if (!contains(this.reach, this.x, dimension)) continue;
      this.placement?.moveBack(this.x, this.x);
      if (this.form.inverse(s, this.x, rough) && this.scaleToCells(s, slack)) return true;
    }
    return false;
  }

  /** The Jacobian dx/dr at s, valid until the next call. Writes the position if asked. */
  jacobianAt(s: ArrayLike<number>, x: Float64Array = this.x): Float64Array {
    const { layout, mapping } = this.patch;
    for (let m = 0; m < layout.dimension; m++) this.r[m] = s[m] / layout.cells[m];
    mapping.evaluate(x, this.r, this.jacobian);
    return this.jacobian;
  }

  /** The area or volume of a cell at s. Writes the position if asked. */
  cellVolume(s: ArrayLike<number>, x?: Float64Array): number {
    const { cells, dimension } = this.patch.layout;
    return Math.abs(determinant(this.jacobianAt(s, x), dimension)) / (cells[0] * cells[1] * (cells[2] || 1));
  }

  /** Blocks of vertices that between them hold every cell that meets a region. */
  blocksNear(region: Bounds): IndexBox[] {
    const { form, placement } = this;
    const { dimension } = this.patch.layout;
    if (!intersects(this.bounds, region, dimension)) return [];
    if (!placement) return form.blocksNear(region);
    placement.moveBoundsBack(drawnRegion, region);
    return intersects(form.bounds, drawnRegion, dimension) ? form.blocksNear(drawnRegion) : [];
  }

  private scaleToCells(s: Float64Array, slack: number): boolean {
    const { layout, faces } = this.patch;
    for (let m = 0; m < layout.dimension; m++) {
      const cells = layout.cells[m];
      s[m] = cells * (isPeriodic(faces, m) ? s[m] - Math.floor(s[m]) : s[m]);
      const excess = Math.max(-s[m], s[m] - cells);
      if (excess <= ROUNDING) continue;
      if (!(excess <= slack && faces[2 * m + (s[m] < 0 ? 0 : 1)].kind === 'boundary')) return false;
    }
    return true;
  }
}

function hasMoved(patch: Patch, form: PatchForm): boolean {
  return patch.mapping !== form.patch.mapping;
}

/** Those of all the vertices, since the outermost lie on the faces. */
function boundsOfFaces(patch: Patch): Bounds {
  const { layout, faces } = patch;
  const all = vertexBox(layout);
  return faces
    .map((_, face) => boundsOfPoints(patch, slab(all, face >> 1, faceLine(layout, face))))
    .reduce(unionOf);
}

const known = new WeakMap<Patch[], PatchGeometry[]>();

/** The geometry of each patch of a grid. It is built once, and kept as long as the list is. */
export function geometriesOf(patches: Patch[]): PatchGeometry[] {
  let geometries = known.get(patches);
  if (!geometries) {
    geometries = createGeometries(patches, sharedFormOf);
    known.set(patches, geometries);
  }
  return geometries;
}

/** The same, but taking nothing from the places where moving patches were drawn. */
export function ownGeometries(patches: Patch[]): PatchGeometry[] {
  return patches.some(({ pose }) => pose)
    ? createGeometries(patches, () => undefined)
    : geometriesOf(patches);
}

function createGeometries(
  patches: Patch[],
  formOf: (patch: Patch) => PatchForm | undefined,
): PatchGeometry[] {
  const forms = patches.map((patch) => formOf(patch) ?? new PatchForm(patch, 'last-root'));
  const bounds = patches.map((patch, n) =>
    hasMoved(patch, forms[n]) ? boundsOfFaces(patch) : forms[n].bounds,
  );
  const repeating = [...patches.keys()].filter((n) => forms[n].repeats);
  return patches.map((patch, n) => {
    const met = repeating.filter((other) => intersects(bounds[n], bounds[other], patch.layout.dimension));
    const shifts = periodicShifts(met.map((other) => patches[other].mapping));
    return new PatchGeometry(patch, forms[n], bounds[n], shifts);
  });
}
