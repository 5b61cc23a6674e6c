import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { createCurve } from '../curve/create-curve.ts';
import { type Curve, pointOn } from '../curve/curve.ts';
import { Outline } from '../curve/outline.ts';
import { curvaturesOf, type Polyline, vertexOf } from '../curve/polyline.ts';
import { isReversed, parametersAlong, sampleAt } from '../curve/sampling.ts';
import { indexOfGreatest } from '../extremes.ts';
import type { Mapping } from '../mapping.ts';
import type { PlanarMappingSpec } from './planar-spec.ts';

/** The step in t over which the normal is differenced. */
const DELTA = 1e-6;
const CHECKED_SEGMENTS = 1024;
const REMEDY = 'Use a smaller distance, or hyperbolic marching.';

/** x = c(r₁) + r₂ D n(r₁). */
export function offsetMapping(spec: Extract<PlanarMappingSpec, { kind: 'offset' }>): Mapping {
  const curve = createCurve(spec.curve);
  const leftward = isReversed(curve, spec.side) ? -spec.distance : spec.distance;
  const [base, tangent, reach, before, after] = [0, 1, 2, 3, 4].map(() => new Float64Array(2));
  const writeReach = (out: Float64Array, t: number): void => {
    curve.evaluate(base, t, tangent);
    const scale = leftward / Math.sqrt(tangent[0] ** 2 + tangent[1] ** 2);
    out[0] = -scale * tangent[1];
    out[1] = scale * tangent[0];
  };
  const mapping: Mapping = {
    dimension: 2,
    faces: spec.faces,
    evaluate(x: Float64Array, r: Float64Array, jacobian?: Float64Array): void {
      if (jacobian) {
        writeReach(before, r[0] - DELTA);
        writeReach(after, r[0] + DELTA);
      }
      writeReach(reach, r[0]);
      for (let a = 0; a < 2; a++) {
        x[a] = base[a] + r[1] * reach[a];
        if (!jacobian) continue;
        jacobian[3 * a] = tangent[a] + (r[1] * (after[a] - before[a])) / (2 * DELTA);
        jacobian[3 * a + 1] = reach[a];
      }
    },
  };
  requireNoFold(curve, mapping, leftward);
  return mapping;
}

function requireNoFold(curve: Curve, mapping: Mapping, leftward: number): void {
  if (curve.corners.length > 0) {
    const position = pointOn(curve, curve.corners[0]);
    throw new InputError(
      `The curve has a corner at ${formatPosition(position)}, where it has no normal.`,
      'Round the corner, or use hyperbolic marching.',
      { position },
    );
  }
  const parameters = parametersAlong(curve, CHECKED_SEGMENTS);
  const wall = sampleAt(curve, parameters);
  const closing = curvaturesOf(wall).map((curvature) => -curvature * leftward);
  const tightest = indexOfGreatest(closing);
  const refuse = (line: Polyline, i: number, cause: string): never => {
    const position = vertexOf(line, i);
    throw new InputError(`${cause} at ${formatPosition(position)}.`, REMEDY, {
      parameter: 'distance',
      position,
    });
  };
  if (closing[tightest] >= 1)
    refuse(
      wall,
      tightest,
      `The normals cross ${formatNumber(Math.abs(leftward) / closing[tightest])} from the curve`,
    );
  const edge = sampleAt(
    { ...curve, evaluate: (x, t) => mapping.evaluate(x, Float64Array.of(t, 1)) },
    parameters,
  );
  const [crossing] = new Outline(edge).crossings();
  if (crossing !== undefined) refuse(edge, crossing, 'The strip runs into itself');
}
