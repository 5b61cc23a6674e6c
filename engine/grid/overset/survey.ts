import { type Bounds, shifted } from '../../geometry/bounds.ts';
import { forEachPoint, indexAlong } from '../layout.ts';
import { Neighbours } from '../neighbours.ts';
import type { Triple } from '../overset-grid.ts';
import { patchPosition } from '../patch.ts';
import { type PatchGeometry, WALL_TOLERANCE } from '../patch-geometry.ts';
import { locateFrom, wallsDiffer } from '../wall-correction.ts';
import { type Facet, facetsNear } from './facets.ts';
import type { Contest } from './priority.ts';
import { sharedTolerance } from './shared-wall.ts';
import { WallCut } from './wall-cut.ts';

/** A boundary face of one patch, or a periodic copy of it. */
export interface Wall {
  patch: number;
  face: number;
  shift: Triple;
}

/** Writes the index coordinates that a point of one patch has in another. False if it lies outside. */
export type Locator = (s: Float64Array, point: number) => boolean;

const x = new Float64Array(3);
const index = new Float64Array(3);

/**
 * All that assembly asks about how one patch lies against another. Patches are given by their places in
 * `geometries`. This one works each answer out afresh; that of a moving grid has quicker ways to the same answers.
 */
export class Survey {
  readonly geometries: PatchGeometry[];
  readonly neighbours: Neighbours[];
  /** If so, walls that face each other always have a gap between them. If not, close ones part two domains. */
  readonly bridgesGaps: boolean;
  private readonly locators: Locator[][];
  /** By wall, for `facetsNear`. */
  private readonly reaches = new Map<string, Bounds[]>();

  constructor(geometries: PatchGeometry[], bridgesGaps = false) {
    this.geometries = geometries;
    this.bridgesGaps = bridgesGaps;
    this.neighbours = geometries.map((geometry) => new Neighbours(geometries, geometry));
    this.locators = geometries.map(() => []);
  }

  /** Where a wall cuts a patch, leaving out the part that the patch has too. */
  cut(target: number, wall: Wall): WallCut {
    const geometry = this.geometries[target];
    const cut = new WallCut();
    this.forEachFacet(wall, geometry, (facet) => {
      if (sharedTolerance(geometry, facet, !this.bridgesGaps) === undefined) cut.cut(geometry, facet);
      else cut.isShared = true;
    });
    return cut;
  }

  /** Where the part of a wall that a patch has too runs through it. */
  sharedPart(target: number, wall: Wall): WallCut {
    const geometry = this.geometries[target];
    const cut = new WallCut();
    this.forEachFacet(wall, geometry, (facet) => {
      const tolerance = sharedTolerance(geometry, facet, !this.bridgesGaps);
      if (tolerance !== undefined) cut.follow(geometry, facet, tolerance);
    });
    return cut;
  }

  locator(receiver: number, donor: number): Locator {
    this.locators[receiver][donor] ??= this.createLocator(receiver, donor);
    return this.locators[receiver][donor];
  }

  /** Gives the rival every open point that it wins. */
  decide(contest: Contest): void {
    const [own, rival] = [this.geometries[contest.own], this.geometries[contest.rival]];
    const visit = (point: number): void => {
      if (contest.isOpen(point) && contest.rivalWins(point)) contest.concede(point);
    };
    for (const shift of rival.shifts) {
      for (const block of own.blocksNear(shifted(rival.reach, shift)))
        forEachPoint(own.patch.layout, block, visit);
    }
  }

  /** Visits at least the facets that come near a patch. Each is valid only during its visit. */
  protected forEachFacet(
    { patch, face, shift }: Wall,
    near: PatchGeometry,
    visit: (facet: Facet) => void,
  ): void {
    const key = `${patch} ${face} ${shift}`;
    const reaches = this.reaches.get(key) ?? [];
    this.reaches.set(key, reaches);
    for (const facet of facetsNear(this.geometries[patch], face, shift, near.bounds, reaches)) visit(facet);
  }

  protected createLocator(receiver: number, donor: number): Locator {
    const [own, other] = [this.geometries[receiver], this.geometries[donor]];
    const needsCorrection = wallsDiffer(own, other);
    return (s, point) => {
      x[2] = 0;
      patchPosition(x, own.patch, point);
      if (!needsCorrection) return other.locate(s, x, WALL_TOLERANCE);
      for (let m = 0; m < 3; m++) index[m] = indexAlong(own.patch.layout, point, m);
      return locateFrom(s, other, x, own, index);
    };
  }
}
