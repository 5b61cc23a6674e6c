/** A quadrature rule on [-1, 1], with rising nodes. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** By rows. */
export type Matrix = number[][];

const NEWTON_STEPS = 10;

/** The Legendre polynomials of degrees n and n - 1 at x. */
function legendre(n: number, x: number): [number, number] {
  let [last, before] = [1, 0];
  for (let k = 1; k <= n; k++) [last, before] = [((2 * k - 1) * x * last - (k - 1) * before) / k, last];
  return [last, before];
}

/** Polishes guesses by Newton's method, and makes the roots symmetric to the last bit. */
function roots(count: number, guess: (n: number) => number, step: (x: number) => number): number[] {
  const found = Array.from({ length: count }, (_, n) => {
    let x = guess(n);
    for (let turn = 0; turn < NEWTON_STEPS; turn++) x -= step(x);
    return x;
  });
  return found.map((x, n) => (x - found[count - 1 - n]) / 2);
}

/** The degree + 1 Gauss-Lobatto-Legendre points, which include both ends. */
export function lobattoRule(degree: number): Rule {
  const nodes = roots(
    degree + 1,
    (n) => -Math.cos((Math.PI * n) / degree),
    (x) => {
      const [last, before] = legendre(degree, x);
      return (x * last - before) / ((degree + 1) * last);
    },
  );
  return { nodes, weights: nodes.map((x) => 2 / (degree * (degree + 1) * legendre(degree, x)[0] ** 2)) };
}

export function gaussRule(count: number): Rule {
  const slope = (x: number): number => {
    const [last, before] = legendre(count, x);
    return (count * (x * last - before)) / (x * x - 1);
  };
  const nodes = roots(
    count,
    (n) => -Math.cos((Math.PI * (n + 0.75)) / (count + 0.5)),
    (x) => legendre(count, x)[0] / slope(x),
  );
  return { nodes, weights: nodes.map((x) => 2 / ((1 - x * x) * slope(x) ** 2)) };
}

/** The value at x of the polynomial that is one at nodes[j], and zero at the other nodes below `count`. */
export function cardinal(nodes: ArrayLike<number>, j: number, x: number, count = nodes.length): number {
  let value = 1;
  for (let m = 0; m < count; m++) if (m !== j) value *= (x - nodes[m]) / (nodes[j] - nodes[m]);
  return value;
}

/** The derivative of that polynomial. */
export function cardinalSlope(nodes: ArrayLike<number>, j: number, x: number, count = nodes.length): number {
  let [value, slope] = [1, 0];
  for (let m = 0; m < count; m++) {
    if (m === j) continue;
    slope = (slope * (x - nodes[m]) + value) / (nodes[j] - nodes[m]);
    value *= (x - nodes[m]) / (nodes[j] - nodes[m]);
  }
  return slope;
}

/** From values at some nodes to those of their polynomial at other places. */
export function interpolationMatrix(nodes: number[], places: number[]): Matrix {
  return places.map((x) => nodes.map((_, j) => cardinal(nodes, j, x)));
}

/** The same for its derivative. */
export function derivativeMatrix(nodes: number[], places: number[]): Matrix {
  return places.map((x) => nodes.map((_, j) => cardinalSlope(nodes, j, x)));
}
