import { quote } from '../expression/wording.ts';
import { isElementGrid } from './elements/element-grid.ts';
import { reasonForNode } from './elements/explain.ts';
import { forEachPoint, indexAlong, localIndex, tripleOf } from './layout.ts';
import { type Cause, type OversetGrid, type Patch, PointKind } from './overset-grid.ts';
import { realPoint } from './patch.ts';

/** What the generator noted against a real point, if anything. */
export function causeOf({ findings }: OversetGrid, patch: number, point: number): Cause | undefined {
  const own = findings?.[patch];
  return own?.causes[own.labels[point] - 1];
}

/** A face of some kind that lies fewer than `lines` lines from a point. */
export function faceNear({ layout, faces }: Patch, point: number, kind: string, lines: number): number {
  return faces.findIndex(
    (role, face) =>
      role.kind === kind &&
      Math.abs(indexAlong(layout, point, face >> 1) - (face & 1) * layout.cells[face >> 1]) < lines,
  );
}

/** The real points of a difference stencil, nearest first. */
export function stencilAround(patch: Patch, point: number): number[] {
  const { layout, faces } = patch;
  const index = tripleOf((axis) => indexAlong(layout, point, axis));
  const end = (axis: number, side: number): number => {
    const reach = axis < layout.dimension ? index[axis] + side * layout.ghosts : 0;
    return faces[2 * axis]?.kind === 'periodic' ? reach : Math.max(0, Math.min(layout.cells[axis], reach));
  };
  const found: [point: number, distance: number][] = [];
  const box = { first: tripleOf((axis) => end(axis, -1)), last: tripleOf((axis) => end(axis, 1)) };
  forEachPoint(layout, box, (other, i, j, k) => {
    found.push([realPoint(patch, other), Math.hypot(i - index[0], j - index[1], k - index[2])]);
  });
  return found.sort((one, other) => one[1] - other[1]).map(([other]) => other);
}

export function wallOf({ patches }: OversetGrid, { patch, face }: { patch: number; face: number }): string {
  const role = patches[patch].faces[face];
  return `boundary ${quote(role.kind === 'boundary' ? role.name : '')} of ${quote(patches[patch].name)}`;
}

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
  const own = causeOf(grid, n, point);
  if (own?.kind === 'covered')
    return `Its grid gives way to ${rivalOf(grid, own)}, but a neighbour needs its value.`;
  if (faceNear(patch, point, 'overlap', patch.layout.ghosts) >= 0)
    return 'Its difference stencil would pass an overlap face of its grid.';
  const hole = stencilAround(patch, point)
    .map((other) => causeOf(grid, n, other))
    .find((cause) => cause && cause.kind !== 'covered');
  return hole && 'face' in hole
    ? `Its difference stencil would reach into the hole that ${wallOf(grid, hole)} cuts.`
    : 'Its difference stencil would reach a point that was given up for want of a donor.';
}

function whyDiscretized(grid: OversetGrid, n: number, point: number): string {
  const patch = grid.patches[n];
  const role = patch.faces[faceNear(patch, point, 'boundary', 1)];
  const cause = causeOf(grid, n, point);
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
  if (mask[point] === PointKind.unused) return whyUnused(grid, causeOf(grid, patch, point));
  if (mask[point] === PointKind.discretization) return whyDiscretized(grid, patch, point);
  const cause = causeOf(grid, patch, point);
  if (cause && 'face' in cause)
    return `It lies behind ${wallOf(grid, cause)}, and takes the nearest value on that wall, to bridge a narrow gap.`;
  const backup = grid.findings?.[patch].backups.includes(point)
    ? ' There was too little overlap for a proper stencil, so a backup rule was used.'
    : '';
  return whyInterpolated(grid, patch, point) + backup;
}
