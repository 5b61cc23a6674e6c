import { formatNumber, InputError } from '../diagnostic.ts';
import { add, multiply } from '../kernel/real.ts';
import type { TimedStage } from '../kernel/stage-timer.ts';
import { type LinearSolverSpec, SingularMatrixError } from '../linear/solver.ts';
import { type BoundaryRules, freePart, type PointValues } from './boundary-rules.ts';
import type { EllipticSystem, SystemSolver } from './elliptic-system.ts';
import { type FieldGroup, HERE } from './field.ts';
import { MatrixSolver } from './matrix-solver.ts';
import { Hierarchy } from './multigrid/hierarchy.ts';
import { Multigrid } from './multigrid/multigrid.ts';
import { laplacian, type ScalarOperator } from './operators.ts';
import { type Face, outward } from './region.ts';
import type { Space, Sweep } from './space.ts';
import { inSequence } from './sweep.ts';

/** identity * u + weight * L u = rightSide, for each component of u. */
export interface EllipticProblem {
  node: string;
  rules: BoundaryRules;
  identity: number;
  /** L on the problem's space or a coarser one. It is the Laplacian unless given. */
  operatorOn?: (space: Space) => ScalarOperator;
  /** Whether L of a constant is other than zero. */
  feelsLevel?: boolean;
  /** A singular problem needs one extra unknown in both of these. */
  unknown: FieldGroup;
  /** The caller fills this on `rules.region`, and leaves the rest alone. */
  rightSide: FieldGroup;
  solver: LinearSolverSpec;
  /** What its time is reported as. */
  stage?: TimedStage;
}

/** Solves Poisson and Helmholtz problems on an overset grid. */
export class EllipticSolver {
  /** Whether the solution is fixed only up to a constant. Its mean is then zero. */
  readonly singular: boolean;
  readonly method: SystemSolver;
  /** Cycles or iterations of the last solve, over all components. */
  iterations = 0;
  readonly #space: Space;
  readonly #problem: EllipticProblem;
  /** A slip wall or a rule with ties joins the components. Otherwise they share one scalar system. */
  readonly #coupled: boolean;
  readonly #weight = { value: Number.NaN };
  readonly #writeBoundaryData: Sweep;
  readonly #timedSolve: (weight: number, writeBoundaryData: Sweep) => void;
  #version = 0;
  #betweenCycles: Sweep | undefined;

  constructor(space: Space, problem: EllipticProblem) {
    const { rules, identity, operatorOn = () => laplacian } = problem;
    this.#space = space;
    this.#problem = problem;
    this.#coupled = rules.joinsComponents;
    this.singular = identity === 0 && !rules.fixesLevel && !problem.feelsLevel;
    const system: EllipticSystem = {
      space,
      rules,
      identity,
      components: this.#coupled ? problem.unknown.components.length : 1,
      singular: this.singular,
      operatorOn: (level) => {
        const operator = operatorOn(level);
        return (at, u) =>
          add(multiply(identity, u(HERE)), multiply(at.uniform(this.#weight), operator(at, u)));
      },
    };
    this.method = chooseMethod(system, problem.solver);
    this.#writeBoundaryData = this.compileBoundaryData(rules);
    const { stage = identity === 0 ? 'elliptic solve' : 'implicit solve' } = problem;
    this.#timedSolve = space.runtime.timer.timed(stage, this.#solve.bind(this));
  }

  /** Writes the data of rules that differ from the problem's in their data alone. */
  compileBoundaryData(rules: BoundaryRules): Sweep {
    const space = this.#space;
    const rightSide = this.#problem.rightSide.components;
    const atGhosts = (faces: Face[], data: PointValues): Sweep =>
      space.sweep(space.onFaces(faces), (at) => at.storeAll(rightSide, data(at), outward(at.face)));
    const { closure } = rules;
    if (closure)
      return inSequence([rules.compileValues(rightSide), () => closure.writeData(rightSide[0].data)]);
    const sweeps = [
      rules.compileValues(rightSide),
      ...rules.mixed.map((rule) => atGhosts(rule.faces, rule.data)),
    ];
    const { slip } = rules;
    if (slip) sweeps.push(atGhosts(slip.faces, (at) => freePart(at, slip, slip.slope(at))));
    return inSequence(sweeps);
  }

  /**
   * Leaves the unknown complete, with its interpolation points and ghosts. Multigrid calls `adjust` after each cycle,
   * and then takes the boundary data anew, so that unknowns on which they depend converge along with it.
   */
  solve(weight: number, writeBoundaryData: Sweep = this.#writeBoundaryData, adjust?: Sweep): void {
    this.#betweenCycles = adjust && inSequence([adjust, writeBoundaryData]);
    this.#timedSolve(weight, writeBoundaryData);
  }

  #solve(weight: number, writeBoundaryData: Sweep): void {
    const { unknown, rightSide } = this.#problem;
    writeBoundaryData();
    this.iterations = 0;
    try {
      const sameOperator = weight === this.#weight.value;
      if (!sameOperator || this.#version !== this.#space.version) {
        this.#weight.value = weight;
        this.#version = this.#space.version;
        this.method.update(sameOperator);
      }
      if (this.#coupled) this.#solveOne(unknown.block, rightSide.block);
      if (this.#coupled || this.method.solveAll?.(unknown.components, rightSide.components)) return;
      for (let n = 0; n < unknown.components.length; n++) {
        this.#solveOne(unknown.components[n].data, rightSide.components[n].data);
      }
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new InputError(
        'The equations have no single solution on this grid.',
        'Look for a part of the domain that is closed off from the rest, a coefficient that vanishes, or a frequency on a resonance.',
        { node: this.#problem.node },
      );
    }
  }

  /** For a problem whose rules have changed on a grid that has not. */
  forgetOperator(): void {
    for (const { links } of this.#problem.rules.mixed) links?.forget();
    this.#weight.value = Number.NaN;
  }

  /** Frees the factors of a solver that is used no more. */
  dispose(): void {
    this.method.dispose?.();
  }

  #solveOne(x: Float64Array, b: Float64Array): void {
    const report = this.method.solve(x, b, this.#betweenCycles);
    this.iterations += report.iterations;
    if (report.converged) return;
    // Values that are not finite are left for the stepper, which can say where they came from.
    if (!Number.isFinite(report.residual)) {
      x.fill(Number.NaN);
      return;
    }
    throw new InputError(
      `The linear solver still had a relative residual of ${formatNumber(report.residual)} after ${report.iterations} iterations.`,
      'Choose the direct solver, or a looser tolerance.',
      { node: this.#problem.node, parameter: 'solver' },
    );
  }
}

function chooseMethod(system: EllipticSystem, { method, tolerance }: LinearSolverSpec): SystemSolver {
  if (method !== 'multigrid') return new MatrixSolver(system, { method, tolerance });
  if (Hierarchy.of(system.space).levels.length > 0) return new Multigrid(system, tolerance);
  return new MatrixSolver(system, { method: 'direct', tolerance });
}
