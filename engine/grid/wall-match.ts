import { cofactor, solveSmall } from '../geometry/matrix.ts';
import { distance, dot, minus, norm, plus, times, unit, type Vector, vectorOf } from '../geometry/vector.ts';
import { tripleOf } from './layout.ts';
import { type PatchGeometry, WALL_TOLERANCE } from './patch-geometry.ts';

/** A point of a boundary face, with the sizes of the cells on it. */
export interface WallPoint {
  boundary: string;
  x: Vector;
  /** Of unit length, into the patch. */
  normal: Vector;
  /** Of the first cell off the wall, and of its shortest side along the wall. */
  height: number;
  width: number;
  /** The distance over which a correction of the wall fades. */
  depth: number;
}

/** The cosine of the largest angle between two versions of one wall. */
export const PARALLEL = 0.9;
/** The most, as a fraction of the fading distance, by which a correction may squeeze the lines. */
const SQUEEZE = 0.3;
const PROJECTION_STEPS = 3;

const position = new Float64Array(3);
const found = new Float64Array(3);
const step = new Float64Array(3);

/** The point of a boundary face at the foot of the grid line through s. */
export function wallPointAt(geometry: PatchGeometry, face: number, s: ArrayLike<number>): WallPoint {
  const { layout, faces } = geometry.patch;
  const { cells, dimension } = layout;
  const role = faces[face];
  const axis = face >> 1;
  const onLine = (lines: number): Vector =>
    tripleOf((m) => (m !== axis ? s[m] : face & 1 ? cells[m] - lines : lines));
  position[2] = 0;
  const [third, far] = [Math.min(cells[axis], Math.max(10, cells[axis] / 3)), cells[axis]].map((lines) => {
    geometry.jacobianAt(onLine(lines), position);
    return vectorOf(position);
  });
  const jacobian = geometry.jacobianAt(onLine(0), position);
  const x = vectorOf(position);
  const side = (m: number): Vector => tripleOf((a) => (a < dimension ? jacobian[3 * a + m] / cells[m] : 0));
  const across = unit(tripleOf((a) => (a < dimension ? cofactor(jacobian, dimension, a, axis) : 0)));
  const rise = dot(across, side(axis)) * (face & 1 ? -1 : 1);
  const width = Math.min(norm(side((axis + 1) % dimension)), norm(side((axis + dimension - 1) % dimension)));
  return {
    boundary: role.kind === 'boundary' ? role.name : '',
    x,
    normal: times(Math.sign(rise), across),
    height: Math.abs(rise),
    width,
    // A third of the lines, or ten, unless those are so thin that they span less than a cell's width.
    depth: Math.max(distance(third, x), Math.min(width, distance(far, x))),
  };
}

/** The point of a face whose grid line passes through x, starting from the index coordinates s. It moves s there. */
export function projectOnFace(
  geometry: PatchGeometry,
  face: number,
  s: Float64Array,
  x: Vector,
): WallPoint | undefined {
  const { cells, dimension } = geometry.patch.layout;
  const axis = face >> 1;
  s[axis] = (face & 1) * cells[axis];
  for (let iteration = 0; iteration < PROJECTION_STEPS; iteration++) {
    const jacobian = geometry.jacobianAt(s, position);
    for (let a = 0; a < dimension; a++) position[a] = x[a] - position[a];
    solveSmall(step, jacobian, position, dimension);
    for (let m = 0; m < dimension; m++) {
      if (m === axis) continue;
      s[m] += step[m] * cells[m];
      const isInside =
        geometry.patch.faces[2 * m].kind === 'periodic' || Math.abs(s[m] - cells[m] / 2) <= cells[m] / 2 + 1;
      if (!isInside || !Number.isFinite(s[m])) return undefined;
    }
  }
  return wallPointAt(geometry, face, s);
}

/** Of a patch's walls that run beside a point of another's and face the same way, the nearest point. */
export function wallBeside(geometry: PatchGeometry, point: WallPoint): WallPoint | undefined {
  const depth = SQUEEZE * point.depth;
  // The point may be behind that wall, where a stretched mapping has no inverse, so look in from further out.
  for (const lift of [Math.min(depth, WALL_TOLERANCE * point.width), depth]) {
    const probe = plus(point.x, point.normal, lift);
    position.set(probe);
    if (!geometry.locate(found, position, WALL_TOLERANCE)) continue;
    geometry.jacobianAt(found, position);
    const period = minus(vectorOf(position), probe);
    let nearest: WallPoint | undefined;
    geometry.patch.faces.forEach((role, face) => {
      const foot =
        role.kind === 'boundary' && projectOnFace(geometry, face, found.slice(), plus(point.x, period));
      if (!foot || !(dot(foot.normal, point.normal) >= PARALLEL)) return;
      foot.x = minus(foot.x, period);
      if (!nearest || distance(foot.x, point.x) < distance(nearest.x, point.x)) nearest = foot;
    });
    return nearest;
  }
  return undefined;
}

/** How far apart two versions of one wall may lie: a tenth of a cell's width, however thin the cells are. */
export function toleranceBetween(one: WallPoint, other: WallPoint): number {
  const depth = SQUEEZE * Math.min(one.depth, other.depth);
  return Math.min(depth, WALL_TOLERANCE * Math.max(one.width, other.width));
}

/** A patch's own version of a point of another's wall. The two must have the same name. */
export function matchWall(geometry: PatchGeometry, point: WallPoint): WallPoint | undefined {
  const foot = wallBeside(geometry, point);
  const isSame =
    foot?.boundary === point.boundary && distance(foot.x, point.x) <= toleranceBetween(foot, point);
  return isSame ? foot : undefined;
}
