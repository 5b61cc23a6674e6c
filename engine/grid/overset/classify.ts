import type { OversetGridSpec } from '../grid-spec.ts';
import { type Patch, PointKind } from '../overset-grid.ts';
import { copyToImages } from '../patch.ts';
import { Bridges } from './bridges.ts';
import type { CauseLog } from './causes.ts';
import { DonorSearch } from './donors.ts';
import { markPotential } from './neighbourhood.ts';
import { findCovered } from './priority.ts';
import { type PatchSelection, selectPoints } from './selection.ts';
import type { Survey } from './survey.ts';

export interface Classification {
  selections: PatchSelection[];
  /** For each patch, whether holes left it any point that could be discretized. */
  survivedCutting: boolean[];
  search: DonorSearch;
}

/** How many times fringes may draw back from points that found no good donor. */
const MAX_RETREATS = 3;

/** Gives every point its kind, in the masks of the patches, and every interpolation point its donor. */
export function classifyPoints(
  spec: OversetGridSpec,
  survey: Survey,
  priorities: number[],
  holes: number[][],
  logs: CauseLog[],
): Classification {
  const patches = survey.geometries.map(({ patch }) => patch);
  const search = new DonorSearch(survey, spec);
  const potentials = patches.map((patch, n) => markPotential(patch, holes[n]));
  const survivedCutting = patches.map(({ mask }) => mask.includes(PointKind.discretization));
  const ranks = spec.overlap ? withoutTies(priorities, patches) : priorities;
  const covered = patches.map((_, n) => findCovered(survey, ranks, potentials, n, spec, logs[n]));
  let best = selectPoints(patches, potentials, covered, search);
  let latest = best;
  const retreats: number[][][] = [];
  let retreatsKept = 0;
  // Where three grids meet, a point without a donor is often one that its own grid can do without.
  for (let retreat = 0; retreat < MAX_RETREATS && mayImprove(latest, search); retreat++) {
    retreats.push(troubledPoints(latest));
    retreats[retreat].forEach((points, n) => {
      if (points.length > 0) potentials[n] = markPotential(patches[n], potentials[n].holes.concat(points));
    });
    latest = selectPoints(patches, potentials, covered, search);
    if (isBetter(latest, best)) [best, retreatsKept] = [latest, retreat + 1];
  }
  if (spec.bridgesGaps && countOrphans(best) > 0) {
    const bridges = new Bridges(survey.geometries, logs);
    latest = best;
    // The walls that give values to bridges are in the gap too, and may need bridges of their own.
    while (
      bridges.extend(
        latest.map(({ orphans }) => orphans),
        search,
      )
    ) {
      const bridged = holes.map((points, n) => bridges.markPotential(n, points));
      latest = selectPoints(patches, bridged, covered, search, bridges);
    }
    if (countOrphans(latest) === 0) best = latest;
  }
  patches.forEach((patch, n) => {
    patch.mask = best[n].kinds;
    copyToImages(patch.mask, patch);
    const label = logs[n].add({ kind: 'abandoned' });
    for (const points of retreats.slice(0, retreatsKept))
      for (const point of points[n]) logs[n].labels[point] = label;
    logs[n].backups = Int32Array.from(best[n].donors.backups());
  });
  return { selections: best, survivedCutting, search };
}

/** A fixed overlap is measured from a patch's rim, so that patch must win all over. One that has a rim goes first. */
function withoutTies(priorities: number[], patches: Patch[]): number[] {
  const hasRim = (n: number): boolean => patches[n].faces.some(({ kind }) => kind === 'overlap');
  return priorities.map((priority, n) => (2 * priority + Number(hasRim(n))) * patches.length + n);
}

function troubledPoints(selections: PatchSelection[]): number[][] {
  return countOrphans(selections) > 0
    ? selections.map(({ orphans }) => orphans)
    : selections.map(({ donors }) => donors.backups());
}

/** To give up a point that lies in no other grid would be to shrink the domain. */
function mayImprove(selections: PatchSelection[], search: DonorSearch): boolean {
  if (countOrphans(selections) === 0) return countBackups(selections) > 0;
  return selections.every(({ orphans }, patch) =>
    orphans.every((point) => search.holders(patch, point).length > 0),
  );
}

/** Orphans are shown where they first arose, so a retreat counts only if it leaves none, and loses no grid. */
function isBetter(selections: PatchSelection[], best: PatchSelection[]): boolean {
  const isLive = ({ kinds }: PatchSelection): boolean => kinds.includes(PointKind.discretization);
  if (countOrphans(selections) > 0 || selections.some((one, n) => !isLive(one) && isLive(best[n])))
    return false;
  return countOrphans(best) > 0 || countBackups(selections) < countBackups(best);
}

function countOrphans(selections: PatchSelection[]): number {
  return selections.reduce((sum, { orphans }) => sum + orphans.length, 0);
}

function countBackups(selections: PatchSelection[]): number {
  return selections.reduce((sum, { donors }) => sum + donors.backups().length, 0);
}
