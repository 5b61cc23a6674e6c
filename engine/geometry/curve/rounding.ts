import type { Curve } from './curve.ts';
import { bendsOf, curvaturesOf, indexOn, type Polyline, signedArea } from './polyline.ts';
import { sampleEvenly } from './sampling.ts';
import { smoothSpline } from './spline.ts';

/** The least radii of a wall whose domain lies on its left. */
export interface Radii {
  convex: number;
  concave: number;
}

/** The points of a rounded curve are this many to its convex radius. */
const SAMPLES_PER_RADIUS = 3;
/** This many passes of averaging give a right angle the convex radius. */
const ROUNDING_PASSES = 3 * SAMPLES_PER_RADIUS ** 2;
/** A bend that exceeds the mean of its neighbours' by this angle is a kink. */
const KINK = 0.03;
/** The thickening of a sharp edge fades over this many radii. */
const TAPER = 12;
const ARC_STEP = 0.2;
const MOST_FILLING_ROUNDS = 40;

/**
 * Close, even points along a curve whose corners and tight bends have been rounded. Elsewhere they lie on the
 * curve. A thin edge keeps its length: it is thickened to the radius, not cut back to where it is that thick.
 */
export function roundCorners(curve: Curve, { convex, concave }: Radii): Polyline {
  const step = convex / SAMPLES_PER_RADIUS;
  const resample = (line: Polyline): Polyline => sampleEvenly(smoothSpline(line), step);
  let line = sampleEvenly(curve, step);
  const bends = bendsOf(line);
  const sharp = bends.map((bend, i) => {
    const around = (bends[indexOn(line, i - 1)] + bends[indexOn(line, i + 1)]) / 2;
    return Number(Math.abs(bend) > step / convex || Math.abs(bend - around) > KINK);
  });
  if (sharp.includes(1)) {
    relax(line, spread(sharp, line, 6 * SAMPLES_PER_RADIUS), ROUNDING_PASSES);
    line = resample(thickenEdges(line, convex));
    const tight = curvaturesOf(line).map((curvature) => Number(curvature > 0.5 / convex));
    relax(line, spread(tight, line, 2 * SAMPLES_PER_RADIUS), 2);
  }
  const width = Math.ceil((1.5 * concave) / step);
  for (let round = 0; round < MOST_FILLING_ROUNDS; round++) {
    const hollow = curvaturesOf(line).map((curvature) => Number(curvature < -1 / concave));
    if (!hollow.includes(1)) break;
    relax(line, spread(hollow, line, width), Math.ceil(width ** 2 / 3));
    line = resample(line);
  }
  return line;
}

/** The envelope of a smooth hump of each height, which falls to zero `width` points away. */
function spread(heights: Float64Array, line: Polyline, width: number): Float64Array {
  const envelope = new Float64Array(heights.length);
  heights.forEach((height, i) => {
    for (let k = -width; height > 0 && k <= width; k++) {
      const n = indexOn(line, i + k);
      envelope[n] = Math.max(envelope[n], height * (1 - (k / width) ** 2) ** 3);
    }
  });
  return envelope;
}

/** Moves each point towards the middle of its neighbours, in proportion to its weight. Open ends stay. */
function relax(line: Polyline, weights: Float64Array, passes: number): void {
  const last = weights.length - 1;
  const moving = [...weights.keys()].filter((i) => weights[i] > 0 && (line.closed || (i > 0 && i < last)));
  const moves = new Float64Array(moving.length);
  for (const values of [line.x, line.y]) {
    for (let pass = 0; pass < passes; pass++) {
      for (let n = 0; n < moving.length; n++) {
        const i = moving[n];
        moves[n] =
          (weights[i] * (values[indexOn(line, i - 1)] + values[indexOn(line, i + 1)] - 2 * values[i])) / 4;
      }
      for (let n = 0; n < moving.length; n++) values[moving[n]] += moves[n];
    }
  }
}

/** Moves the line to its left, near each convex bend, by what that bend lacks of the radius. */
function thickenEdges(line: Polyline, radius: number): Polyline {
  const bends = bendsOf(line);
  // The two sides of a cusp may cross by rounding. Its tip then looks like a crack, but a whole turn is missing.
  const due = -Math.sign(signedArea(line)) * 2 * Math.PI;
  if (line.closed && bends.reduce((sum, bend) => sum + bend) < due - Math.PI) {
    for (const [i, bend] of bends.entries()) if (bend < -0.9 * Math.PI) bends[i] += 2 * Math.PI;
  }
  const lacks = curvaturesOf(line, bends).map((curvature) =>
    curvature > 1 / radius ? radius - 1 / curvature : 0,
  );
  const offsets = spread(lacks, line, TAPER * SAMPLES_PER_RADIUS);
  const x: number[] = [];
  const y: number[] = [];
  offsets.forEach((offset, i) => {
    const from = indexOn(line, i - 1);
    const to = from === i ? 1 : i;
    const normal = Math.atan2(line.x[to] - line.x[from], line.y[from] - line.y[to]);
    const count = offset > radius / 10 ? Math.max(1, Math.ceil(bends[i] / ARC_STEP)) : 1;
    for (let k = 0; k < count; k++) {
      const angle = normal - (bends[i] * (k + 0.5)) / count;
      x.push(line.x[i] + offset * Math.cos(angle));
      y.push(line.y[i] + offset * Math.sin(angle));
    }
  });
  return { x: Float64Array.from(x), y: Float64Array.from(y), closed: line.closed };
}
