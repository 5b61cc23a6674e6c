import type { Transfer } from '../../field/elements/mesh.ts';
import { compileDivergence } from '../../field/elements/operators.ts';
import { multiply } from '../../kernel/real.ts';
import { conjugateGradients } from '../../linear/conjugate-gradients.ts';
import type { SolveReport } from '../../linear/solver.ts';
import { Vectors } from '../../linear/vectors.ts';
import { Workspace } from '../../linear/workspace.ts';
import { compileBlockInverse } from './block-inverse.ts';
import type { VelocityConditions } from './conditions.ts';
import type { SpectralSetting } from './setting.ts';

export const MOST_ITERATIONS = 1000;

/** Takes the divergence off a velocity: u += B^-1 D^T phi, where D B^-1 D^T phi = -D u. Given values stay. */
export class Projection {
  /** D u before the last projection, and its phi. */
  readonly divergence: Float64Array;
  readonly potential: Float64Array;
  /** Makes the mean of a pressure zero on each closed piece. */
  readonly removeMeans: (pressure: Float64Array) => void;
  readonly #divergenceOf: Transfer;
  /** B^-1 D^T, in an array that is reused. */
  readonly #correctionOf: (potential: Float64Array) => Float64Array;
  readonly #solve: ReturnType<typeof conjugateGradients>;
  readonly #residual: Float64Array;
  readonly #pressures: Vectors;
  readonly #velocities: Vectors;

  constructor(
    setting: SpectralSetting,
    conditions: VelocityConditions,
    weakGradient: Transfer,
    velocities: Vectors,
  ) {
    const { mesh, geometry, runtime, axes } = setting.space;
    const { points, mass } = geometry.gauss;
    const { pieces, isClosed, free } = conditions;
    const vectors = new Vectors(new Workspace(runtime), mass.length);
    [this.#pressures, this.#velocities] = [vectors, velocities];
    [this.divergence, this.potential, this.#residual] = [
      vectors.create(),
      vectors.create(),
      vectors.create(),
    ];
    this.#divergenceOf = compileDivergence(geometry);

    const [correction, mobility] = [velocities.create(), mesh.array()];
    mesh.pointwise(1, (at) => at.store(mobility, multiply(at.value(free), at.value(geometry.inverseMass))))();
    const divide = mesh.pointwise(axes.length, (at) =>
      at.store(correction, multiply(at.value(correction), at.common(mobility))),
    );
    this.#correctionOf = (potential) => {
      weakGradient(correction, potential);
      mesh.sumCopies(correction);
      divide();
      conditions.slide(correction);
      return correction;
    };

    const volumes = [...pieces.compileSums(points)(mass)];
    const compileRemoval = (
      sumWeights?: Float64Array,
      shiftWeights?: Float64Array,
    ): ((array: Float64Array) => void) => {
      const [sums, shift] = [
        pieces.compileSums(points, sumWeights),
        pieces.compileShift(points, shiftWeights),
      ];
      return (array) => {
        const means = sums(array);
        for (let piece = 0; piece < means.length; piece++)
          means[piece] *= isClosed[piece] ? -1 / volumes[piece] : 0;
        shift(array, means);
      };
    };
    this.removeMeans = compileRemoval(mass, undefined);
    const removeNetSource = compileRemoval(undefined, mass);
    const invert = compileBlockInverse(setting);
    const multiplyBy: Transfer = (result, potential) =>
      this.#divergenceOf(result, this.#correctionOf(potential));
    const precondition: Transfer = (result, residual) => {
      removeNetSource(residual);
      invert(result, residual);
      this.removeMeans(result);
    };
    this.#solve = conjugateGradients(
      { vectors, multiply: multiplyBy, precondition },
      setting.spec.tolerance,
      MOST_ITERATIONS,
    );
  }

  /** `scale` is the root of the integral of the squared velocity. */
  project(velocity: Float64Array, scale: number, reduction: number): SolveReport {
    this.#divergenceOf(this.divergence, velocity);
    this.#residual.fill(0);
    this.#pressures.combine(this.#residual, 0, this.divergence, -1);
    this.potential.fill(0);
    const report = this.#solve(this.potential, this.#residual, scale, reduction);
    this.#velocities.combine(velocity, 1, this.#correctionOf(this.potential), 1);
    return report;
  }
}
