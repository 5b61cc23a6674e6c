import { fillBox, forEachPoint } from '../layout.ts';
import { type Patch, PointKind } from '../overset-grid.ts';
import { faceBox, realBox } from '../patch.ts';
import { holdsOnly, MAX_STENCIL_POINTS, stencilPoints } from '../stencil.ts';
import type { Bridges } from './bridges.ts';
import { DonorTable } from './donor-table.ts';
import type { Donor, DonorSearch } from './donors.ts';
import { acrossSeam, BRIDGE, differenceStencil, type Potential, seamSteps } from './neighbourhood.ts';

/** What became of the points of one patch. */
export interface PatchSelection {
  /** The PointKind of each real point. */
  kinds: Uint8Array;
  donors: DonorTable;
  orphans: number[];
}

/** Marks a point that must have a value, until it is settled how. */
const WAITING = 4;
/** Marks a discretization point that has been listed as lying next to one of another kind. */
const ON_RIM = 5;

/**
 * Decides which points are used, and how. It starts from the points that no better grid covers, and adds what
 * they need until nothing is missing: a discretization point needs its stencil, and an interpolation point its
 * donors. Overlap thus grows just until interpolation is centred and explicit, or as far as there is room.
 * The masks of the patches say the most that each point could be, and are not changed.
 */
export function selectPoints(
  patches: Patch[],
  potentials: Potential[],
  covered: number[][][],
  search: DonorSearch,
  bridges?: Bridges,
): PatchSelection[] {
  return new Selector(patches, search, bridges).run(potentials, covered);
}

const donorPoints = new Int32Array(MAX_STENCIL_POINTS);
const neighbours = new Int32Array(MAX_STENCIL_POINTS);

/** Lists the discretization points next to some others, and marks them so that none is listed twice. */
function findRim(rim: number[], kinds: Uint8Array, patch: Patch, points: number[]): void {
  const { layout } = patch;
  const take = (point: number): void => {
    if (kinds[point] !== PointKind.discretization) return;
    kinds[point] = ON_RIM;
    rim.push(point);
  };
  seamSteps(patch).forEach((seam, axis) => {
    const stride = layout.strides[axis];
    for (let n = 0; n < points.length; n++) {
      const point = points[n];
      take(point - stride);
      take(point + stride);
      if (seam !== 0) take(acrossSeam(layout, seam, point, axis));
    }
  });
}

class Selector {
  private readonly patches: Patch[];
  private readonly search: DonorSearch;
  private readonly bridges: Bridges | undefined;
  private readonly selections: PatchSelection[];
  /** Pairs of patch and point. Those that cannot be discretized go first, since they have no choice. */
  private readonly forced: number[] = [];
  private readonly free: number[] = [];

  constructor(patches: Patch[], search: DonorSearch, bridges: Bridges | undefined) {
    this.bridges = bridges;
    this.patches = patches;
    this.search = search;
    this.selections = patches.map(({ layout }) => ({
      kinds: new Uint8Array(layout.size),
      donors: new DonorTable(),
      orphans: [],
    }));
  }

  run(potentials: Potential[], covered: number[][][]): PatchSelection[] {
    for (const [n, { holes, fringe }] of potentials.entries()) this.start(n, holes, [fringe, ...covered[n]]);
    do {
      this.settleWaiting();
      for (const patch of this.patches.keys()) this.deepenBoundaries(patch);
    } while (this.forced.length + this.free.length > 0);
    for (const { kinds, donors } of this.selections) donors.keep(kinds, PointKind.interpolation);
    return this.selections;
  }

  /** Discretizes all points but the holes and those in `undecided`, and asks for what their stencils hold of these. */
  private start(n: number, holes: number[], undecided: number[][]): void {
    const patch = this.patches[n];
    const { mask, layout } = patch;
    const { kinds } = this.selections[n];
    fillBox(kinds, layout, realBox(patch), PointKind.discretization);
    for (const points of [holes, ...undecided]) for (const point of points) kinds[point] = PointKind.unused;
    // What any stencil holds of the undecided points, that of a point next to one holds too.
    const rim: number[] = [];
    for (const points of undecided) findRim(rim, kinds, patch, points);
    const needed: number[] = [];
    for (const point of rim) {
      kinds[point] = PointKind.discretization;
      const count = differenceStencil(neighbours, patch, point);
      for (let entry = 0; entry < count; entry++) {
        const other = neighbours[entry];
        if (kinds[other] !== PointKind.unused || mask[other] === PointKind.unused) continue;
        kinds[other] = WAITING;
        needed.push(other);
      }
    }
    for (const point of new Int32Array(needed).sort()) this.enqueue(n, point);
  }

  private settleWaiting(): void {
    for (;;) {
      const queue = this.forced.length > 0 ? this.forced : this.free;
      const point = queue.pop();
      const patch = queue.pop();
      if (point === undefined || patch === undefined) return;
      if (this.selections[patch].kinds[point] === WAITING) this.settle(patch, point);
    }
  }

  private settle(patch: number, point: number): void {
    const canDiscretize = this.patches[patch].mask[point] === PointKind.discretization;
    const donor =
      this.bridges?.donors[patch].get(point) ??
      this.search.ideal(patch, point) ??
      (canDiscretize ? undefined : this.search.acceptable(patch, point));
    if (donor) {
      this.interpolate(patch, point, donor);
    } else if (canDiscretize) {
      this.discretize(patch, point);
    } else {
      this.selections[patch].kinds[point] = PointKind.orphan;
      this.selections[patch].orphans.push(point);
    }
  }

  /** Points outside the patch, and holes, cannot be had. Neither is asked for except as a ghost. */
  private require(patch: number, point: number): void {
    const { kinds } = this.selections[patch];
    if (kinds[point] !== PointKind.unused || this.patches[patch].mask[point] === PointKind.unused) return;
    kinds[point] = WAITING;
    this.enqueue(patch, point);
  }

  private enqueue(patch: number, point: number): void {
    (this.patches[patch].mask[point] === PointKind.discretization ? this.free : this.forced).push(
      patch,
      point,
    );
  }

  private interpolate(patch: number, point: number, donor: Donor): void {
    this.selections[patch].kinds[point] = PointKind.interpolation;
    this.selections[patch].donors.add(point, donor);
    const source = this.patches[donor.patch];
    const { kinds } = this.selections[donor.patch];
    if (holdsOnly(kinds, PointKind.discretization, source, donor.corner, donor.width)) return;
    const count = stencilPoints(donorPoints, source, donor.corner, donor.width);
    for (let n = 0; n < count; n++) {
      const donorPoint = donorPoints[n];
      if (kinds[donorPoint] === PointKind.discretization) continue;
      if (source.mask[donorPoint] === PointKind.discretization) this.discretize(donor.patch, donorPoint);
      else this.require(donor.patch, donorPoint);
    }
  }

  private discretize(patch: number, point: number): void {
    const { kinds } = this.selections[patch];
    kinds[point] = PointKind.discretization;
    const count = differenceStencil(neighbours, this.patches[patch], point);
    for (let n = 0; n < count; n++)
      if (kinds[neighbours[n]] === PointKind.unused) this.require(patch, neighbours[n]);
  }

  /** Ghost values are extrapolated along the line from each used boundary point, so keep what can be had of it. */
  private deepenBoundaries(n: number): void {
    const patch = this.patches[n];
    const { layout } = patch;
    const { kinds } = this.selections[n];
    patch.faces.forEach((role, face) => {
      if (role.kind !== 'boundary') return;
      const inward = layout.strides[face >> 1] * (face & 1 ? -1 : 1);
      const depth = Math.min(layout.ghosts + 2, layout.cells[face >> 1]);
      forEachPoint(layout, faceBox(patch, face), (point) => {
        if (kinds[point] === PointKind.unused) return;
        for (let step = 1; step <= depth; step++) if (!this.keepIfPossible(n, point + step * inward)) return;
      });
    });
  }

  private keepIfPossible(patch: number, point: number): boolean {
    if (this.selections[patch].kinds[point] !== PointKind.unused) return true;
    const potential = this.patches[patch].mask[point];
    if (potential === PointKind.unused || potential === BRIDGE) return false;
    if (potential === PointKind.interpolation && this.search.acceptable(patch, point)?.backup !== false)
      return false;
    this.require(patch, point);
    return true;
  }
}
