import { isPeriodic } from '../geometry/spec-queries.ts';
import { type Patch, PointKind } from './overset-grid.ts';
import { ROUNDING } from './patch-geometry.ts';
import { holdsOnly, MAX_STENCIL_POINTS, type Stencil, stencilPoints, stencilWeights } from './stencil.ts';

export interface RatedStencil extends Stencil {
  /** Zero for a centred stencil of discretization points, and more for a worse one. */
  cost: number;
}

export interface StencilRule {
  width: number;
  /** The most weight that interpolation points may carry together. Zero keeps them out of the stencil. */
  fringeWeight: number;
  /** Another kind of point that may serve as a discretization point does. */
  alsoTakes?: number;
}

const OFF_CENTRE_COST = 0.15;
/** Makes a stencil that holds interpolation points cost something, even if they carry no weight. */
const IMPLICIT_COST = 0.01;

const points = new Int32Array(MAX_STENCIL_POINTS);
const weights = new Float64Array(MAX_STENCIL_POINTS);
const centred = new Int32Array(3);
const tried = new Int32Array(3);
const best = new Int32Array(3);

/** Writes the corner of the stencil that is as central about s as the faces allow. False if none fits. */
export function centreStencil(
  corner: Int32Array,
  { layout, faces }: Patch,
  s: Float64Array,
  width: number,
): boolean {
  for (let axis = 0; axis < layout.dimension; axis++) {
    const lastCorner = layout.cells[axis] + 1 - width;
    if (lastCorner < 0) return false;
    const first = Math.floor(s[axis] - width / 2 + 1 + ROUNDING);
    corner[axis] = isPeriodic(faces, axis) ? first : Math.max(0, Math.min(lastCorner, first));
  }
  return true;
}

/** Whether a stencil holds only discretization points. */
export function isExplicit(patch: Patch, corner: ArrayLike<number>, width: number): boolean {
  return holdsOnly(patch.mask, PointKind.discretization, patch, corner, width);
}

/** The best stencil of used points around s: the centred one, or one moved by a line along some axes. */
export function bestStencil(patch: Patch, s: Float64Array, rule: StencilRule): RatedStencil | undefined {
  const { dimension } = patch.layout;
  const { width } = rule;
  if (!centreStencil(centred, patch, s, width)) return undefined;
  let leastCost = Infinity;
  for (let choice = 0; choice < (dimension === 3 ? 27 : 9); choice++) {
    let cost = 0;
    for (let axis = 0, digits = choice; axis < dimension; axis++, digits = (digits / 3) | 0) {
      const move = ((digits + 1) % 3) - 1;
      tried[axis] = centred[axis] + move;
      if (move !== 0)
        cost += surrounds(patch, axis, tried[axis], width, s[axis]) ? OFF_CENTRE_COST : Infinity;
    }
    if (cost >= leastCost) continue;
    cost += fringeCost(patch, { s, corner: tried, width }, rule);
    if (!(cost < leastCost)) continue;
    leastCost = cost;
    for (let axis = 0; axis < 3; axis++) best[axis] = axis < dimension ? tried[axis] : 0;
    // Any other stencil is off centre, and costs more for that alone.
    if (cost <= OFF_CENTRE_COST) break;
  }
  if (leastCost === Infinity) return undefined;
  return { s: [s[0], s[1], s[2]], corner: [best[0], best[1], best[2]], width, cost: leastCost };
}

function surrounds({ layout, faces }: Patch, axis: number, first: number, width: number, s: number): boolean {
  const last = first + width - 1;
  const fits = isPeriodic(faces, axis) || (first >= 0 && last <= layout.cells[axis]);
  return fits && s >= first - ROUNDING && s <= last + ROUNDING;
}

function fringeCost(patch: Patch, stencil: Stencil, { fringeWeight: limit, alsoTakes }: StencilRule): number {
  const count = stencilPoints(points, patch, stencil.corner, stencil.width);
  let implicit = false;
  for (let n = 0; n < count; n++) {
    const kind = patch.mask[points[n]];
    if (kind === PointKind.interpolation && limit > 0) implicit = true;
    else if (kind !== PointKind.discretization && kind !== alsoTakes) return Infinity;
  }
  if (!implicit) return 0;
  stencilWeights(weights, patch.layout.dimension, stencil);
  let sum = 0;
  let magnitude = 0;
  for (let n = 0; n < count; n++) {
    if (patch.mask[points[n]] !== PointKind.interpolation) continue;
    sum += weights[n];
    magnitude += Math.abs(weights[n]);
  }
  return sum <= limit ? IMPLICIT_COST + magnitude : Infinity;
}
