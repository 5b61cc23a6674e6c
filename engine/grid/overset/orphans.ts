import { type Diagnostic, formatPosition } from '../../diagnostic.ts';
import { countOf, quote } from '../../expression/wording.ts';
import { vertexIndex } from '../layout.ts';
import type { Orphan, Patch, PatchFindings } from '../overset-grid.ts';
import { nearestPoint, positionOf } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { wallPointAt } from '../wall-match.ts';
import { causeOf, cutterOf } from './causes.ts';
import type { Classification } from './classify.ts';
import type { DonorSearch } from './donors.ts';
import { nearlySharedWall } from './near-wall.ts';
import { faceNear, stencilAround } from './neighbourhood.ts';
import { diagnosticAt } from './wording.ts';

/** Why a point has no donor, and what to do about it. */
interface Explanation {
  /** The grid to change. */
  culprit: Patch;
  reason: string;
  remedy: string;
}

interface Evidence {
  geometries: PatchGeometry[];
  findings: PatchFindings[];
  search: DonorSearch;
}

/** Lists the orphans, with one diagnostic for those of each patch that have the same cause. */
export function explainOrphans(
  geometries: PatchGeometry[],
  findings: PatchFindings[],
  { selections, search }: Classification,
): { orphans: Orphan[]; diagnostics: Diagnostic[] } {
  const groups = selections.flatMap(({ orphans }, n) => {
    const { patch } = geometries[n];
    const explained = orphans
      .toSorted((a, b) => a - b)
      .map((point) => {
        const explanation = explain({ geometries, findings, search }, n, point);
        const index = vertexIndex(patch.layout, point);
        const orphan: Orphan = {
          patch: n,
          index,
          position: positionOf(patch, point),
          reason: explanation.reason,
        };
        return { orphan, explanation };
      });
    return [...Map.groupBy(explained, ({ orphan }) => orphan.reason).values()];
  });
  const diagnostics = groups.map((group) => {
    const [{ orphan, explanation }] = group;
    const { culprit, reason, remedy } = explanation;
    const where = `Grid ${quote(geometries[orphan.patch].patch.name)} has ${countOf(group.length, 'point')} with no donor, as at ${formatPosition(orphan.position)}.`;
    return diagnosticAt('error', culprit, orphan.position, `${where} ${reason} ${remedy}`);
  });
  return { orphans: groups.flat().map(({ orphan }) => orphan), diagnostics };
}

function explain(evidence: Evidence, n: number, point: number): Explanation {
  const { geometries, findings, search } = evidence;
  const { patch } = geometries[n];
  const holder = search.holders(n, point).at(-1);
  const found = unsharedWall(geometries, n, point) ?? (holder && insideHole(evidence, patch, holder));
  if (found) return found;
  if (holder) {
    return {
      culprit: patch,
      reason: `There is too little overlap with ${quote(geometries[holder.patch].patch.name)}.`,
      remedy: 'Make the grids overlap further, give them more cells, or widen the gap between nearby walls.',
    };
  }
  const [hole] = stencilAround(patch, point).flatMap((other) => cutterOf(findings[n], other) ?? []);
  if (hole && faceNear(patch, point, 'overlap', patch.layout.ghosts) < 0) {
    const cutter = geometries[hole.patch].patch;
    return {
      culprit: cutter,
      reason: `The grids do not overlap around the hole that ${quote(cutter.name)} cuts.`,
      remedy: `Make ${quote(cutter.name)} reach further from its boundary, or give ${quote(patch.name)} more cells.`,
    };
  }
  return {
    culprit: patch,
    reason: 'The grids do not overlap there: an overlap face lies in no other grid.',
    remedy: `Move or extend ${quote(patch.name)} or its neighbour until they overlap, or give that face a boundary name.`,
  };
}

/** A grid that no wall crosses is not cut, even if all of it is inside a body. */
function insideHole(
  { geometries, findings }: Evidence,
  patch: Patch,
  holder: { patch: number; s: Float64Array },
): Explanation | undefined {
  const other = geometries[holder.patch].patch;
  const nearest = nearestPoint(other, holder.s);
  const around = stencilAround(other, nearest).map((point) => causeOf(findings[holder.patch], point));
  const [cause] = around;
  if (cause?.kind !== 'behind' || around.some((one) => one?.kind !== 'behind')) return undefined;
  const cutter = geometries[cause.patch].patch;
  if (cutter === patch) return undefined;
  return {
    culprit: patch,
    reason: `It lies outside the domain, behind a boundary of ${quote(cutter.name)}.`,
    remedy: `Move ${quote(patch.name)} into the domain, or remove it.`,
  };
}

function unsharedWall(geometries: PatchGeometry[], n: number, point: number): Explanation | undefined {
  const { patch } = geometries[n];
  const face = faceNear(patch, point, 'boundary', 1);
  if (face < 0) return undefined;
  const own = wallPointAt(geometries[n], face, vertexIndex(patch.layout, point));
  for (const other of geometries) {
    const found = other !== geometries[n] && nearlySharedWall(own, other);
    if (found) return { culprit: patch, ...found };
  }
  return undefined;
}
