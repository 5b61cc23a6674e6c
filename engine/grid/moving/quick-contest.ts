import { type Bounds, contains, emptyBounds, grown, includePoint, shifted } from '../../geometry/bounds.ts';
import { type IndexBox, localIndex, vertexBox } from '../layout.ts';
import type { Contest } from '../overset/priority.ts';
import type { Triple } from '../overset-grid.ts';
import { patchPosition, vertexPosition } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import type { Atlas, Volumes } from './atlas.ts';
import type { CoverMap } from './cover-map.ts';

/** Between vertices, the volume of a curved patch's cells stays within this factor of its range at them. */
const VOLUME_MARGIN = 1.02;

const x = new Float64Array(3);

/** Decides most points of a contest from an atlas, and leaves only the doubtful ones to be tried. */
export class QuickContest {
  private readonly contest: Contest;
  private readonly atlas: Atlas;
  private readonly own: PatchGeometry;
  private readonly rival: PatchGeometry;
  /** Where the rival's holes may spoil its stencils, if it has any. */
  private spoilt: Bounds | undefined = undefined;
  /** In a tie, a point keeps its place if its cell is below the one volume, and yields from the other up. */
  private volumes: Volumes | undefined = undefined;
  private keepsBelow = 0;
  private yieldsFrom = 0;

  constructor(contest: Contest, geometries: PatchGeometry[], atlas: Atlas) {
    this.contest = contest;
    this.atlas = atlas;
    this.own = geometries[contest.own];
    this.rival = geometries[contest.rival];
  }

  /** For patches that move as one, where only the rival's holes can have changed the outcome. */
  recall(): void {
    const { contest } = this;
    const points = this.atlas.concessions(contest);
    if (points.length > 0) this.findSpoilt();
    for (let n = 0; n < points.length; n++) {
      const point = points[n];
      if (contest.isOpen(point) && (!this.mayBeSpoilt(point) || contest.rivalWins(point)))
        contest.concede(point);
    }
  }

  /** Rules points in or out by the sizes of cells and by the rival's cover map. */
  lookUp(): void {
    const { atlas, contest, own, rival } = this;
    if (contest.tied) {
      const { each, least, greatest } = atlas.volumesOf(contest.rival);
      const margin = each ? VOLUME_MARGIN : 1 + 1e-12;
      this.keepsBelow = (contest.handicap * least) / margin;
      this.yieldsFrom = contest.handicap * greatest * margin;
      this.volumes = atlas.volumesOf(contest.own);
      if (this.volumes.greatest < this.keepsBelow) return;
    }
    const cover = rival.patch.cartesian ? undefined : atlas.coverOf(contest.rival, contest.width);
    if (cover) this.findSpoilt();
    for (const shift of rival.shifts) {
      const region = shifted(rival.reach, shift);
      // With a cover map, whole rows are passed over sooner than a tree of blocks is searched.
      const blocks = cover && !own.patch.cartesian ? [vertexBox(own.patch.layout)] : own.blocksNear(region);
      for (const block of blocks) this.scan(block, shift, cover);
    }
  }

  private scan({ first, last }: IndexBox, shift: Triple, cover: CoverMap | undefined): void {
    const { patch } = this.own;
    const { placement } = this.rival;
    const pointsPerLength = 1 / this.atlas.stepsOf(this.contest.own)[0];
    const isShifted = shift.some((part) => part !== 0);
    for (let k = first[2]; k <= last[2]; k++) {
      for (let j = first[1]; j <= last[1]; j++) {
        const row = localIndex(patch.layout, 0, j, k);
        for (let i = first[0], count = 0; i <= last[0]; i += count) {
          x[2] = 0;
          vertexPosition(x, patch, i, j, k);
          if (isShifted) for (let a = 0; a < 3; a++) x[a] -= shift[a];
          placement?.moveBack(x, x);
          const clearance = cover ? cover.clearanceAt(x) : 0;
          count = Math.min(1 + Math.abs(clearance) * pointsPerLength, last[0] + 1 - i) | 0;
          if (clearance >= 0) this.decideRun(row + i, count, clearance > 0);
        }
      }
    }
  }

  private decideRun(first: number, count: number, isCovered: boolean): void {
    const { contest, volumes } = this;
    for (let point = first; point < first + count; point++) {
      if (!contest.isOpen(point)) continue;
      const volume = volumes?.each ? volumes.each[point] : (volumes?.least ?? 0);
      if (volume < this.keepsBelow) continue;
      const isSure =
        isCovered && contest.overlap === 0 && volume >= this.yieldsFrom && !this.mayBeSpoilt(point);
      if (isSure || contest.rivalWins(point)) contest.concede(point);
    }
  }

  private findSpoilt(): void {
    const { contest, rival } = this;
    if (contest.holes.length === 0) return;
    const bounds = emptyBounds();
    x[2] = 0;
    for (const hole of contest.holes) {
      patchPosition(x, rival.patch, hole);
      includePoint(bounds, x);
    }
    // A stencil beside a wall lies all to one side of its point.
    const lines = contest.width + rival.patch.layout.ghosts;
    const diagonal = this.atlas.stepsOf(contest.rival).reduce((sum, step) => sum + step);
    this.spoilt = grown(bounds, rival.shifts.length > 1 ? Infinity : lines * diagonal);
  }

  private mayBeSpoilt(point: number): boolean {
    if (!this.spoilt) return false;
    const { patch } = this.own;
    patchPosition(x, patch, point);
    return contains(this.spoilt, x, patch.layout.dimension);
  }
}
