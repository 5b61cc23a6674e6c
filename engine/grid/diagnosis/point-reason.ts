import { quote } from '../../expression/wording.ts';
import { isElementGrid } from '../elements/element-grid.ts';
import { reasonForNode } from '../elements/explain.ts';
import { localIndex } from '../layout.ts';
import { causeOf, cutterOf } from '../overset/causes.ts';
import { faceNear, stencilAround } from '../overset/neighbourhood.ts';
import { wallOf } from '../overset/wording.ts';
import { type Cause, type OversetGrid, PointKind } from '../overset-grid.ts';

function rivalOf({ patches }: OversetGrid, { patch, merit }: Extract<Cause, { kind: 'covered' }>): string {
  const why = merit === 'priority' ? 'has a higher priority' : 'has cells at least as fine here';
  return `${quote(patches[patch].name)}, which ${why}`;
}

function whyUnused(grid: OversetGrid, cause: Cause | undefined): string {
  switch (cause?.kind) {
    case 'behind':
      return `It lies outside the domain, in the hole behind ${wallOf(grid, cause)}.`;
    case 'touching':
      return `It was cut out because ${wallOf(grid, cause)} passes through it or through one of its cells.`;
    case 'abandoned':
      return 'It had no good donor, so its grid drew back from it and others cover the place.';
    case 'covered':
      return `The place is solved on ${rivalOf(grid, cause)}, and no stencil needs this point.`;
    default:
      return 'It is too near a hole or an overlap face to be solved on, and no stencil needs it.';
  }
}

function whyInterpolated(grid: OversetGrid, n: number, point: number): string {
  const patch = grid.patches[n];
  const own = causeOf(grid.findings?.[n], point);
  if (own?.kind === 'covered')
    return `Its grid gives way to ${rivalOf(grid, own)}, but a neighbour needs its value.`;
  if (faceNear(patch, point, 'overlap', patch.layout.ghosts) >= 0)
    return 'Its difference stencil would pass an overlap face of its grid.';
  const hole = stencilAround(patch, point)
    .map((other) => causeOf(grid.findings?.[n], other))
    .find((cause) => cause && cause.kind !== 'covered');
  return hole && 'face' in hole
    ? `Its difference stencil would reach into the hole that ${wallOf(grid, hole)} cuts.`
    : 'Its difference stencil would reach a point that was given up for want of a donor.';
}

function whyDiscretized(grid: OversetGrid, n: number, point: number): string {
  const patch = grid.patches[n];
  const role = patch.faces[faceNear(patch, point, 'boundary', 1)];
  const cause = causeOf(grid.findings?.[n], point);
  const why =
    role?.kind === 'boundary'
      ? `It lies on boundary ${quote(role.name)}, whose condition applies here.`
      : 'Every point of its difference stencil has a value, so the equations are solved here.';
  return cause?.kind === 'covered'
    ? `${why} It could give way to ${rivalOf(grid, cause)}, but another grid takes values from it.`
    : why;
}

/** Why a real point has its kind, in whole sentences, from what the generator found. */
export function reasonForPoint(grid: OversetGrid, patch: number, point: number): string {
  const { layout, mask } = grid.patches[patch];
  if (mask[point] === PointKind.orphan) {
    const orphan = grid.orphans.find(
      (one) => one.patch === patch && localIndex(layout, ...one.index) === point,
    );
    return `It can get no value. ${orphan?.reason ?? ''}`.trimEnd();
  }
  if (isElementGrid(grid)) return reasonForNode(grid, patch, point);
  const findings = grid.findings?.[patch];
  if (mask[point] === PointKind.unused) return whyUnused(grid, causeOf(findings, point));
  if (mask[point] === PointKind.discretization) return whyDiscretized(grid, patch, point);
  const cutter = cutterOf(findings, point);
  if (cutter)
    return `It lies behind ${wallOf(grid, cutter)}, and takes the nearest value on that wall, to bridge a narrow gap.`;
  const backup = findings?.backups.includes(point)
    ? ' There was too little overlap for a proper stencil, so a backup rule was used.'
    : '';
  return whyInterpolated(grid, patch, point) + backup;
}
