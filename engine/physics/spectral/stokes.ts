import { quotientOrZero } from '../../field/elements/geometry.ts';
import type { Launch, Transfer } from '../../field/elements/mesh.ts';
import { compileWeakGradient, HelmholtzOperator } from '../../field/elements/operators.ts';
import { add, multiply, subtract } from '../../kernel/real.ts';
import { conjugateGradients } from '../../linear/conjugate-gradients.ts';
import type { SolveReport } from '../../linear/solver.ts';
import { Vectors } from '../../linear/vectors.ts';
import { Workspace } from '../../linear/workspace.ts';
import { VelocityConditions } from './conditions.ts';
import { MOST_ITERATIONS, Projection } from './projection.ts';
import type { SpectralSetting } from './setting.ts';

/**
 * Of the term -nu div u in the correction of the pressure, which settles it where viscosity outweighs inertia. All of
 * it overshoots at outflows and on strongly curved elements, and extrapolation of the pressure then amplifies that.
 */
const ROTATIONAL_SHARE = 0.25;

/**
 * Improves a velocity and a pressure towards beta u - nu lap u + grad p = load and div u = 0, on all blocks at once,
 * by a Helmholtz solve with the pressure held and then a projection.
 */
export class StokesSolver {
  readonly conditions: VelocityConditions;
  readonly projection: Projection;
  /** For element arrays of a velocity. */
  readonly vectors: Vectors;
  readonly velocity: Float64Array;
  /** Kinematic, at the Gauss points. */
  readonly pressure: Float64Array;
  /** Per unit mass. */
  readonly load: Float64Array;
  readonly #setting: SpectralSetting;
  readonly #helmholtz: HelmholtzOperator;
  readonly #findResidual: Launch;
  readonly #findDiagonal: Launch;
  readonly #solveVelocity: (scale: number, reduction: number) => SolveReport;
  readonly #project: (scale: number, reduction: number) => SolveReport;
  readonly #correctPressure: Launch;
  #hasWarned = false;

  constructor(setting: SpectralSetting) {
    const { spec, space } = setting;
    const { mesh, geometry, runtime, axes } = space;
    const { nodes, gauss } = geometry;
    const weakGradient = compileWeakGradient(geometry);
    const vectors = new Vectors(new Workspace(runtime), axes.length * mesh.length);
    const conditions = new VelocityConditions(setting, weakGradient);
    const projection = new Projection(setting, conditions, weakGradient, vectors);
    const helmholtz = new HelmholtzOperator(geometry);
    const [velocity, load, residual, pushed] = [0, 1, 2, 3].map(() => vectors.create());
    const pressure = mesh.array(1, gauss.points);
    [this.#setting, this.conditions, this.projection, this.vectors, this.#helmholtz] = [
      setting,
      conditions,
      projection,
      vectors,
      helmholtz,
    ];
    [this.velocity, this.pressure, this.load] = [velocity, pressure, load];
    const { mass: beta, stiffness: viscosity } = helmholtz.weights;
    viscosity.value = spec.viscosity;

    const combine = mesh.pointwise(axes.length, (at) =>
      at.store(
        residual,
        subtract(add(multiply(at.common(nodes.mass), at.value(load)), at.value(pushed)), at.value(residual)),
      ),
    );
    this.#findResidual = () => {
      helmholtz.apply(residual, velocity);
      weakGradient(pushed, pressure);
      combine();
    };
    const jacobi = mesh.array();
    this.#findDiagonal = mesh.pointwise(1, (at) => {
      const inverseMass = at.value(geometry.inverseMass);
      const diffusion = multiply(at.uniform(viscosity), at.value(helmholtz.stiffnessDiagonal), inverseMass);
      at.store(
        jacobi,
        quotientOrZero(multiply(at.value(conditions.free), inverseMass), add(at.uniform(beta), diffusion)),
      );
    });
    const divide = mesh.compileMap(axes.length, (batch, result, argument) =>
      batch.entries(axes.length, mesh.points, (at) =>
        at.store(result, multiply(at.value(argument), at.common(jacobi))),
      ),
    );
    // Residuals stay unsummed and directions agree between copies, so a plain product counts each node once.
    const precondition: Transfer = (result, argument) => {
      divide(result, argument);
      mesh.sumCopies(result);
      conditions.slide(result);
    };
    const solve = conjugateGradients(
      { vectors, multiply: helmholtz.apply, precondition },
      spec.tolerance,
      MOST_ITERATIONS,
    );
    this.#solveVelocity = runtime.timer.timed('implicit solve', (scale: number, reduction: number) =>
      solve(velocity, residual, scale, reduction),
    );
    this.#project = runtime.timer.timed('pressure solve', (scale: number, reduction: number) =>
      projection.project(velocity, scale, reduction),
    );

    const rotation = { value: ROTATIONAL_SHARE * spec.viscosity };
    this.#correctPressure = mesh.pointwise(
      1,
      (at) => {
        const viscous = multiply(
          at.uniform(rotation),
          quotientOrZero(at.value(projection.divergence), at.value(gauss.mass)),
        );
        at.store(
          pressure,
          subtract(
            add(at.value(pressure), multiply(at.uniform(beta), at.value(projection.potential))),
            viscous,
          ),
        );
      },
      gauss.points,
    );
  }

  /** Sets beta, the weight of the new velocity in its time derivative. */
  weigh(beta: number): void {
    this.#helmholtz.weights.mass.value = beta;
    this.#findDiagonal();
  }

  /**
   * The velocity must hold its given values. `scale` is the root of the integral of its square, and `reduction` the
   * share of their residuals that the solves may leave.
   */
  improve(scale: number, reduction: number): void {
    this.#findResidual();
    this.#watch(this.#solveVelocity(Math.sqrt(this.#helmholtz.weights.mass.value) * scale, reduction));
    this.#watch(this.#project(scale, reduction));
    this.#correctPressure();
    this.projection.removeMeans(this.pressure);
  }

  #watch({ converged, residual }: SolveReport): void {
    if (converged || this.#hasWarned || !Number.isFinite(residual)) return;
    this.#hasWarned = true;
    this.#setting.warn({
      severity: 'warning',
      node: this.#setting.spec.node,
      parameter: 'tolerance',
      message: `A solve had not reached the tolerance after ${MOST_ITERATIONS} iterations. Loosen it, take shorter steps, or make the elements less skewed.`,
    });
  }
}
