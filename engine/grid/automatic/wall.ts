import { InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { createCurve } from '../../geometry/curve/create-curve.ts';
import { pointOn } from '../../geometry/curve/curve.ts';
import { Outline } from '../../geometry/curve/outline.ts';
import { signedArea, vertexOf } from '../../geometry/curve/polyline.ts';
import { roundCorners } from '../../geometry/curve/rounding.ts';
import { lengthOf, orientCurve, sampleEvenly } from '../../geometry/curve/sampling.ts';
import { indexOfGreatest } from '../../geometry/extremes.ts';
import type { PlanarShape } from '../../geometry/shape.ts';
import type { Advice } from './automatic-spec.ts';
import { bodyError } from './gaps.ts';
import type { Sizes } from './sizes.ts';

/** A body as its grid sees it: clockwise, finely sampled, and with its corners rounded. */
export interface Wall {
  body: PlanarShape;
  outline: Outline;
  /** The radius of its rounded corners, or 0 if the user has fixed that. */
  shrinkingRadius: number;
  warnings: Advice[];
}

const MOST_CELLS_ROUND = 20_000;
/** The corner radius as a share of the wall spacing, and its bounds as shares of the surface spacing. */
const RADIUS = { perWall: 0.6, least: 1 / 16, most: 1 / 5, leastGiven: 0.01 };
/** A body whose mean thickness is less than this many corner radii has none. */
const THINNEST = 1e-6;
const FEWEST_RADII_ROUND = 100;
/** Rounding would shrink a whole body that is fewer radii round than this. */
const FEWEST_GIVEN_RADII_ROUND = 30;
const MOST_RADII_ROUND = 16 * MOST_CELLS_ROUND;

export function requireFewCells(body: PlanarShape, cells: number): void {
  if (cells <= MOST_CELLS_ROUND) return;
  throw new InputError(
    `${quote(body.name)} would need about ${Math.round(cells).toLocaleString('en')} cells round it, and the limit is ${MOST_CELLS_ROUND.toLocaleString('en')}.`,
    'Use larger spacings or a lower resolution, and check the units of the body.',
    { position: pointOn(createCurve(body.curve), 0) },
  );
}

export function buildWall(body: PlanarShape, sizes: Sizes, cornerRadius: number | undefined): Wall {
  const curve = orientCurve(createCurve(body.curve), 'left');
  if (!curve.closed) {
    throw bodyError(
      body,
      'is an open curve, with an end',
      'Close it, so that it has an inside.',
      pointOn(curve, 0),
    );
  }
  const { wall, surface } = sizes;
  const length = lengthOf(curve);
  requireFewCells(body, length / surface);
  const usual = Math.max(RADIUS.least * surface, Math.min(RADIUS.perWall * wall, RADIUS.most * surface));
  const largest = length / (FEWEST_RADII_ROUND * sizes.resolution);
  const convex = Math.max(
    length / MOST_RADII_ROUND,
    cornerRadius
      ? Math.min(Math.max(cornerRadius, RADIUS.leastGiven * surface), length / FEWEST_GIVEN_RADII_ROUND)
      : Math.min(usual, largest),
  );
  const concave = Math.max(convex, Math.min(cornerRadius ?? sizes.coveRadius, 8 * convex, largest));
  const outline = new Outline(roundCorners(curve, { convex, concave }));
  const given = sampleEvenly(curve, convex);
  const [crossing] = outline.crossings();
  if (
    crossing !== undefined &&
    signedArea(given) < -length * THINNEST * convex &&
    new Outline(given).crossings().length === 0
  ) {
    const remedy = 'Widen or remove it, or use smaller spacings.';
    throw bodyError(body, 'has a crack narrower than the cells', remedy, vertexOf(outline.line, crossing));
  }
  if (crossing !== undefined || outline.line.x.some(Number.isNaN)) {
    const remedy = 'Reorder or move its points so that it has one inside, and some thickness.';
    throw bodyError(
      body,
      'crosses or touches itself',
      remedy,
      crossing === undefined ? vertexOf(given, 0) : vertexOf(outline.line, crossing),
    );
  }
  const moved = given.x.map((x, i) => outline.distanceTo(x, given.y[i], length));
  const furthest = indexOfGreatest(moved);
  const warnings: Advice[] = [];
  if (moved[furthest] > 4 * concave) {
    warnings.push({
      cause: `A notch in ${quote(body.name)} is narrower than the cells, and has been filled in.`,
      remedy: 'If it matters, use a smaller surface spacing.',
      position: vertexOf(given, furthest),
    });
  }
  return { body, outline, shrinkingRadius: cornerRadius ? 0 : convex, warnings };
}
