import { cross, minus, norm, plus, times, type Vector } from '../../../engine/geometry/vector.ts';
import { type Bounds, centreOf, extentsOf, isEmpty } from '../boxes.ts';
import type { Figure } from '../picture.ts';
import { byAxis } from '../vectors.ts';
import { Strokes } from './strokes.ts';
import type { Field, Survey } from './survey.ts';

/** Where to draw a vector field, and how densely. */
export interface Seeding {
  region: Bounds;
  planes: { axis: number; at: number }[];
  spacing: number;
  /** If it is given, a few streamlines start within it, and no others. */
  rake?: Bounds;
}

const MOST_SEEDS_ALONG = 160;
const RAKE_TINES = 8;
const MOST_STEPS = 4000;
const CELLS_PER_STEP = 0.7;
/** Between the arrowheads of a streamline, in spacings. */
const HEAD_INTERVAL = 14;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
/** Arrows reach their full length at this quantile of the magnitude, so that a few peaks do not dwarf the rest. */
const FULL_LENGTH_QUANTILE = 0.95;

export function vectorAt(survey: Survey, vector: Field[], position: Vector): Vector | undefined {
  const found = survey.locate(position);
  return found && byAxis((axis) => found.interpolate(vector[axis][found.place]));
}

/** A square lattice in each plane. It is anchored at the origin, so it stays put as the view is panned. */
function seedsOf({ region, planes, spacing }: Seeding): { position: Vector; axis: number }[] {
  if (isEmpty(region)) return [];
  const along = (axis: number): number[] => {
    const first = Math.ceil(region[axis] / spacing - 0.5) + 0.5;
    const count = Math.min(Math.floor(region[axis + 3] / spacing - first) + 1, MOST_SEEDS_ALONG);
    return Array.from({ length: count }, (_, n) => (first + n) * spacing);
  };
  return planes.flatMap(({ axis, at }) => {
    const [xs, ys, zs] = [0, 1, 2].map((a) => (a === axis ? [at] : along(a)));
    return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => ({ position: [x, y, z] as const, axis }))));
  });
}

/** Two barbs at a tip, as flat as they can be in the plane across an axis. */
function addHead(strokes: Strokes, tip: Vector, shaft: Vector, axis: number): void {
  const length = norm(shaft);
  const sideways = [axis, (axis + 1) % 3]
    .map((a) =>
      cross(
        shaft,
        byAxis((b) => Number(a === b)),
      ),
    )
    .find((candidate) => norm(candidate) > 0.2 * length);
  if (!sideways) return;
  const base = minus(tip, shaft);
  const width = (0.45 * length) / norm(sideways);
  strokes.add([plus(base, sideways, width), tip, plus(base, sideways, -width)]);
}

/** One arrow at each place, from the patch that counts there. */
export function glyphs(survey: Survey, vector: Field[], seeding: Seeding): Figure {
  const arrows = seedsOf(seeding).flatMap((seed) => {
    const value = vectorAt(survey, vector, seed.position);
    return value && norm(value) > 0 && norm(value) < Infinity ? [{ ...seed, value }] : [];
  });
  const lengths = Float64Array.from(arrows, ({ value }) => norm(value)).sort();
  const full = lengths[Math.floor(FULL_LENGTH_QUANTILE * lengths.length)];
  const strokes = new Strokes();
  for (const { position, value, axis } of arrows) {
    const shaft = times((0.85 * seeding.spacing) / Math.max(full, norm(value)), value);
    const tip = plus(position, shaft, 0.5);
    addHead(strokes.add([minus(tip, shaft), tip]), tip, times(0.3, shaft), axis);
  }
  return strokes.figure();
}

/**
 * Follows the field from a point, with it or against it, by the classical Runge-Kutta method in arc length.
 * Each stage reads the patch that counts there, so the line crosses overlaps and stops at boundaries and holes.
 */
export function* trace(
  survey: Survey,
  vector: Field[],
  start: Vector,
  longestStep: number,
): Generator<Vector, void> {
  const headingAt = (position: Vector): Vector | undefined => {
    const value = vectorAt(survey, vector, position);
    const speed = value ? norm(value) : 0;
    return value && speed > 0 && speed < Infinity ? times(1 / speed, value) : undefined;
  };
  let position = start;
  let first = headingAt(position);
  for (let n = 0; first && n < MOST_STEPS; n++) {
    const crossed = survey.locate(position)?.cellsCrossed(times(longestStep, first)) ?? 0;
    const step = longestStep * Math.min(1, CELLS_PER_STEP / crossed);
    const second = headingAt(plus(position, first, step / 2));
    const third = second && headingAt(plus(position, second, step / 2));
    const fourth = third && headingAt(plus(position, third, step));
    if (!second || !third || !fourth) return;
    const heading = plus(plus(first, fourth), plus(second, third), 2);
    // Headings that cancel mean a point of rest.
    if (norm(heading) < 3) return;
    const next = plus(position, heading, step / 6);
    first = headingAt(next);
    if (first) yield next;
    position = next;
  }
}

/** Keeps streamlines apart: each box of a lattice is crossed by one line at most, and by that only once. */
class Occupancy {
  readonly #taken = new Set<string>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  boxOf(position: Vector): string {
    return position.map((value) => Math.round(value / this.#size + 0.25)).join();
  }

  /** False if it was taken already. */
  take(box: string): boolean {
    return !this.#taken.has(box) && Boolean(this.#taken.add(box));
  }
}

function isWithin(region: Bounds, position: Vector, margin: number): boolean {
  return position.every((value, a) => value >= region[a] - margin && value <= region[a + 3] + margin);
}

/** A line with arrowheads at even distances, the first of them `phase` of the way. */
function addDirectedLine(
  strokes: Strokes,
  path: Vector[],
  spacing: number,
  axis: number,
  phase: number,
): void {
  strokes.add(path);
  const steps = path.slice(1).map((point, n) => minus(point, path[n]));
  const interval = Math.min(
    HEAD_INTERVAL * spacing,
    steps.reduce((sum, step) => sum + norm(step), 0),
  );
  let ahead = (0.2 + 0.6 * phase) * interval;
  steps.forEach((step, n) => {
    ahead -= norm(step);
    if (ahead > 0) return;
    ahead += interval;
    addHead(strokes, path[n + 1], times((0.25 * spacing) / norm(step), step), axis);
  });
}

/** Evenly spaced streamlines. Those that start nearest the middle are drawn first, and so run longest. */
export function streamlines(survey: Survey, vector: Field[], seeding: Seeding): Figure {
  const { region, spacing, rake } = seeding;
  const crowd = new Occupancy(spacing / 2);
  const fine = new Occupancy(spacing / 7);
  const follow = (start: Vector, sense: number): Vector[] => {
    const path: Vector[] = [];
    let box = fine.boxOf(start);
    for (const position of trace(survey, vector, start, (sense * spacing) / 5)) {
      path.push(position);
      const next = fine.boxOf(position);
      if (!isWithin(region, position, spacing) || (next !== box && !fine.take(next))) break;
      box = next;
      claim(crowd, position, spacing / 4, survey.dimension);
    }
    return path;
  };
  const centre = centreOf(region);
  const extents = extentsOf(region);
  const remoteness = ({ position }: { position: Vector }): number =>
    norm(byAxis((a) => (position[a] - centre[a]) / (extents[a] || 1)));
  const strokes = new Strokes();
  const lattice = rake
    ? { region: rake, spacing: Math.max(...extentsOf(rake).slice(1)) / RAKE_TINES }
    : { spacing: spacing / 2 };
  const seeds = seedsOf({ ...seeding, ...lattice }).sort((a, b) => remoteness(a) - remoteness(b));
  for (const [n, { position, axis }] of seeds.entries()) {
    if (!crowd.take(crowd.boxOf(position)) || !survey.locate(position)) continue;
    const path = [...follow(position, -1).reverse(), position, ...follow(position, 1)];
    if (path.length < 6) continue;
    addDirectedLine(strokes, path, spacing, axis, (n * GOLDEN_SECTION) % 1);
  }
  return strokes.figure();
}

/** Takes the boxes round a point, so that no line starts there. */
function claim(occupancy: Occupancy, position: Vector, reach: number, dimension: number): void {
  for (let corner = 0; corner < 2 ** dimension; corner++) {
    const offset = byAxis((a) => (a < dimension ? ((corner >> a) & 1) * 2 - 1 : 0));
    occupancy.take(occupancy.boxOf(plus(position, offset, reach)));
  }
}
