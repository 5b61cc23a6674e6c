import { type Bounds, diagonalOf, intersects, shifted } from '../../geometry/bounds.ts';
import { type Placement, place } from '../../geometry/placement.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { distance, vectorOf } from '../../geometry/vector.ts';
import { type IndexBox, indexAlong, localIndex } from '../layout.ts';
import { type Facet, placedFacet } from '../overset/facets.ts';
import type { Contest } from '../overset/priority.ts';
import { type Locator, Survey, type Wall } from '../overset/survey.ts';
import type { WallCut } from '../overset/wall-cut.ts';
import type { Patch, Triple } from '../overset-grid.ts';
import { vertexPosition } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { isExplicit } from '../stencil-choice.ts';
import { wallsDiffer } from '../wall-correction.ts';
import type { Atlas } from './atlas.ts';
import { Cover } from './cover-map.ts';

/** Between vertices, the volume of a curved patch's cells stays within this factor of its range at them. */
const VOLUME_MARGIN = 1.02;

const x = new Float64Array(3);
const corner = new Int32Array(3);

/**
 * Answers as a plain survey does, from what an atlas knows. Pairs that move as one are not looked at again, and
 * between the others walls are moved rather than tiled, and mappings are inverted only near the fringes.
 */
export class MovingSurvey extends Survey {
  private readonly atlas: Atlas;

  constructor(geometries: PatchGeometry[], atlas: Atlas) {
    super(geometries);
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
    if (this.moveAsOne(own, rival)) this.recall(contest);
    else if (wallsDiffer(this.geometries[own], this.geometries[rival])) super.decide(contest);
    else this.lookUp(contest);
  }

  protected override createLocator(receiver: number, donor: number): Locator {
    return this.moveAsOne(receiver, donor)
      ? this.atlas.locator(receiver, donor)
      : super.createLocator(receiver, donor);
  }

  protected override facets({ patch, face, shift }: Wall, region: Bounds): Facet[] {
    const geometry = this.geometries[patch];
    const { dimension } = geometry.patch.layout;
    const drawnRegion = shifted(region, [-shift[0], -shift[1], -shift[2]]);
    geometry.placement?.moveBoundsBack(drawnRegion, drawnRegion.slice());
    const { facets, bounds } = this.atlas.wallOf(patch, face);
    if (!intersects(bounds, drawnRegion, dimension)) return [];
    return facets
      .filter((facet) => intersects(facet.bounds, drawnRegion, dimension))
      .map((facet) => placedFacet(facet, geometry, shift));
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

  /** Only the rival's holes can have changed the outcome. */
  private recall(contest: Contest): void {
    const { points, corners } = this.atlas.concessions(contest);
    const { patch } = this.geometries[contest.rival];
    const spoilt = cornersNearHoles(patch, contest.holes, contest.width);
    for (let n = 0; n < points.length; n++) {
      if (!contest.isOpen(points[n])) continue;
      let isNear = spoilt !== undefined;
      for (let m = 0; spoilt && m < patch.layout.dimension; m++) {
        corner[m] = corners[3 * n + m];
        isNear &&= corner[m] >= spoilt.first[m] && corner[m] <= spoilt.last[m];
      }
      if (!isNear || isExplicit(patch, corner, contest.width)) contest.concede(points[n]);
    }
  }

  /** Rules points in or out by cell sizes and by the rival's cover map, and tries the rest. */
  private lookUp(contest: Contest): void {
    const { atlas } = this;
    const [own, rival] = [this.geometries[contest.own], this.geometries[contest.rival]];
    const volumes = contest.tied ? atlas.volumesOf(contest.own) : undefined;
    const rivals = contest.tied ? atlas.volumesOf(contest.rival) : undefined;
    const margin = rivals?.each ? VOLUME_MARGIN : 1 + 1e-12;
    const keepsBelow = rivals ? (contest.handicap * rivals.least) / margin : 0;
    const yieldsFrom = rivals ? contest.handicap * rivals.greatest * margin : 0;
    if (volumes && volumes.greatest < keepsBelow) return;
    const [each, uniform] = [volumes?.each, volumes?.least ?? 0];
    const cover = rival.patch.cartesian ? undefined : atlas.coverOf(contest.rival, contest.width);
    const isWhole = contest.holes.length === 0;
    const { patch } = own;
    const scan = ({ first, last }: IndexBox, shift: Triple): void => {
      for (let k = first[2]; k <= last[2]; k++) {
        for (let j = first[1]; j <= last[1]; j++) {
          const row = localIndex(patch.layout, 0, j, k);
          for (let i = first[0]; i <= last[0]; i++) {
            const point = row + i;
            const volume = each ? each[point] : uniform;
            if (volume < keepsBelow || !contest.isOpen(point)) continue;
            x[2] = 0;
            vertexPosition(x, patch, i, j, k);
            for (let a = 0; a < 3; a++) x[a] -= shift[a];
            rival.placement?.moveBack(x, x);
            const verdict = cover ? cover.at(x) : Cover.doubtful;
            if (verdict === Cover.outside) continue;
            const isSure = verdict === Cover.inside && isWhole && volume >= yieldsFrom;
            if (isSure || contest.rivalWins(point)) contest.concede(point);
          }
        }
      }
    };
    for (const shift of rival.shifts)
      for (const block of own.blocksNear(shifted(rival.reach, shift))) scan(block, shift);
  }
}

export function haveOnePlacement(one: Patch, other: Patch): boolean {
  const [first, second] = [one.pose?.placement, other.pose?.placement];
  if (!first || !second) return first === second;
  return first.matrix.every(
    (row, a) => first.shift[a] === second.shift[a] && row.every((entry, m) => entry === second.matrix[a][m]),
  );
}

/** A box that holds the corners of all stencils that the holes of a patch can spoil. */
function cornersNearHoles({ layout, faces }: Patch, holes: number[], width: number): IndexBox | undefined {
  if (holes.length === 0) return undefined;
  const first: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  const last: [number, number, number] = [Infinity, Infinity, Infinity];
  for (let m = 0; m < layout.dimension; m++) {
    if (isPeriodic(faces, m)) continue;
    let least = layout.cells[m];
    let greatest = 0;
    for (const hole of holes) {
      const index = indexAlong(layout, hole, m);
      least = Math.min(least, index);
      greatest = Math.max(greatest, index);
    }
    first[m] = least - layout.ghosts - width;
    last[m] = greatest + layout.ghosts;
  }
  return { first, last };
}
