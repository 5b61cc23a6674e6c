import { along, type Field, HERE, type Offset } from '../../../field/field.ts';
import { metricTensor, secondDerivative } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import type { Face } from '../../../field/region.ts';
import { add, multiply, type Real, sqrt, subtract } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import { isUniform, metricsAt, volumeRatio } from '../cells.ts';
import type { SolidSetting } from '../setting.ts';
import { dyads, times, type Vector } from '../tensors.ts';

/**
 * div S(grad u) / rho + f. On the faces of the point's region, which must be traction boundaries or slip walls,
 * it takes the given traction and reads no ghost.
 */
export function elasticAcceleration(at: Point, setting: SolidSetting, u: Field[]): Vector {
  const force =
    at.faces.length === 0 && isUniform(at)
      ? navierForce(at, setting, u)
      : sumOf(...at.axes.map((m) => forceAlong(at, setting, u, m)));
  return sumOf(scaled(setting.law.lightness(at), force), setting.bodyForce(at));
}

/** mu lap u + (lambda + mu) grad div u, to which the conservation form comes where all cells are alike. */
function navierForce(at: Point, { law }: SolidSetting, u: Field[]): Vector {
  const { pressure, shear } = law.moduli(at);
  const curvature = (c: number, a: number, b: number): Real =>
    secondDerivative(at, at.samples(u[c]), Math.min(a, b), Math.max(a, b));
  return at.axes.map((a) => {
    const others = at.axes.filter((b) => b !== a);
    return add(
      multiply(pressure, curvature(a, a, a)),
      multiply(shear, add(...others.map((b) => curvature(a, b, b)))),
      multiply(subtract(pressure, shear), add(...others.map((b) => curvature(b, a, b)))),
    );
  });
}

/**
 * The net force on the two sides of the cell across one axis, over its volume. The flux through a side is the
 * mean of those at the two points beside it, each with the difference between them as its slope along this axis.
 * That is D+ (A D- u) + D0 (A D0 u). On a boundary the cell is half as wide, and differences across it are
 * one-sided. This is what is left when the ghost is eliminated by the traction condition, and it keeps an energy.
 */
function forceAlong(at: Point, setting: SolidSetting, u: Field[], m: number): Vector {
  const faceAcross = (axis: number): Face | undefined => at.faces.find((face) => face.axis === axis);
  const slope = (axis: number, offset: Offset): Vector => {
    const side = faceAcross(axis)?.side;
    const [low, high] = [side === 0 ? 0 : -1, side === 1 ? 0 : 1];
    const change = differenceOf(
      at.values(u, along(axis, high, offset)),
      at.values(u, along(axis, low, offset)),
    );
    return scaled(1 / (high - low), change);
  };
  const flux = (offset: Offset, jump: Vector, sign: number): Vector => {
    const metrics = metricsAt(at, offset);
    const slopes = at.axes.map((n) => (n === m ? jump : scaled(sign, slope(n, offset))));
    return times(setting.law.stress(at, dyads(slopes, metrics)), metrics[m]);
  };
  const face = faceAcross(m);
  const sides = face ? [1 - 2 * face.side] : [1, -1];
  const jumps = sides.map((side) => differenceOf(at.values(u, along(m, side)), at.values(u)));
  const inner = sumOf(
    flux(HERE, sumOf(...jumps), face ? sides[0] : 0),
    ...sides.map((side, n) => scaled(volumeRatio(at, along(m, side)), flux(along(m, side), jumps[n], side))),
  );
  if (!face) return scaled(0.5, inner);
  return sumOf(inner, scaled(multiply(2, sqrt(metricTensor(at, m, m))), setting.data(at, 'traction', face)));
}
