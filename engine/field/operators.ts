import { add, divide, dot, multiply, type Real, sqrt, subtract } from '../kernel/real.ts';
import { firstDifference, secondDifference, weighted } from './differences.ts';
import { HERE, type Offset, type Samples } from './field.ts';
import { varies } from './metrics.ts';
import type { Point } from './point.ts';
import type { Face } from './region.ts';

/** A linear formula of one field at a point. */
export type ScalarOperator = (at: Point, u: Samples) => Real;

/** The gradient of the index coordinate r_m. Its length is one over the spacing of those grid lines. */
export function coordinateGradient(at: Point, m: number, offset: Offset = HERE): Real[] {
  return at.metrics.gradients[m].map((coefficient) => at.coefficient(coefficient, offset));
}

/** g^mn = grad r_m . grad r_n. */
export function metricTensor(at: Point, m: number, n: number): Real {
  return m !== n && at.metrics.orthogonal ? 0 : dot(coordinateGradient(at, m), coordinateGradient(at, n));
}

/** The sum of 1 / h^2 over the axes. */
export function inverseSpacingSquared(at: Point): Real {
  return add(...at.axes.map((m) => metricTensor(at, m, m)));
}

export function derivative(at: Point, u: Samples, axis: number): Real {
  return add(
    ...at.axes.map((m) => weighted(coordinateGradient(at, m)[axis], firstDifference(at.order, u, m))),
  );
}

export function gradient(at: Point, u: Samples): Real[] {
  return at.axes.map((axis) => derivative(at, u, axis));
}

export function divergence(at: Point, vector: Samples[]): Real {
  return add(...vector.map((component, axis) => derivative(at, component, axis)));
}

/** How many cells of each axis the velocity crosses in unit time. */
export function indexVelocity(at: Point, velocity: Real[]): Real[] {
  return at.axes.map((m) => dot(coordinateGradient(at, m), velocity));
}

/** velocity . grad u. */
export function advection(at: Point, velocity: Real[], u: Samples): Real {
  return add(
    ...indexVelocity(at, velocity).map((speed, m) => weighted(speed, firstDifference(at.order, u, m))),
  );
}

export function laplacian(at: Point, u: Samples): Real {
  const { axes, order } = at;
  const second = axes.flatMap((m) =>
    axes
      .slice(m)
      .map((n) =>
        weighted(multiply(m === n ? 1 : 2, metricTensor(at, m, n)), secondDifference(order, u, m, n)),
      ),
  );
  const first = axes.map((m) =>
    weighted(at.coefficient(at.metrics.laplacians[m]), firstDifference(order, u, m)),
  );
  return add(...second, ...first);
}

/** u_ab = r_m,a r_n,b (u_mn - x_mn . grad u), summed over m and n. */
export function secondDerivative(at: Point, u: Samples, a: number, b: number): Real {
  const { axes, order } = at;
  const curved = at.metrics.gradients.flat().some(varies);
  const slope = gradient(at, u);
  const terms = axes.flatMap((m) =>
    axes.map((n) => {
      const along = (samples: Samples): Real => weighted(1, secondDifference(order, samples, m, n));
      const bending = curved
        ? dot(
            axes.map((c) => along(at.coordinate(c))),
            slope,
          )
        : 0;
      return multiply(
        coordinateGradient(at, m)[a],
        coordinateGradient(at, n)[b],
        subtract(along(u), bending),
      );
    }),
  );
  return add(...terms);
}

/** The unit normal that points out of the domain. */
export function outwardNormal(at: Point, face: Face = at.face): Real[] {
  const scale = divide(face.side === 0 ? -1 : 1, sqrt(metricTensor(at, face.axis, face.axis)));
  return coordinateGradient(at, face.axis).map((component) => multiply(scale, component));
}

export function normalDerivative(at: Point, u: Samples): Real {
  const { axis, side } = at.face;
  const scale = divide(side === 0 ? -1 : 1, sqrt(metricTensor(at, axis, axis)));
  return add(
    ...at.axes.map((m) =>
      weighted(multiply(scale, metricTensor(at, axis, m)), firstDifference(at.order, u, m)),
    ),
  );
}

/** `tangential` along the faces that the point lies on, and `normal` across them. On those `reversed`, the other way round. */
export function splitAtFaces(at: Point, tangential: Real[], normal: Real[], reversed: Face[] = []): Real[] {
  return at.faces.reduce((vector, face) => {
    const [along, across] = reversed.includes(face) ? [normal, vector] : [vector, normal];
    const n = outwardNormal(at, face);
    const change = subtract(dot(n, across), dot(n, along));
    return along.map((component, a) => add(component, multiply(change, n[a])));
  }, tangential);
}
