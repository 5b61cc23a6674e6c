import { sequence } from '../arrays.ts';
import { formatNumber, formatPosition, InputError } from '../diagnostic.ts';
import { solveSmall } from '../geometry/matrix.ts';
import { place } from '../geometry/placement.ts';
import { isPeriodic } from '../geometry/spec-queries.ts';
import { vertexVelocities } from '../grid/deforming/walls.ts';
import { type OversetGrid, type Patch, PointKind } from '../grid/overset-grid.ts';
import { positionOf, realPoint } from '../grid/patch.ts';
import { geometriesOf, type PatchGeometry, WALL_TOLERANCE } from '../grid/patch-geometry.ts';
import { type Stencil, weightedStencil } from '../grid/stencil.ts';
import { centreStencil, isExplicit } from '../grid/stencil-choice.ts';
import type { Field } from './field.ts';

/** What a stepper has kept of one time. Each field has values at the discretization points of that time. */
export interface PastLevel {
  time: number;
  unknowns: Field[];
  /** Rates of the unknowns as a grid point sees them, so with the term w . grad u of its own patch. */
  rates?: Field[];
  /** Whatever is the same seen from any patch, such as the pressure or a viscous term. */
  others?: Field[];
}

interface Donor extends Stencil {
  geometry: PatchGeometry;
  s: Float64Array;
}

/** A stencil may be moved so many lines to keep to discretization points, and reach this far beyond its own. */
const MOVES = [0, -1, 1, -2, 2];
const OVERHANG = 1;
const SLOPE_STEP = 1e-4;

/**
 * Gives a past to the points that are solved for in `present` but were not at the latest level. At each level such
 * a point takes what the other patches held at the place where it then was. `levels` run from the latest back.
 */
export function fillExposedPoints(
  present: OversetGrid,
  levels: PastLevel[],
  gridAt: (time: number) => OversetGrid,
): void {
  const grids = levels.map(({ time }) => gridAt(time));
  for (const [number, patch] of present.patches.entries()) {
    for (const point of exposedPoints(grids[0].patches[number], patch)) {
      const index = patch.offset + point;
      for (const [age, level] of levels.entries()) {
        const own = grids[age].patches[number];
        if (own.mask[point] === PointKind.discretization) continue;
        const position = positionOf(own, point);
        const donor = findDonor(grids[age], own, position);
        if (donor) interpolate(level, own, point, donor);
        else if (age > 0) copyLevel(level, levels[age - 1], index);
        else throw leapError(level.time, own, position);
      }
    }
  }
}

function exposedPoints({ mask: before }: Patch, patch: Patch): number[] {
  const { mask } = patch;
  const points: number[] = [];
  for (let point = 0; mask !== before && point < mask.length; point++) {
    if (mask[point] === before[point] || mask[point] !== PointKind.discretization) continue;
    if (realPoint(patch, point) === point) points.push(point);
  }
  return points;
}

/** The widest stencil of discretization points, and among those the most central. */
function findDonor(grid: OversetGrid, own: Patch, position: number[]): Donor | undefined {
  const x = Float64Array.from(position);
  const holders = geometriesOf(grid.patches).flatMap((geometry) => {
    const s = new Float64Array(3);
    return geometry.locate(s, x, WALL_TOLERANCE) ? [{ geometry, s }] : [];
  });
  // Last of all, a point's own patch is extrapolated.
  const ordered = holders.toSorted(
    (a, b) => Number(a.geometry.patch === own) - Number(b.geometry.patch === own),
  );
  for (const overhang of [0, OVERHANG]) {
    for (let width = grid.spec.interpolationWidth; width >= 2; width--) {
      for (const { geometry, s } of ordered) {
        const corner = explicitCorner(geometry.patch, s, width, overhang);
        if (corner) return { geometry, s, corner, width };
      }
    }
  }
  return undefined;
}

function explicitCorner(
  patch: Patch,
  s: Float64Array,
  width: number,
  overhang: number,
): Int32Array | undefined {
  const { dimension, cells } = patch.layout;
  const [centred, corner] = [new Int32Array(3), new Int32Array(3)];
  if (!centreStencil(centred, patch, s, width)) return undefined;
  let [best, leastCost]: [Int32Array | undefined, number] = [undefined, Infinity];
  for (let choice = 0; choice < MOVES.length ** dimension && leastCost > 0; choice++) {
    let cost = 0;
    for (let m = 0; m < dimension; m++) {
      const move = MOVES[Math.floor(choice / MOVES.length ** m) % MOVES.length];
      corner[m] = centred[m] + move;
      const last = corner[m] + width - 1;
      const fits = isPeriodic(patch.faces, m) || (corner[m] >= 0 && last <= cells[m]);
      const beyond = Math.max(corner[m] - s[m], s[m] - last);
      cost += fits && (move === 0 || beyond <= overhang) ? move * move : Infinity;
    }
    if (cost < leastCost && isExplicit(patch, corner, width)) [best, leastCost] = [corner.slice(), cost];
  }
  return best;
}

function interpolate(level: PastLevel, own: Patch, point: number, donor: Donor): void {
  const index = own.offset + point;
  const { unknowns, rates = [], others = [] } = level;
  const valueAt = (s: Float64Array): ((field: Field) => number) => {
    const { indices, weights } = weightedStencil(donor.geometry.patch, { ...donor, s });
    return ({ data }) => weights.reduce((sum, weight, n) => sum + weight * data[indices[n]], 0);
  };
  const here = valueAt(donor.s);
  for (const field of [...unknowns, ...others]) field.data[index] = here(field);
  if (rates.length === 0) return;
  // The rate changes by (w - w_donor) . grad u, which is the slope of the interpolant along that velocity.
  const drift = indexDrift(own, point, donor);
  const step = SLOPE_STEP / (Math.hypot(...drift) || 1);
  const [ahead, behind] = [step, -step].map((time) => valueAt(donor.s.map((s, m) => s + time * drift[m])));
  for (const [n, rate] of rates.entries())
    rate.data[index] = here(rate) + (ahead(unknowns[n]) - behind(unknowns[n])) / (2 * step);
}

/** The donor's cells that the point crosses in unit time, along each axis. */
function indexDrift(own: Patch, point: number, donor: Donor): Float64Array {
  const { geometry, s } = donor;
  const position = positionOf(own, point);
  const rigid = ({ pose }: Patch): number[] => (pose ? place(pose.velocity, position) : []);
  const { indices, weights } = weightedStencil(geometry.patch, donor);
  const ownVelocity = vertexVelocities(own)?.map((values) => values[point]) ?? rigid(own);
  const donorVelocity =
    vertexVelocities(geometry.patch)?.map((values) =>
      weights.reduce((sum, weight, n) => sum + weight * values[indices[n] - geometry.patch.offset], 0),
    ) ?? rigid(geometry.patch);
  const relative = Float64Array.from(sequence(3), (a) => (ownVelocity[a] ?? 0) - (donorVelocity[a] ?? 0));
  const drift = new Float64Array(3);
  solveSmall(drift, geometry.jacobianAt(s), relative, position.length);
  return drift.map((rate, m) => rate * geometry.patch.layout.cells[m]);
}

/** The point was then inside a body, so it is taken to have been as it was later. */
function copyLevel(level: PastLevel, later: PastLevel, index: number): void {
  for (const kind of ['unknowns', 'rates', 'others'] as const) {
    for (const [n, field] of (level[kind] ?? []).entries())
      field.data[index] = later[kind]?.[n]?.data[index] ?? 0;
  }
}

function leapError(time: number, { node }: Patch, position: number[]): InputError {
  return new InputError(
    `In the step after t = ${formatNumber(time)}, a body uncovered ${formatPosition(position)}, where no grid had a value.`,
    'Take a shorter time step, or give the body a wider grid.',
    { node, position },
  );
}
