import { type Bounds, diagonalOf, grown, unionOf } from '../../geometry/bounds.ts';
import { forEachPoint, slab, vertexBox } from '../layout.ts';
import { CauseLog } from '../overset/causes.ts';
import { type Facet, facetsNear } from '../overset/facets.ts';
import { markPotential } from '../overset/neighbourhood.ts';
import { Contest, type Rivalry } from '../overset/priority.ts';
import { type Locator, Survey, type Wall } from '../overset/survey.ts';
import type { WallCut } from '../overset/wall-cut.ts';
import type { Patch, Triple } from '../overset-grid.ts';
import { geometriesOf, PatchGeometry, WALL_TOLERANCE } from '../patch-geometry.ts';
import { placedPatch } from '../placed-patch.ts';
import { CoverMap } from './cover-map.ts';

/** The cell volumes of a patch at its vertices. */
export interface Volumes {
  /** By local index. Absent where all are alike. */
  each?: Float64Array;
  least: number;
  greatest: number;
}

/** Facets that lie together, so that one test may spare them all. */
export interface FacetGroup {
  facets: Facet[];
  bounds: Bounds;
}

const FACETS_IN_GROUP = 16;
const NO_SHIFT: Triple = [0, 0, 0];

/**
 * What holds at all times, worked out when first needed and with the patches where they were drawn: facts of
 * single patches, and those of pairs that move as one. No entry depends on when it was asked for.
 */
export class Atlas extends Survey {
  private readonly entries = new Map<string, unknown>();

  constructor(drawn: Patch[], bridgesGaps: boolean | undefined) {
    const patches = drawn.map((patch) => placedPatch(patch, undefined));
    for (const patch of patches) markPotential(patch, []);
    super(geometriesOf(patches), bridgesGaps);
  }

  override cut(target: number, wall: Wall): WallCut {
    return this.entry(`cut ${target} ${keyOf(wall)}`, () => super.cut(target, wall));
  }

  override sharedPart(target: number, wall: Wall): WallCut {
    return this.entry(`shared ${target} ${keyOf(wall)}`, () => super.sharedPart(target, wall));
  }

  wallOf(patch: number, face: number): FacetGroup[] {
    return this.entry(`wall ${patch} ${face}`, () => {
      const geometry = this.geometries[patch];
      const all = [...facetsNear(geometry, face, NO_SHIFT, geometry.reach)];
      return Array.from({ length: Math.ceil(all.length / FACETS_IN_GROUP) }, (_, n) => {
        const facets = all.slice(FACETS_IN_GROUP * n, FACETS_IN_GROUP * (n + 1));
        const bounds = facets.map((facet) => facet.bounds).reduce(unionOf);
        // Two versions of one wall may be a tenth of a cell's width apart.
        return { facets, bounds: grown(bounds, WALL_TOLERANCE * diagonalOf(bounds)) };
      });
    });
  }

  /** The length of the longest edge of a patch along each axis. */
  stepsOf(patch: number): number[] {
    return this.entry(`steps ${patch}`, () => {
      const { layout, cartesian, vertices = [] } = this.geometries[patch].patch;
      if (cartesian) return cartesian.spacing.slice(0, layout.dimension);
      return vertices.map((_, axis) => {
        let longest = 0;
        forEachPoint(layout, slab(vertexBox(layout), axis, 1, layout.cells[axis]), (point) => {
          let squared = 0;
          for (const x of vertices) squared += (x[point] - x[point - layout.strides[axis]]) ** 2;
          longest = Math.max(longest, squared);
        });
        return Math.sqrt(longest);
      });
    });
  }

  coverOf(patch: number, width: number): CoverMap {
    return this.entry(`cover ${patch}`, () => {
      const { patch: drawn, form, bounds } = this.geometries[patch];
      return new CoverMap(new PatchGeometry(drawn, form, bounds, [NO_SHIFT]), width);
    });
  }

  volumesOf(patch: number): Volumes {
    return this.entry(`volumes ${patch}`, () => {
      const geometry = this.geometries[patch];
      const { layout, cartesian } = geometry.patch;
      const first = geometry.cellVolume([0, 0, 0]);
      const volumes: Volumes = { each: undefined, least: first, greatest: first };
      if (cartesian) return volumes;
      const each = new Float64Array(layout.size);
      forEachPoint(layout, vertexBox(layout), (point, ...vertex) => {
        each[point] = geometry.cellVolume(vertex);
        volumes.least = Math.min(volumes.least, each[point]);
        volumes.greatest = Math.max(volumes.greatest, each[point]);
      });
      return { ...volumes, each };
    });
  }

  /** The points that a patch yields to a rival when neither has holes. */
  concessions(rivalry: Rivalry): number[] {
    return this.entry(`concessions ${rivalry.own} ${rivalry.rival}`, () => {
      const { layout } = this.geometries[rivalry.own].patch;
      // A plain survey, so that the locator remembers only the fringes.
      const survey = this.entry('plain', () => new Survey(this.geometries));
      const contest = new Contest(survey, rivalry, new CauseLog(layout.size));
      survey.decide(contest);
      return contest.conceded;
    });
  }

  protected override createLocator(receiver: number, donor: number): Locator {
    const locate = super.createLocator(receiver, donor);
    const found = new Map<number, Triple | null>();
    return (s, point) => {
      let known = found.get(point);
      if (known === undefined) {
        known = locate(s, point) ? [s[0], s[1], s[2]] : null;
        found.set(point, known);
      }
      if (known) for (let m = 0; m < 3; m++) s[m] = known[m];
      return known !== null;
    };
  }

  private entry<Value>(key: string, work: () => Value): Value {
    if (!this.entries.has(key)) this.entries.set(key, work());
    return this.entries.get(key) as Value;
  }
}

function keyOf({ patch, face, shift }: Wall): string {
  return shift.some((part) => part !== 0) ? `${patch} ${face} ${shift}` : `${patch} ${face}`;
}
