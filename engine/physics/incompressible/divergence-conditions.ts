// At fourth order, div u = 0 and its normal derivative fix two ghosts at once.
import { type Field, impulse, type Samples } from '../../field/field.ts';
import { divergence, outwardNormal, secondDerivative } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward } from '../../field/region.ts';
import { add, divide, dot, multiply, type Real, subtract } from '../../kernel/real.ts';

export function lineImpulses(at: Point): Samples[] {
  return [1, 2].map((line) => impulse(outward(at.face, line)));
}

export function divergenceSlope(at: Point, face: Face, u: Samples[]): Real {
  const slopes = at.axes.map((a) => add(...at.axes.map((b) => secondDerivative(at, u[b], a, b))));
  return dot(outwardNormal(at, face), slopes);
}

export function alongDirection(direction: Real[], shape: Samples): Samples[] {
  return direction.map((component) => (offset) => multiply(component, shape(offset)));
}

/** How much of each of two changes to add to the velocity, so that two linear forms of it vanish. */
export function solvePair(forms: (u: Samples[]) => Real[], u: Samples[], changes: Samples[][]): Real[] {
  const [[a, c], [b, d]] = changes.map(forms);
  const [first, second] = forms(u);
  const scale = divide(1, subtract(multiply(a, d), multiply(b, c)));
  return [
    multiply(scale, subtract(multiply(b, second), multiply(d, first))),
    multiply(scale, subtract(multiply(c, first), multiply(a, second))),
  ];
}

export function normalChanges(at: Point, velocity: Field[]): Real[] {
  return solvePair(
    (u) => [divergence(at, u), divergenceSlope(at, at.face, u)],
    velocity.map((field) => at.samples(field)),
    lineImpulses(at).map((shape) => alongDirection(outwardNormal(at), shape)),
  );
}
