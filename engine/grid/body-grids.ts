import { formatPosition, InputError } from '../diagnostic.ts';
import { quote } from '../expression/wording.ts';
import { type Bounds, boundsAround, grown } from '../geometry/bounds.ts';
import type { FaceRoles } from '../geometry/mapping-spec.ts';
import { place } from '../geometry/placement.ts';
import type { SolidShape } from '../geometry/shape.ts';
import type { BodySpec } from '../geometry/solid/body-spec.ts';
import { createSurface } from '../geometry/solid/create-surface.ts';
import { growShell, type ShellPatch, type ShellSizes } from '../geometry/solid/shell.ts';
import { clearanceOf, measuresOf, type Surface, samplesOf } from '../geometry/solid/surface.ts';
import { coverSphere, shellFaces } from '../geometry/sphere-cover.ts';
import { dot, vectorOf } from '../geometry/vector.ts';
import type { ComponentGridSpec } from './grid-spec.ts';

export interface BodySpacings {
  /** The thickness of the cells on the wall. */
  wallSpacing: number;
  /** The largest that its outermost cells may be. */
  outerSpacing: number;
  /** The shell is at least this many outer cells thick. */
  lines: number;
  /** The most that its thickness may be. */
  room?: number;
}

export interface BodyGrids {
  components: ComponentGridSpec[];
  /** Of the shell. */
  bounds: Bounds;
  thickness: number;
  /** The size of its outermost cells, which the background should match. It may be less than was asked. */
  outerSpacing: number;
}

/** The part of the way to where normals meet that a shell may take up. */
export const USABLE_CLEARANCE = 0.6;
/** Of the radius of a sphere with the body's area. */
const LARGEST_CELL = 0.25;
const MAX_THINNINGS = 4;
const WIDEST_SPHERE_OVERLAP = (20 / 180) * Math.PI;
const SAMPLES = { rounds: 48, alongs: 96 };

/** The surface of a shape. A refusal names the shape's node. */
export function surfaceOf({ body, node }: SolidShape): Surface {
  try {
    return createSurface(body);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('It cannot be a body.', error.message, { ...error.place, node });
  }
}

/** The grids of a shell around a body, with lines drawn towards its wall. */
export function bodyGrids(shape: SolidShape, asked: BodySpacings): BodyGrids {
  const { node, name, body, boundary } = shape;
  const { lines, room = Infinity } = asked;
  const surface = surfaceOf(shape);
  const sphere = sphereOf(body);
  const clearance = sphere ? { radius: Infinity, position: sphere.centre } : clearanceOf(surface);
  const largestCell = LARGEST_CELL * Math.sqrt(measuresOf(surface).area / (4 * Math.PI));
  const faces: FaceRoles = [{ kind: 'boundary', name: boundary }, { kind: 'overlap' }];
  let thickness = Math.min(
    lines * asked.outerSpacing,
    lines * largestCell,
    room,
    USABLE_CLEARANCE * clearance.radius,
  );
  for (let thinning = 0; thinning <= MAX_THINNINGS; thinning++, thickness *= 0.7) {
    const spacing = thickness / lines;
    const sizes = { thickness, spacing, overlap: lines - 1 };
    const patches = sphere ? sphereShell(sphere, sizes, faces) : growShell(surface, sizes, faces);
    if (!patches) continue;
    // With cells that grow by a fixed factor, their mean size is the logarithmic mean of the first and last.
    const ratio = Math.max(1, spacing / asked.wallSpacing);
    const layers = Math.ceil(lines * (ratio > 1.001 ? (ratio * Math.log(ratio)) / (ratio - 1) : 1));
    const components = patches.map(
      ({ mapping: source, cells }, n): ComponentGridSpec => ({
        node,
        name: patches.length === 1 ? name : `${name} ${['band', 'first cap', 'second cap'][n]}`,
        mapping: { kind: 'stretch', source, axis: 2, cluster: { at: 'start' }, ratio },
        cells: [...cells, layers],
        priority: 0,
        cutsHoles: true,
      }),
    );
    const bounds = boundsAround(samplesOf(surface, SAMPLES.rounds, SAMPLES.alongs));
    return { components, bounds: grown(bounds, thickness), thickness, outerSpacing: spacing };
  }
  throw new InputError(
    `No layer of cells fits into the crease of ${quote(name)} near ${formatPosition(clearance.position)}.`,
    'Round the crease, or widen it.',
    { node, position: [...clearance.position] },
  );
}

interface Sphere {
  centre: number[];
  radius: number;
}

function sphereOf(body: BodySpec): Sphere | undefined {
  if (body.kind === 'ellipsoid') {
    const [radius] = body.radii;
    const isRound = body.exponent === 2 && body.radii.every((other) => other === radius);
    return isRound ? { centre: [0, 0, 0], radius } : undefined;
  }
  const source = body.kind === 'affine' && sphereOf(body.source);
  if (!source) return undefined;
  const rows = body.matrix.map(vectorOf);
  const square = dot(rows[0], rows[0]);
  const keepsShape = rows.every((row, a) =>
    rows.every((other, b) => Math.abs(dot(row, other) / square - Number(a === b)) < 1e-12),
  );
  return keepsShape
    ? { centre: place(body, source.centre), radius: source.radius * Math.sqrt(square) }
    : undefined;
}

/** A sphere has exact mappings, which invert in closed form. */
function sphereShell({ centre, radius }: Sphere, sizes: ShellSizes, faces: FaceRoles): ShellPatch[] {
  const { thickness, spacing, overlap } = sizes;
  const cellAngle = Math.min(spacing / (radius + thickness), (2 * WIDEST_SPHERE_OVERLAP) / overlap);
  return coverSphere('band-and-caps', (cellAngle * overlap) / 2).map((chart) => {
    const angles =
      chart.kind === 'band'
        ? [2 * Math.PI, 2 * chart.latitude]
        : [0, 1].map(() => 4 * Math.tan(chart.reach / 2));
    const radii = [radius, radius, radius];
    return {
      mapping: { kind: 'ellipsoid', centre, radii, thickness, chart, faces: shellFaces(chart, faces) },
      cells: angles.map((angle) => Math.ceil(angle / cellAngle)),
    };
  });
}
