import { intersects } from '../geometry/bounds.ts';
import { distance, vectorOf } from '../geometry/vector.ts';
import { faceLine, forEachPoint, slab, tripleOf } from './layout.ts';
import type { PatchForm } from './patch-form.ts';
import { PatchGeometry, WALL_TOLERANCE } from './patch-geometry.ts';
import { matchWall, wallPointAt } from './wall-match.ts';

/** In cell heights. A smaller mismatch is left to extrapolation, which keeps the full order of accuracy. */
const NEGLIGIBLE = WALL_TOLERANCE / 2;

const known = new WeakMap<PatchForm, Map<PatchForm, boolean>>();
const moved = new Float64Array(3);

function facesShared({ patch }: PatchGeometry, other: PatchGeometry): number[] {
  const names = other.patch.faces.flatMap((role) => (role.kind === 'boundary' ? [role.name] : []));
  return patch.faces.flatMap((role, face) =>
    role.kind === 'boundary' && names.includes(role.name) ? [face] : [],
  );
}

/** Tries points of one patch's walls against another's. They are off the vertices, where two walls often agree. */
function straysFrom(own: PatchGeometry, other: PatchGeometry): boolean {
  const { layout } = own.patch;
  let strays = false;
  for (const face of facesShared(own, other)) {
    const axis = face >> 1;
    const level = faceLine(layout, face);
    for (const block of own.blocksNear(other.reach)) {
      if (level < block.first[axis] || level > block.last[axis]) continue;
      const last = tripleOf((m) => Math.max(block.first[m], block.last[m] - 1));
      forEachPoint(layout, slab({ first: block.first, last }, axis, level), (_, i, j, k) => {
        if (strays) return;
        const point = wallPointAt(own, face, [i + 0.4, j + 0.4, k + 0.4]);
        const foot = matchWall(other, point);
        strays = !!foot && distance(foot.x, point.x) > NEGLIGIBLE * Math.min(foot.height, point.height);
      });
    }
  }
  return strays;
}

function whereDrawn(geometry: PatchGeometry): PatchGeometry {
  const { form, placement } = geometry;
  return placement ? new PatchGeometry(form.patch, form, form.bounds, [[0, 0, 0]]) : geometry;
}

function eitherStrays(one: PatchGeometry, other: PatchGeometry): boolean {
  return (
    !(one.patch.cartesian && other.patch.cartesian) &&
    intersects(one.reach, other.reach, one.patch.layout.dimension) &&
    (straysFrom(one, other) || straysFrom(other, one))
  );
}

/**
 * Whether two patches have a wall in common, of which their versions differ by much of a cell's height.
 * Patches that move are judged once, where they were drawn.
 */
export function wallsDiffer(one: PatchGeometry, other: PatchGeometry): boolean {
  let answers = known.get(one.form);
  if (!answers) {
    answers = new Map();
    known.set(one.form, answers);
  }
  let differ = answers.get(other.form);
  if (differ === undefined) {
    differ = known.get(other.form)?.get(one.form) ?? eitherStrays(whereDrawn(one), whereDrawn(other));
    answers.set(other.form, differ);
  }
  return differ;
}

/**
 * Locates in a donor the point x of another patch, which has the index coordinates `index` there. Where the two
 * differ about a wall, x first moves by (x₁ - x₀)(1 - |x - x₀| / d). Here x₀ is the foot of its grid line,
 * x₁ the donor's version of that, and d the distance over which the correction fades.
 */
export function locateFrom(
  s: Float64Array,
  donor: PatchGeometry,
  x: Float64Array,
  receiver: PatchGeometry,
  index: ArrayLike<number>,
  rough = false,
): boolean {
  if (!wallsDiffer(receiver, donor)) return donor.locate(s, x, WALL_TOLERANCE, rough);
  moved.set(x);
  for (const face of facesShared(receiver, donor)) {
    const point = wallPointAt(receiver, face, index);
    const weight = 1 - distance(vectorOf(x), point.x) / point.depth;
    const foot = weight > 0 && matchWall(donor, point);
    if (!foot) continue;
    for (let a = 0; a < 3; a++) moved[a] += weight * (foot.x[a] - point.x[a]);
  }
  return donor.locate(s, moved, WALL_TOLERANCE, rough);
}
