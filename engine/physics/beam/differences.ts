import { sequence } from '../../arrays.ts';
import { type BeamSpec, frameOf, holdsDeflection, holdsSlope } from './beam-spec.ts';
import { hermiteWeights } from './hermite.ts';
import { type BeamMesh, type QuadraturePoint, type Stencil, sumOfStencils } from './mesh.ts';

/**
 * Centred differences of second order. Written as the trapezoidal rule for the beam's energy, they are the usual
 * three- and five-point formulas, with the ghosts that each kind of end implies.
 */
export function differenceMesh(spec: BeamSpec): BeamMesh {
  const { elements, ends } = spec;
  const spacing = frameOf(spec).length / elements;
  const nodes = sequence(elements + 1);
  const sideOf = (node: number): number => [0, elements].indexOf(node);
  const stencil = (first: number, step: number, weights: number[], derivative: number): Stencil => ({
    indices: weights.map((_, n) => first + step * n),
    weights: weights.map((weight) => weight / (step * spacing) ** derivative),
  });
  const value = (node: number): Stencil => stencil(node, 1, [1], 0);
  const slope = (node: number): Stencil => {
    const side = sideOf(node);
    if (side < 0) return stencil(node - 1, 1, [-0.5, 0, 0.5], 1);
    return stencil(node, 1 - 2 * side, holdsSlope(ends[side]) ? [] : [-1.5, 2, -0.5], 1);
  };
  const curvature = (node: number): Stencil => {
    const side = sideOf(node);
    if (side < 0) return stencil(node - 1, 1, [1, -2, 1], 2);
    return stencil(node, 1 - 2 * side, holdsSlope(ends[side]) ? [-2, 2] : [], 2);
  };
  const atNodes = (formula: (node: number) => Stencil): QuadraturePoint[] =>
    nodes.map((node) => ({
      place: node * spacing,
      share: sideOf(node) < 0 ? spacing : spacing / 2,
      ...formula(node),
    }));
  const chords = sequence(elements).map((cell) => ({
    place: (cell + 0.5) * spacing,
    share: spacing,
    ...stencil(cell, 1, [-1, 1], 1),
  }));
  return {
    entries: nodes.map((node) => ({ place: node * spacing, derivative: 0 })),
    held: ends.flatMap((end, side) => (holdsDeflection(end) ? side * elements : [])),
    mirrored: [],
    quadratures: [atNodes(value), chords, atNodes(curvature)],
    spectralRadii: [4, 16],
    // A wall drawn between the nodes needs a continuous slope.
    at: (place, derivative) => {
      const { cell, weights } = hermiteWeights(place, derivative, spacing, elements);
      return sumOfStencils([value(cell), slope(cell), value(cell + 1), slope(cell + 1)], weights);
    },
  };
}
