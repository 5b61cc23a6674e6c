/** A weighted sum of some entries of a vector. */
export interface Stencil {
  indices: number[];
  weights: number[];
}

/** A place in a quadrature rule, and the stencil of some derivative there. */
export interface QuadraturePoint extends Stencil {
  place: number;
  share: number;
}

/** A way of putting a beam's deflection into a vector. All its matrices follow from its quadrature rules. */
export interface BeamMesh {
  /** What each entry is: the deflection or its slope, and where. */
  entries: { place: number; derivative: number }[];
  /** The entries that the ends hold at zero. */
  held: number[];
  /** Those of them that are slopes at sliding ends, about which the solution is even. */
  mirrored: number[];
  /** By derivative, from the deflection to the curvature. Loads are given at the points of the first. */
  quadratures: QuadraturePoint[][];
  /** Bounds on the eigenvalues of the second and the fourth derivative, for cells of size one. */
  spectralRadii: number[];
  /** The deflection or its slope anywhere on the beam. */
  at(place: number, derivative: 0 | 1): Stencil;
  /** The second or third derivative at an end, from within. */
  atEnd?(side: number, derivative: 2 | 3): Stencil;
}

export function applyStencil({ indices, weights }: Stencil, values: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < indices.length; n++) sum += weights[n] * values[indices[n]];
  return sum;
}

export function applyStencils(stencils: Stencil[], values: Float64Array, out: Float64Array): Float64Array {
  for (let n = 0; n < stencils.length; n++) out[n] = applyStencil(stencils[n], values);
  return out;
}

/** target += amount * the transpose of the stencil. */
export function spread({ indices, weights }: Stencil, amount: number, target: Float64Array): void {
  for (let n = 0; n < indices.length; n++) target[indices[n]] += amount * weights[n];
}

export function sumOfStencils(stencils: Stencil[], factors: number[]): Stencil {
  return {
    indices: stencils.flatMap(({ indices }) => indices),
    weights: stencils.flatMap(({ weights }, n) => weights.map((weight) => factors[n] * weight)),
  };
}
