import { distance } from '../../geometry/vector.ts';
import type { OversetGridSpec } from '../grid-spec.ts';
import { faceLine, indexAlong, vertexIndex } from '../layout.ts';
import { PointKind } from '../overset-grid.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { centreStencil, isExplicit } from '../stencil-choice.ts';
import { wallBeside, wallPointAt } from '../wall-match.ts';
import type { CauseLog } from './causes.ts';
import type { Potential } from './neighbourhood.ts';
import type { Locator, Survey } from './survey.ts';

/** Cells that differ by less than this are equally fine, and the later patch is kept. */
const SAME_SIZE = 1e-6;

/** Two patches, by their places, of which the rival has at least the priority of the other. */
export interface Rivalry {
  own: number;
  rival: number;
  tied: boolean;
  /** Of the stencils by which the rival would supply the points that it wins. */
  width: number;
  /** The rival's holes, which may spoil those stencils. */
  holes: number[];
  /** How far inside the rival's overlap faces the other's rim must lie. */
  overlap: number;
}

/** Finds the points of a patch that yield to one rival. */
export class Contest implements Rivalry {
  readonly own: number;
  readonly rival: number;
  readonly tied: boolean;
  readonly width: number;
  readonly holes: number[];
  readonly overlap: number;
  /** In a tie, the factor on the volume of the rival's cells. */
  readonly handicap: number;
  readonly conceded: number[] = [];
  private readonly ownGeometry: PatchGeometry;
  private readonly rivalGeometry: PatchGeometry;
  private readonly locate: Locator;
  private readonly mask: Uint8Array;
  private readonly labels: Uint16Array;
  private readonly label: number;
  private readonly s = new Float64Array(3);
  private readonly corner = new Int32Array(3);
  private readonly index = new Float64Array(3);
  private readonly here = new Float64Array(3);
  private readonly edge = new Float64Array(3);

  constructor(survey: Survey, { own, rival, tied, width, holes, overlap }: Rivalry, log: CauseLog) {
    this.own = own;
    this.rival = rival;
    this.tied = tied;
    this.width = width;
    this.holes = holes;
    this.overlap = overlap;
    this.handicap = 1 + (rival > own ? -SAME_SIZE : SAME_SIZE);
    this.ownGeometry = survey.geometries[own];
    this.rivalGeometry = survey.geometries[rival];
    this.locate = survey.locator(own, rival);
    this.mask = this.ownGeometry.patch.mask;
    this.labels = log.labels;
    this.label = log.add({ kind: 'covered', patch: rival, merit: tied ? 'finer' : 'priority' });
  }

  /** Whether a point could be discretized, and has not yielded yet. */
  isOpen(point: number): boolean {
    return this.mask[point] === PointKind.discretization && this.labels[point] === 0;
  }

  rivalWins(point: number): boolean {
    const { ownGeometry, rivalGeometry, s, index, corner, width } = this;
    if (!this.locate(s, point)) return false;
    if (!centreStencil(corner, rivalGeometry.patch, s, width)) return false;
    if (this.overlap > 0 && this.rimDepth(point) < this.overlap) return false;
    if (this.tied) {
      for (let m = 0; m < 3; m++) index[m] = indexAlong(ownGeometry.patch.layout, point, m);
      if (this.handicap * rivalGeometry.cellVolume(s) > ownGeometry.cellVolume(index)) return false;
    }
    return isExplicit(rivalGeometry.patch, corner, width) && !this.liesAcrossInterface(point);
  }

  concede(point: number): void {
    this.labels[point] = this.label;
    this.conceded.push(point);
  }

  /** The two sides of a structure without thickness touch, and must not be taken for one wall. */
  private liesAcrossInterface(point: number): boolean {
    const { ownGeometry, rivalGeometry } = this;
    const { layout, pose } = ownGeometry.patch;
    return (pose?.walls ?? []).some(
      ({ face }) =>
        indexAlong(layout, point, face >> 1) === faceLine(layout, face) &&
        !wallBeside(rivalGeometry, wallPointAt(ownGeometry, face, vertexIndex(layout, point))),
    );
  }

  /**
   * How far inside the rival's overlap faces the rim would lie, on average, if it passed by the point just located.
   * The rim is made of points that yield, so that is half a cell further in.
   */
  private rimDepth(point: number): number {
    const { ownGeometry, rivalGeometry, s, index, here, edge } = this;
    const { faces, layout } = rivalGeometry.patch;
    let depth = Infinity;
    rivalGeometry.jacobianAt(s, here);
    for (let face = 0; face < faces.length; face++) {
      if (faces[face].kind !== 'overlap') continue;
      index.set(s);
      index[face >> 1] = faceLine(layout, face);
      rivalGeometry.jacobianAt(index, edge);
      depth = Math.min(depth, distance(here, edge));
    }
    for (let m = 0; m < 3; m++) index[m] = indexAlong(ownGeometry.patch.layout, point, m);
    return depth + ownGeometry.cellVolume(index) ** (1 / layout.dimension) / 2;
  }
}

/**
 * The points where a patch yields, in a list for each rival: where one of higher priority, or one of equal priority
 * that is finer at that place, has a centred stencil of points that can be discretized.
 */
export function findCovered(
  survey: Survey,
  priorities: number[],
  potentials: Potential[],
  own: number,
  { interpolationWidth: width, overlap = 0 }: OversetGridSpec,
  log: CauseLog,
): number[][] {
  // The highest goes first, since it is the one that ends up solving there.
  return survey.neighbours[own].all
    .filter((rival) => priorities[rival] >= priorities[own])
    .reverse()
    .map((rival) => {
      const tied = priorities[rival] === priorities[own];
      const { holes } = potentials[rival];
      const contest = new Contest(survey, { own, rival, tied, width, holes, overlap }, log);
      survey.decide(contest);
      return contest.conceded;
    });
}
