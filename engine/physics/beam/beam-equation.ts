import { formatNumber, InputError } from '../../diagnostic.ts';
import { constant, product, sum } from '../../expression/algebra.ts';
import { rateOf } from '../../expression/calculus.ts';
import { differentiate } from '../../expression/differentiate.ts';
import { evaluate } from '../../expression/evaluate.ts';
import type { Expression } from '../../expression/expression.ts';
import { BandMatrix } from '../../linear/banded.ts';
import { BEAM_VARIABLE, type BeamSpec, frameOf, holdsDeflection } from './beam-spec.ts';
import { differenceMesh } from './differences.ts';
import { hermiteMesh } from './hermite.ts';
import { applyStencil, type BeamMesh, type QuadraturePoint, spread } from './mesh.ts';

const REACH = 3;

/** Vectors of a beam's mesh. */
export interface BeamState {
  deflection: Float64Array;
  velocity: Float64Array;
  acceleration: Float64Array;
}

/** M a = -K w - B v + F, on either mesh. */
export class BeamEquation {
  readonly spec: BeamSpec;
  readonly mesh: BeamMesh;
  /** Where loads are given. */
  readonly stations: QuadraturePoint[];
  /** At the stations. */
  readonly masses: number[];
  /** M, B and K. */
  readonly matrices: BandMatrix[];
  readonly #inertia: BandMatrix;
  /** The mass matrix of a unit mass, factorised, with only the mirrored slopes held. */
  readonly #unitInertia: BandMatrix;
  readonly #load: Expression;

  constructor(spec: BeamSpec) {
    const mesh = spec.discretisation === 'hermite' ? hermiteMesh(spec) : differenceMesh(spec);
    this.spec = spec;
    this.mesh = mesh;
    [this.stations] = mesh.quadratures;
    this.masses = this.stations.map(({ place }) => this.massAt(place));
    const squares = mesh.quadratures.map((points) => this.#integrate(points));
    this.matrices = [
      this.#integrate(this.stations, this.masses),
      this.createMatrix().combine(squares, [spec.damping, spec.tensionDamping, 0]),
      this.createMatrix().combine(squares, [spec.spring, spec.tension, spec.stiffness]),
    ];
    this.#inertia = this.factorise(this.createMatrix(), [1, 0, 0]);
    for (const row of mesh.mirrored) squares[0].isolate(row);
    this.#unitInertia = squares[0].factorise();
    this.#load = spec.manufactured ? manufacturedLoad(spec) : spec.load;
  }

  massAt(place: number): number {
    return evaluate(this.spec.mass, { [BEAM_VARIABLE]: place });
  }

  createVector(): Float64Array {
    return new Float64Array(this.mesh.entries.length);
  }

  createState(): BeamState {
    return {
      deflection: this.createVector(),
      velocity: this.createVector(),
      acceleration: this.createVector(),
    };
  }

  createMatrix(): BandMatrix {
    return new BandMatrix(this.mesh.entries.length, REACH);
  }

  /** Makes a matrix the factors of a weighted sum of M, B and K, with the ends held. */
  factorise(matrix: BandMatrix, weights: number[]): BandMatrix {
    matrix.combine(this.matrices, weights);
    for (const row of this.mesh.held) matrix.isolate(row);
    return matrix.factorise();
  }

  /** In place, with such factors, or else with those of M. */
  solve(force: Float64Array, factors = this.#inertia): Float64Array {
    for (const row of this.mesh.held) force[row] = 0;
    return factors.solve(force);
  }

  /** The vector nearest to values at the stations. */
  fit(values: ArrayLike<number>, out: Float64Array): Float64Array {
    const { stations, masses } = this;
    out.fill(0);
    for (let n = 0; n < stations.length; n++)
      spread(stations[n], stations[n].share * masses[n] * values[n], out);
    return this.solve(out);
  }

  /** The same for a load, which need not vanish at a held end. */
  fitFreely(values: Float64Array, out: Float64Array): Float64Array {
    return this.#toDensity(this.#gather(values, out));
  }

  /** The vector that matches a deflection or its rate, given as a formula of s and t. */
  interpolate(formula: Expression, time: number, out: Float64Array): void {
    const formulas = [formula, differentiate(formula, BEAM_VARIABLE)];
    for (const [n, { place, derivative }] of this.mesh.entries.entries())
      out[n] = this.mesh.held.includes(n)
        ? 0
        : this.#valueOf(formulas[derivative], place, time, 'deflection');
  }

  /** The load that is no fluid's, at the stations. */
  ownLoad(time: number, out: Float64Array): void {
    const parameter = this.spec.manufactured ? 'deflection' : 'load';
    for (let n = 0; n < out.length; n++)
      out[n] = this.#valueOf(this.#load, this.stations[n].place, time, parameter);
  }

  /** F - K w - B v, for a load at the stations. */
  netForce({ deflection, velocity }: BeamState, load: Float64Array, out: Float64Array): Float64Array {
    const { matrices } = this;
    this.#gather(load, out);
    matrices[1].addProduct(out, -1, velocity);
    matrices[2].addProduct(out, -1, deflection);
    return out;
  }

  /** The same for each unit of length, as a vector that can be read at any place. */
  forceDensity(state: BeamState, load: Float64Array, out: Float64Array): Float64Array {
    this.netForce(state, load, out);
    if (this.mesh.atEnd) this.#addReactions(this.mesh.atEnd, state, out);
    this.#toDensity(out);
    if (this.mesh.atEnd) return out;
    // Differences give no force at a node that is held.
    for (const row of this.mesh.held) {
      const inward = row === 0 ? 1 : -1;
      out[row] = 2 * out[row + inward] - out[row + 2 * inward];
    }
    return out;
  }

  /** The boundary terms of the integration by parts, at the ends that hold the deflection. */
  #addReactions(
    atEnd: NonNullable<BeamMesh['atEnd']>,
    { deflection, velocity }: BeamState,
    force: Float64Array,
  ): void {
    const { mesh, spec } = this;
    for (const [side, end] of spec.ends.entries()) {
      const [place, sign] = [side * frameOf(spec).length, 2 * side - 1];
      const slope = mesh.at(place, 1);
      const shear =
        spec.tension * applyStencil(slope, deflection) +
        spec.tensionDamping * applyStencil(slope, velocity) -
        spec.stiffness * applyStencil(atEnd(side, 3), deflection);
      if (holdsDeflection(end)) spread(mesh.at(place, 0), sign * shear, force);
      if (end === 'clamped')
        spread(slope, sign * spec.stiffness * applyStencil(atEnd(side, 2), deflection), force);
    }
  }

  #valueOf(formula: Expression, place: number, time: number, parameter: string): number {
    const value =
      formula.kind === 'number' ? formula.value : evaluate(formula, { [BEAM_VARIABLE]: place, t: time });
    if (Number.isFinite(value)) return value;
    throw new InputError(
      `The beam's ${parameter} is not finite and smooth at s = ${formatNumber(place)} and t = ${formatNumber(time)}.`,
      'Look in its formula for a division by zero, or a root or logarithm of a negative number.',
      { node: this.spec.node, parameter },
    );
  }

  #toDensity(force: Float64Array): Float64Array {
    for (const row of this.mesh.mirrored) force[row] = 0;
    return this.#unitInertia.solve(force);
  }

  #gather(load: Float64Array, out: Float64Array): Float64Array {
    const { stations } = this;
    out.fill(0);
    for (let n = 0; n < stations.length; n++) spread(stations[n], stations[n].share * load[n], out);
    return out;
  }

  #integrate(points: QuadraturePoint[], factors?: number[]): BandMatrix {
    const matrix = this.createMatrix();
    for (const [n, { indices, weights, share }] of points.entries())
      for (const [i, row] of indices.entries())
        for (const [j, column] of indices.entries())
          matrix.add(row, column, share * (factors?.[n] ?? 1) * weights[i] * weights[j]);
    return matrix;
  }
}

function manufacturedLoad(spec: BeamSpec): Expression {
  const bend = (formula: Expression): Expression =>
    differentiate(differentiate(formula, BEAM_VARIABLE), BEAM_VARIABLE);
  const [w, rate] = [spec.deflection, rateOf(spec.deflection)];
  return sum(
    product(spec.mass, rateOf(rate)),
    product(constant(spec.spring), w),
    product(constant(-spec.tension), bend(w)),
    product(constant(spec.stiffness), bend(bend(w))),
    product(constant(spec.damping), rate),
    product(constant(-spec.tensionDamping), bend(rate)),
  );
}
