import { type Bounds, diagonalOf, intersects, shifted } from '../../geometry/bounds.ts';
import { type Placement, place } from '../../geometry/placement.ts';
import { distance, vectorOf } from '../../geometry/vector.ts';
import type { Facet } from '../overset/facets.ts';
import type { Contest } from '../overset/priority.ts';
import { type Locator, Survey, type Wall } from '../overset/survey.ts';
import type { WallCut } from '../overset/wall-cut.ts';
import type { Patch, Triple } from '../overset-grid.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { wallsDiffer } from '../wall-correction.ts';
import type { Atlas } from './atlas.ts';
import { MovedFacet } from './moved-facet.ts';
import { QuickContest } from './quick-contest.ts';

/**
 * Answers as a plain survey does, from what an atlas knows. Pairs that move as one are not looked at again, and
 * between the others walls are moved rather than tiled, and mappings are inverted only near the fringes.
 */
export class MovingSurvey extends Survey {
  private readonly atlas: Atlas;

  constructor(geometries: PatchGeometry[], atlas: Atlas) {
    super(geometries, atlas.bridgesGaps);
    this.atlas = atlas;
  }

  override cut(target: number, wall: Wall): WallCut {
    return this.moveAsOne(target, wall.patch) ? this.atlas.cut(target, wall) : super.cut(target, wall);
  }

  override sharedPart(target: number, wall: Wall): WallCut {
    return this.moveAsOne(target, wall.patch)
      ? this.atlas.sharedPart(target, wall)
      : super.sharedPart(target, wall);
  }

  override decide(contest: Contest): void {
    const { own, rival } = contest;
    const quick = new QuickContest(contest, this.geometries, this.atlas);
    if (this.moveAsOne(own, rival)) quick.recall();
    else if (wallsDiffer(this.geometries[own], this.geometries[rival])) super.decide(contest);
    else quick.lookUp();
  }

  protected override createLocator(receiver: number, donor: number): Locator {
    return this.moveAsOne(receiver, donor)
      ? this.atlas.locator(receiver, donor)
      : super.createLocator(receiver, donor);
  }

  protected override forEachFacet(
    { patch, face, shift }: Wall,
    near: PatchGeometry,
    visit: (facet: Facet) => void,
  ): void {
    const geometry = this.geometries[patch];
    const moved = new MovedFacet(geometry, face, shift);
    const region: Bounds = new Float64Array(6);
    for (const { facets, bounds } of this.atlas.wallOf(patch, face)) {
      moved.placeBounds(region, bounds);
      if (near.blocksNear(region).length === 0) continue;
      for (const facet of facets) {
        moved.follow(facet);
        visit(moved);
      }
    }
  }

  /** In a periodic domain, two patches that turn together may yet move against each other's copies. */
  private moveAsOne(one: number, other: number): boolean {
    const [first, second] = [this.geometries[one], this.geometries[other]];
    if (!haveOnePlacement(first.patch, second.patch)) return false;
    const { patch, shifts, bounds } = first;
    if (!patch.pose || shifts.length === 1) return true;
    const turn: Placement = { matrix: patch.pose.placement.matrix, shift: [0, 0, 0] };
    const keeps = (shift: Triple): boolean =>
      distance(vectorOf(place(turn, shift)), shift) < 1e-12 * diagonalOf(bounds) ||
      !intersects(shifted(first.reach, shift), second.reach, patch.layout.dimension);
    return shifts.every(keeps) && this.atlas.geometries[one].shifts.every(keeps);
  }
}

export function haveOnePlacement(one: Patch, other: Patch): boolean {
  const [first, second] = [one.pose?.placement, other.pose?.placement];
  if (!first || !second) return first === second;
  return first.matrix.every(
    (row, a) => first.shift[a] === second.shift[a] && row.every((entry, m) => entry === second.matrix[a][m]),
  );
}
