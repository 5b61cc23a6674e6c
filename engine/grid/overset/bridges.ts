import { isPeriodic } from '../../geometry/spec-queries.ts';
import { distance, plus, type Vector, vectorOf } from '../../geometry/vector.ts';
import { cellAt, forEachPoint } from '../layout.ts';
import { type PatchFindings, PointKind } from '../overset-grid.ts';
import { faceBox, nearestPoint, patchPosition, positionOf } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { projectOnFace } from '../wall-match.ts';
import { cutterOf } from './causes.ts';
import type { Donor, DonorSearch } from './donors.ts';
import { BRIDGE, markPotential, type Potential, stencilAround } from './neighbourhood.ts';

interface WallVertex {
  patch: number;
  face: number;
  point: number;
  index: number[];
  /** The point that it is nearest to, or the periodic copy of that. */
  x: Vector;
  distance: number;
}

/**
 * The last backup rule, for a gap between two walls that the cells do not resolve. The holes in the stencil of an
 * orphan take the value at the nearest point of the wall that they lie behind, so the orphan can be discretized.
 */
export class Bridges {
  /** For each patch, by local index. */
  readonly donors: Map<number, Donor>[];
  private readonly geometries: PatchGeometry[];
  private readonly findings: PatchFindings[];

  constructor(geometries: PatchGeometry[], findings: PatchFindings[]) {
    this.geometries = geometries;
    this.findings = findings;
    this.donors = geometries.map(() => new Map());
  }

  /**
   * Bridges the holes round the orphans of each patch. When there are none left, it takes those round the orphans'
   * places in other patches, for an orphan on an overlap face needs donors there. False if nothing is new.
   */
  extend(orphans: number[][], search: DonorSearch): boolean {
    const count = (): number => this.donors.reduce((sum, { size }) => sum + size, 0);
    const before = count();
    for (const [n, points] of orphans.entries()) for (const point of points) this.bridgeAround(n, point);
    if (count() > before) return true;
    for (const [n, points] of orphans.entries()) {
      for (const { patch, s } of points.flatMap((point) => search.holders(n, point)))
        this.bridgeAround(patch, nearestPoint(this.geometries[patch].patch, s));
    }
    return count() > before;
  }

  /** As `markPotential`, but the bridges break no stencil. */
  markPotential(n: number, holes: number[]): Potential {
    const { patch } = this.geometries[n];
    const donors = this.donors[n];
    const potential = markPotential(
      patch,
      holes.filter((hole) => !donors.has(hole)),
    );
    for (const point of donors.keys()) {
      if (patch.mask[point] === PointKind.discretization) potential.fringe.push(point);
      patch.mask[point] = BRIDGE;
    }
    return potential;
  }

  private bridgeAround(patch: number, centre: number): void {
    const donors = this.donors[patch];
    for (const point of stencilAround(this.geometries[patch].patch, centre)) {
      const donor = this.isHole(patch, point) && !donors.has(point) && this.donorOf(patch, point);
      if (donor) donors.set(point, donor);
    }
  }

  private isHole(patch: number, point: number): boolean {
    return cutterOf(this.findings[patch], point) !== undefined;
  }

  /** There is none where that wall has been cut away in its turn, for then the two walls touch. */
  private donorOf(patch: number, point: number): Donor | undefined {
    const nearest = this.nearestWallVertex(patch, point);
    if (!nearest || this.isHole(nearest.patch, nearest.point)) return undefined;
    const geometry = this.geometries[nearest.patch];
    const { layout, faces } = geometry.patch;
    const projected = Float64Array.from(nearest.index);
    const found = projectOnFace(geometry, nearest.face, projected, nearest.x) ? projected : nearest.index;
    const s = nearest.index.map((index, m) => {
      const within = Math.max(index - 1, Math.min(index + 1, found[m]));
      return isPeriodic(faces, m)
        ? (within + layout.cells[m]) % layout.cells[m]
        : Math.max(0, Math.min(layout.cells[m], within));
    });
    const corner = s.map((index, m) => cellAt(index, layout.cells[m]));
    return { patch: nearest.patch, s, corner, width: 2, backup: true };
  }

  private nearestWallVertex(n: number, point: number): WallVertex | undefined {
    const own = this.geometries[n];
    const position = vectorOf(positionOf(own.patch, point));
    const y = new Float64Array(3);
    let nearest: WallVertex | undefined;
    for (const cause of this.findings[n].causes) {
      if (cause.kind !== 'behind') continue;
      const { patch } = this.geometries[cause.patch];
      for (const x of own.shifts.map((shift) => plus(position, shift))) {
        forEachPoint(patch.layout, faceBox(patch, cause.face), (vertex, i, j, k) => {
          patchPosition(y, patch, vertex);
          const gap = distance(x, y);
          if (nearest && nearest.distance <= gap) return;
          nearest = {
            patch: cause.patch,
            face: cause.face,
            point: vertex,
            index: [i, j, k],
            x,
            distance: gap,
          };
        });
      }
    }
    return nearest;
  }
}
