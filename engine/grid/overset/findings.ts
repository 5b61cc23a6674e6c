import { type Diagnostic, formatPosition } from '../../diagnostic.ts';
import { countOf, quote, quoteList } from '../../expression/wording.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { vertexIndex } from '../layout.ts';
import { type Patch, type PatchFindings, PointKind } from '../overset-grid.ts';
import { positionOf } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import { periodOf } from '../periodicity.ts';
import { wallPointAt } from '../wall-match.ts';
import { cutterOf } from './causes.ts';
import type { Component } from './component.ts';
import type { Holes } from './holes.ts';
import { nearlySharedWall } from './near-wall.ts';
import type { PatchSelection } from './selection.ts';
import { diagnosticAt } from './wording.ts';

/** Cells that meet may differ in width by this factor without a warning. */
const MAX_SIZE_RATIO = 5;

export const FOLD_REASON = 'The mapping folds over or collapses here.';

/** Faults of a mapping that leave nothing to assemble. */
export function mappingFaults({ patch, folds }: Component): Diagnostic[] {
  if (folds.length > 0) {
    const position = positionOf(patch, folds[0]);
    const remedy = patch.pose?.walls
      ? 'Its wall has bent too sharply for its width, or has reached its other side. Make the grid narrower or the structure stiffer, or end the run sooner.'
      : 'Change its shape so that no grid lines cross or meet: sizes, radii and scale factors must not be zero.';
    const message = `Grid ${quote(patch.name)} folds over or collapses at ${countOf(folds.length, 'point')}, as at ${formatPosition(position)}. ${remedy}`;
    return [diagnosticAt('error', patch, position, message)];
  }
  if ([0, 1, 2].every((axis) => !isPeriodic(patch.faces, axis) || periodOf(patch.mapping, axis))) return [];
  const position = positionOf(patch, patch.layout.origin);
  const message =
    `The periodic faces of grid ${quote(patch.name)}, one of them at ${formatPosition(position)}, neither meet nor are shifted copies of each other. ` +
    'Close the grid, or make them overlap faces or named boundaries.';
  return [diagnosticAt('error', patch, position, message)];
}

/** Says why a patch has nothing left to solve on, if that is so. */
export function lostGrid(geometry: PatchGeometry, { cuts }: Holes, survivedCutting: boolean): Diagnostic[] {
  const { patch } = geometry;
  if (patch.mask.includes(PointKind.discretization)) return [];
  const [firstCut] = cuts.values();
  const position =
    firstCut?.position.slice(0, patch.layout.dimension) ?? positionOf(patch, patch.layout.origin);
  const where = formatPosition(position);
  if (survivedCutting) {
    const message =
      `Grid ${quote(patch.name)}, at ${where}, is not used, because finer grids or grids of higher priority cover all of it. ` +
      'Raise its priority, give it more cells, or remove it.';
    return [diagnosticAt('warning', patch, position, message)];
  }
  const cutters = quoteList([...cuts.keys()].map((cutter) => cutter.patch.name));
  const source = firstCut?.source;
  const near = source && nearlySharedWall(wallPointAt(source.geometry, source.face, source.middle), geometry);
  const remedy = near
    ? `${near.reason} ${near.remedy}`
    : 'Move it into the domain. If such a boundary ends inside the domain, close it, lay it on a wall, or make it an overlap face.';
  const message =
    cuts.size > 0
      ? `Grid ${quote(patch.name)} is wholly cut away by the boundaries of ${cutters}, which cross it at ${where}. ${remedy}`
      : `Grid ${quote(patch.name)}, at ${where}, has no point far enough from its overlap faces to be solved on. Give it more cells.`;
  return [diagnosticAt('error', patch, position, message)];
}

/** One warning for the points that bridge a gap, and one for those of the other backup rules. */
export function backupWarnings(patch: Patch, findings: PatchFindings): Diagnostic[] {
  const { backups } = findings;
  const isBridge = (point: number): boolean => cutterOf(findings, point) !== undefined;
  return [
    ...stencilWarning(
      patch,
      backups.filter((point) => !isBridge(point)),
    ),
    ...bridgeWarning(patch, backups.filter(isBridge)),
  ];
}

function bridgeWarning(patch: Patch, points: Int32Array): Diagnostic[] {
  if (points.length === 0) return [];
  const position = positionOf(patch, points[0]);
  const message =
    `Grid ${quote(patch.name)} bridges a narrow gap with ${countOf(points.length, 'point')} behind a wall, as at ${formatPosition(position)}, so the solution there is of first order at best. ` +
    'If the gap matters, widen it or use smaller cells.';
  return [diagnosticAt('warning', patch, position, message)];
}

function stencilWarning(patch: Patch, points: Int32Array): Diagnostic[] {
  if (points.length === 0) return [];
  const position = positionOf(patch, points[0]);
  const message =
    `Grid ${quote(patch.name)} has ${countOf(points.length, 'point')} interpolated by a backup rule (a narrower stencil, or less overlap than was asked for), as at ${formatPosition(position)}, which lowers the accuracy. ` +
    'Make the grids overlap further, or give them more cells.';
  return [diagnosticAt('warning', patch, position, message)];
}

/** Warns of the place where a patch takes values from the coarsest cells, compared with its own. */
export function mismatchWarning(
  geometries: PatchGeometry[],
  receiver: number,
  { donors }: PatchSelection,
): Diagnostic[] {
  const own = geometries[receiver];
  const { layout } = own.patch;
  let worst = { ratio: MAX_SIZE_RATIO ** layout.dimension, point: -1, donor: receiver };
  donors.forEach((point, patch, s) => {
    const ratio = geometries[patch].cellVolume(s) / own.cellVolume(vertexIndex(layout, point));
    if (ratio > worst.ratio) worst = { ratio, point, donor: patch };
  });
  if (worst.donor === receiver) return [];
  const position = positionOf(own.patch, worst.point);
  const coarse = geometries[worst.donor].patch.name;
  const message =
    `The cells of ${quote(coarse)} are ${Math.round(worst.ratio ** (1 / layout.dimension))} times as wide as those of ${quote(own.patch.name)} where they meet at ${formatPosition(position)}, so detail is lost there. ` +
    `Give ${quote(coarse)} more cells, or stretch ${quote(own.patch.name)} so that its cells grow towards its edge.`;
  return [diagnosticAt('warning', own.patch, position, message)];
}
