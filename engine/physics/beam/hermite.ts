import { sequence } from '../../arrays.ts';
import { type BeamSpec, frameOf, holdsDeflection, holdsSlope } from './beam-spec.ts';
import type { BeamMesh, Stencil } from './mesh.ts';

/** Four Gauss points on [0, 1], which integrate the product of two cubics exactly. */
const GAUSS = [-1, 1].flatMap((sign) =>
  [sign, -sign].toSorted().map((far) => ({
    fraction: (1 + sign * Math.sqrt(3 / 7 + sign * far * (2 / 7) * Math.sqrt(6 / 5))) / 2,
    share: (18 - sign * far * Math.sqrt(30)) / 72,
  })),
);

/** The second and third derivative at the first of three nodes, of the quintic through their values and slopes. */
const ONE_SIDED = { 2: [-11.5, -6, 8, -8, 3.5, -1], 3: [49.5, 19.5, -24, 48, -25.5, 7.5] };

/** The cell that holds a place, and the weights there of the value and the slope at its first node and at its second. */
export function hermiteWeights(
  place: number,
  derivative: number,
  spacing: number,
  cells: number,
): { cell: number; weights: number[] } {
  const cell = Math.max(0, Math.min(cells - 1, Math.floor(place / spacing)));
  const x = place / spacing - cell;
  const shapes = [
    [(1 + 2 * x) * (1 - x) ** 2, x * (1 - x) ** 2, x * x * (3 - 2 * x), x * x * (x - 1)],
    [6 * x * (x - 1), (1 - x) * (1 - 3 * x), 6 * x * (1 - x), x * (3 * x - 2)],
    [12 * x - 6, 6 * x - 4, 6 - 12 * x, 6 * x - 2],
  ];
  return { cell, weights: shapes[derivative].map((shape, n) => shape * spacing ** ((n % 2) - derivative)) };
}

/** Cubic elements. Each node has its deflection and then its slope. */
export function hermiteMesh(spec: BeamSpec): BeamMesh {
  const { elements, ends } = spec;
  const spacing = frameOf(spec).length / elements;
  const at = (place: number, derivative: number): Stencil => {
    const { cell, weights } = hermiteWeights(place, derivative, spacing, elements);
    return { indices: sequence(4).map((n) => 2 * cell + n), weights };
  };
  const points = sequence(elements).flatMap((cell) =>
    GAUSS.map(({ fraction, share }) => ({ place: (cell + fraction) * spacing, share: share * spacing })),
  );
  return {
    entries: sequence(2 * (elements + 1)).map((n) => ({ place: (n >> 1) * spacing, derivative: n % 2 })),
    held: ends.flatMap((end, side) => [
      ...(holdsDeflection(end) ? [2 * side * elements] : []),
      ...(holdsSlope(end) ? [2 * side * elements + 1] : []),
    ]),
    mirrored: ends.flatMap((end, side) => (end === 'sliding' ? 2 * side * elements + 1 : [])),
    quadratures: sequence(3).map((derivative) =>
      points.map((point) => ({ ...point, ...at(point.place, derivative) })),
    ),
    spectralRadii: [171, 8400],
    at,
    atEnd: (side, derivative) => {
      const inward = 1 - 2 * side;
      return {
        indices: sequence(6).map((n) => 2 * (side * elements + inward * (n >> 1)) + (n % 2)),
        weights: ONE_SIDED[derivative].map(
          (weight, n) => weight * (inward * spacing) ** ((n % 2) - derivative),
        ),
      };
    },
  };
}
