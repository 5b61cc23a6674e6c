import { formatNumber, formatPosition, InputError } from '../../../diagnostic.ts';
import { indexOfGreatest } from '../../extremes.ts';
import type { FaceRoles } from '../../mapping-spec.ts';
import { dataPointMapping } from '../../planar/data-points.ts';
import { cross, distance, dot, norm, plus, times, unit, type Vector } from '../../vector.ts';
import type { TriangleMesh } from '../body-spec.ts';
import type { Surface } from '../surface.ts';
import { anglesOf, directionAt } from '../unit-sphere.ts';
import { cornersOf, pairSides, roughnessOf } from './edges.ts';
import { ALONGS, lowPass, MAX_DEGREE, ROUNDS } from './harmonics.ts';
import { type RoundedMesh, roundMesh } from './rounding.ts';

export interface MeshFit {
  surface: Surface;
  /** The furthest that it lies from the triangles. */
  deviation: number;
}

const MOST_TRIANGLES = 500_000;
/** Degrees between neighbouring triangles. */
const SHARPEST_EDGE = 40;
const DEGREES = [6, 8, 12, 16, 24, 32, MAX_DEGREE];
/** Fractions of the radius: a fit so close needs no higher degree, and one so far off is refused. */
const CLOSE_FIT = 5e-4;
const WORST_FIT = 0.03;
const TABLE_FACES: FaceRoles = [
  { kind: 'periodic' },
  { kind: 'periodic' },
  { kind: 'overlap' },
  { kind: 'overlap' },
];

const known = new WeakMap<Float64Array, MeshFit | InputError>();

/** A smooth surface close to a closed, smooth and star-shaped mesh. Any other is refused with the reason. */
export function fitMesh(mesh: TriangleMesh): MeshFit {
  let outcome = known.get(mesh.vertices);
  if (!outcome) {
    try {
      outcome = fitAfresh(mesh);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome = error;
    }
    known.set(mesh.vertices, outcome);
  }
  if (outcome instanceof InputError) throw outcome;
  return outcome;
}

/** The radius in each direction is a sum of spherical harmonics, of the least degree that follows the mesh. */
function fitAfresh(mesh: TriangleMesh): MeshFit {
  if (mesh.triangles.length > 3 * MOST_TRIANGLES) {
    throw new InputError(
      `The surface has more than ${MOST_TRIANGLES.toLocaleString('en')} triangles.`,
      'Export it more coarsely.',
    );
  }
  const twins = pairSides(mesh);
  const rounded = roundMesh(mesh);
  const { angle, position } = roughnessOf(mesh, twins);
  const { angle: roundedAngle, sag } = roughnessOf(rounded, twins);
  // Flattening a smooth body sharpens the edges on its rim, so those that rounding eases are let pass.
  if (Math.min(angle, roundedAngle) > (SHARPEST_EDGE / 180) * Math.PI) {
    throw new InputError(
      `The surface is not smooth: it bends by ${Math.round((angle * 180) / Math.PI)}° across an edge at ${formatPosition(position)}.`,
      `Round its edges, or export it with more triangles, so that none bends by more than ${SHARPEST_EDGE}°.`,
      { position },
    );
  }
  const directions = Array.from({ length: ROUNDS * (ALONGS + 1) }, (_, n) =>
    directionAt((n % ROUNDS) / ROUNDS, Math.floor(n / ROUNDS) / ALONGS),
  );
  const radii = castRays(rounded, directions);
  const tolerance = Math.max(CLOSE_FIT, 2 * sag);
  let smooth = radii;
  let errors = radii;
  for (const degree of DEGREES) {
    smooth = lowPass(radii, degree);
    errors = smooth.map((radius, n) => Math.abs(radius - radii[n]));
    if (errors.every((error) => error <= tolerance)) break;
  }
  const worst = indexOfGreatest(errors);
  const pointAt = (n: number, table: Float64Array): Vector => rounded.restore(times(table[n], directions[n]));
  if (!(errors[worst] <= Math.max(tolerance, WORST_FIT))) {
    const place = [...pointAt(worst, radii)];
    throw new InputError(
      `The surface has detail near ${formatPosition(place)} that a smooth fit misses by ${formatNumber(Math.round(100 * errors[worst]))}% of its radius.`,
      'Remove or broaden small features.',
      { position: place },
    );
  }
  const deviation = directions.reduce(
    (most, _, n) => Math.max(most, distance(pointAt(n, radii), pointAt(n, smooth))),
    0,
  );
  return { surface: surfaceThrough(smooth, rounded), deviation };
}

/** The distance from the origin to the mesh in each direction of the table. */
function castRays(mesh: TriangleMesh, directions: Vector[]): Float64Array {
  const radii = new Float64Array(directions.length);
  // How far inside its triangle each ray falls. One that slips between two takes the nearer.
  const depths = radii.map(() => -Infinity);
  for (let triangle = 0; 3 * triangle < mesh.triangles.length; triangle++) {
    const corners = cornersOf(mesh, triangle);
    const duals = corners.map((_, n) => cross(corners[(n + 1) % 3], corners[(n + 2) % 3]));
    const volume = dot(corners[0], duals[0]);
    if (!(Math.abs(volume) > 1e-9 * norm(duals[0]))) continue;
    forEachNear(corners.map(unit), (n) => {
      const [a, b, c] = duals.map((dual) => dot(dual, directions[n]) / volume);
      const depth = Math.min(a, b, c) / (a + b + c);
      if (!(a + b + c > 0 && depth > depths[n])) return;
      depths[n] = depth;
      radii[n] = 1 / (a + b + c);
    });
  }
  return radii;
}

/** Visits the entries of the table within a cone that holds some directions. */
function forEachNear(directions: Vector[], visit: (n: number) => void): void {
  const axis = unit(directions.reduce((sum, direction) => plus(sum, direction)));
  const spread =
    1e-6 + Math.max(...directions.map((direction) => 2 * Math.asin(distance(direction, axis) / 2)));
  const [round, along] = anglesOf(axis);
  const [low, high] = [along - spread / Math.PI, along + spread / Math.PI];
  const turns =
    low <= 0 || high >= 1
      ? 0.5
      : Math.asin(Math.min(1, Math.sin(spread) / Math.sin(Math.PI * along))) / (2 * Math.PI);
  for (let row = Math.max(0, Math.ceil(low * ALONGS)); row <= Math.min(1, high) * ALONGS; row++) {
    for (let i = Math.ceil((round - turns) * ROUNDS); i <= (round + turns) * ROUNDS; i++)
      visit(row * ROUNDS + ((i + ROUNDS) % ROUNDS));
  }
}

function surfaceThrough(radii: Float64Array, { restore }: RoundedMesh): Surface {
  const closed = Float64Array.from(
    { length: (ROUNDS + 1) * (ALONGS + 1) },
    (_, n) => radii[Math.floor(n / (ROUNDS + 1)) * ROUNDS + ((n % (ROUNDS + 1)) % ROUNDS)],
  );
  const spline = dataPointMapping([ROUNDS + 1, ALONGS + 1], [closed, closed], TABLE_FACES);
  const [radius, angles] = [new Float64Array(2), new Float64Array(2)];
  return {
    ring: false,
    at(round, along) {
      angles[0] = round;
      angles[1] = along;
      spline.evaluate(radius, angles);
      return restore(times(radius[0], directionAt(round, along)));
    },
  };
}
