import { add, dot, type Real, subtract } from '../kernel/real.ts';
import { DirectSolver } from '../linear/direct/direct-solver.ts';
import { IterativeSolver } from '../linear/iterative-solver.ts';
import type { LinearSolver, SolveReport } from '../linear/solver.ts';
import type { SparseMatrix } from '../linear/sparse-matrix.ts';
import { Assembly, type CompiledEquations, compileEquations, type Equations } from './assembly.ts';
import { mixedForm, type SlipRule } from './boundary-rules.ts';
import { Combinations } from './combinations.ts';
import { extrapolationWeights } from './differences.ts';
import type { EllipticSystem, SystemSolver } from './elliptic-system.ts';
import { type Field, HERE, type Samples } from './field.ts';
import { normalDerivative, splitAtFaces } from './operators.ts';
import type { Point } from './point.ts';
import { forEachPoint, outward } from './region.ts';

export interface MatrixMethod {
  method: 'direct' | 'bicgstab' | 'gmres';
  tolerance: number;
}

type Pattern = Pick<SparseMatrix, 'rowStarts' | 'columns'>;

/** Solves an elliptic system by way of its sparse matrix. */
export class MatrixSolver implements SystemSolver {
  readonly #system: EllipticSystem;
  readonly #method: MatrixMethod;
  #equations: CompiledEquations[] | undefined;
  /** Kept where the grid moves, for its room. */
  #assembly: Assembly | undefined;
  /** On a moving grid, their right side may still hold what an equation there once had. */
  #staleRows: number[] = [];
  #prepared: { solver: LinearSolver; otherGhosts: Combinations; pattern?: Pattern } | undefined;

  constructor(system: EllipticSystem, method: MatrixMethod) {
    this.#system = system;
    this.#method = method;
  }

  update(): void {
    const { space, rules, components, singular } = this.#system;
    const { runtime, grid } = space;
    const { method, tolerance } = this.#method;
    const assembly = this.#assembly?.clear() ?? new Assembly(space, components, singular ? 1 : 0);
    if (space.moves) this.#assembly = assembly;
    this.#equations ??= listEquations(this.#system).flatMap((equations) =>
      compileEquations(space, components, equations),
    );
    assembly.addCompiled(this.#equations);
    assembly.addGhostStencils(rules.closure?.stencils.rows() ?? []);
    for (const { links, faces } of rules.mixed) assembly.addTerms(links?.ghostRows(faces) ?? []);
    if (singular) {
      forEachPoint(rules.region, (index) => {
        assembly.addEntry(index, grid.size, 1);
        assembly.addEntry(grid.size, index, 1);
      });
    }
    const { matrix, otherGhosts, homogeneous } = assembly.finish();
    if (space.moves) this.#staleRows = homogeneous;
    // A small move leaves the pattern, and with it the ordering of the factors, as it was.
    if (this.#prepared?.pattern && !hasPattern(matrix, this.#prepared.pattern)) this.#disposeOfSolver();
    this.#prepared?.solver.update(matrix.values);
    this.#prepared?.otherGhosts.load(otherGhosts);
    this.#prepared ??= {
      solver:
        method === 'direct'
          ? new DirectSolver(runtime, matrix)
          : new IterativeSolver(runtime, matrix, method, tolerance),
      otherGhosts: new Combinations(runtime, otherGhosts),
      pattern: space.moves ? { rowStarts: matrix.rowStarts, columns: matrix.columns } : undefined,
    };
  }

  solve(x: Float64Array, b: Float64Array): SolveReport {
    if (!this.#prepared) throw new Error('The matrix has not been assembled.');
    this.#clearStaleRows(b);
    const report = this.#prepared.solver.solve(x, b);
    this.#prepared.otherGhosts.applyInOrder(x);
    return report;
  }

  solveAll(x: Field[], b: Field[]): boolean {
    if (!this.#prepared?.solver.solveAll) return false;
    for (let n = 0; n < b.length; n++) this.#clearStaleRows(b[n].data);
    this.#prepared.solver.solveAll(x, b);
    for (let n = 0; n < x.length; n++) this.#prepared.otherGhosts.applyInOrder(x[n].data);
    return true;
  }

  dispose(): void {
    for (const { table } of this.#equations ?? []) table.dispose();
    this.#equations = undefined;
    this.#disposeOfSolver();
  }

  #clearStaleRows(b: Float64Array): void {
    for (const row of this.#staleRows) b[row] = 0;
  }

  #disposeOfSolver(): void {
    this.#prepared?.solver.dispose();
    this.#prepared?.otherGhosts.dispose();
    this.#prepared = undefined;
  }
}

function hasPattern(matrix: SparseMatrix, pattern: Pattern): boolean {
  const isSame = (first: Int32Array, second: Int32Array): boolean =>
    first.length === second.length && first.every((entry, n) => entry === second[n]);
  return isSame(matrix.rowStarts, pattern.rowStarts) && isSame(matrix.columns, pattern.columns);
}

function listEquations({ space, rules, operatorOn }: EllipticSystem): Equations[] {
  const slipFaces = rules.slip?.faces ?? [];
  const scalar = operatorOn(space);
  const values = (u: Samples[]): Real[] => u.map((component) => component(HERE));
  const operator = (at: Point, u: Samples[]): Real[] => u.map((component) => scalar(at, component));
  return [
    { region: space.interior([...rules.valueFaces, ...slipFaces]), forms: operator },
    { region: space.onFacesOnce(rules.valueFaces), forms: (_, u) => values(u) },
    {
      region: rules.slipRegion,
      forms: (at, u) => splitAtFaces(at, operator(at, u), values(u), rules.slip?.open),
    },
    ...(rules.closure ? [] : rules.mixed).map(
      (rule): Equations => ({
        region: space.onFaces(rule.faces),
        forGhosts: true,
        forms: (at, u) => {
          const ties = rule.ties?.terms(at, u);
          return u.map((component, n) => add(mixedForm(at, rule, component), ties?.[n] ?? 0));
        },
      }),
    ),
    {
      region: space.onFaces(slipFaces),
      forGhosts: true,
      forms: (at, u) => slipGhostForms(at, rules.slip, u),
    },
  ];
}

/** The normal ghost is extrapolated. Taking it from div u = 0 would repeat a row where two walls meet. */
function slipGhostForms(at: Point, slip: SlipRule | undefined, u: Samples[]): Real[] {
  const weights = extrapolationWeights(at.order + 1);
  const extrapolationError = (component: Samples): Real =>
    subtract(
      component(outward(at.face)),
      dot(
        weights,
        weights.map((_, n) => component(outward(at.face, -n))),
      ),
    );
  const slopes = u.map((component) => normalDerivative(at, component));
  return splitAtFaces(at, slopes, u.map(extrapolationError), slip?.open);
}
