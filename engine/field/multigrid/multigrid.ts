import { subtract } from '../../kernel/real.ts';
import { bicgstab, type KrylovMethod } from '../../linear/krylov.ts';
import type { SolveReport } from '../../linear/solver.ts';
import { Vectors } from '../../linear/vectors.ts';
import { Workspace } from '../../linear/workspace.ts';
import type { EllipticSystem, SystemSolver } from '../elliptic-system.ts';
import { MatrixSolver } from '../matrix-solver.ts';
import type { Sweep } from '../space.ts';
import { inSequence } from '../sweep.ts';
import { Hierarchy } from './hierarchy.ts';
import { compileTangentialPart, Level, Operand } from './level.ts';

/** Cycles that cut the residual by less than this go on inside a Krylov method, which needs more memory. */
const SLOW_CYCLE = 0.3;
/** A short time step leaves little for coarse grids to do. They are left out while smoothing alone does this well. */
const GOOD_SMOOTHING = 0.15;
const MOST_CYCLES = 200;
/** A residual this small beside the diagonal terms is round-off. */
const ROUND_OFF = 5e-16;

/** The way from a level to the next coarser one and back. */
interface Descent {
  x: Operand;
  b: Operand;
  restrict: Sweep;
  prolong: Sweep;
}

/** Geometric multigrid on an overset grid, with a direct solve on the coarsest level. */
export class Multigrid implements SystemSolver {
  /** The norms of the residual in the last solve, before its first cycle and after each. */
  readonly history: number[] = [];
  readonly #system: EllipticSystem;
  readonly #tolerance: number;
  readonly #levels: Level[] = [];
  /** Of each level's space, when it was last prepared for. */
  readonly #versions: number[] = [];
  readonly #descents: Descent[] = [];
  readonly #coarsest: MatrixSolver;
  readonly #removeMean: Sweep | undefined;
  readonly #report = { converged: false, iterations: 0, residual: 0 };
  /** It is factorised only once a cycle gets there, which short time steps never need. */
  #coarsestIsStale = true;
  #krylov: { iterate: KrylovMethod; residual: Float64Array } | undefined;

  /** The grid must have coarser levels. */
  constructor(system: EllipticSystem, tolerance: number) {
    const { components, singular } = system;
    this.#system = system;
    this.#tolerance = tolerance;
    let { space, rules } = system;
    let [x, b] = [0, 1].map(() => new Operand(space, components, space.scratch(components)));
    for (const { space: coarse, transfers } of Hierarchy.of(space).levels) {
      const level = new Level({ space, rules, operator: system.operatorOn(space), x, b, singular });
      [x, b] = [0, 1].map(
        () => new Operand(coarse, components, coarse.runtime.heap.reals(components * coarse.grid.size + 1)),
      );
      [space, rules] = [coarse, rules.reading(coarse, b.fields)];
      const restrictions = level.residual.fields.flatMap((field, n) => [
        () => level.space.interpolate(field),
        transfers.compileRestriction(field, b.fields[n], rules.region),
      ]);
      this.#levels.push(level);
      this.#descents.push({
        x,
        b,
        restrict: inSequence([...restrictions, compileTangentialPart(coarse, rules, b.fields)]),
        prolong: inSequence(
          x.fields.map((field, n) =>
            transfers.compileProlongation(field, level.x.fields[n], level.rules.region),
          ),
        ),
      });
    }
    this.#coarsest = new MatrixSolver({ ...system, space, rules }, { method: 'direct', tolerance });
    this.#removeMean = singular ? compileMeanRemoval(this.#levels[0]) : undefined;
  }

  update(sameOperator = false): void {
    const hierarchy = Hierarchy.of(this.#system.space);
    hierarchy.follow();
    const spaces = [this.#system, ...hierarchy.levels].map(({ space }) => space);
    for (const [depth, { version }] of spaces.entries()) {
      if (sameOperator && version === this.#versions[depth]) continue;
      this.#versions[depth] = version;
      if (depth < this.#levels.length) this.#levels[depth].smoother.prepare();
      else this.#coarsestIsStale = true;
    }
  }

  solve(x: Float64Array, b: Float64Array, betweenCycles?: Sweep): SolveReport {
    const [top] = this.#levels;
    const { history } = this;
    const report = this.#report;
    this.#aim(x, b, this.#clearedScratch());
    top.complete();
    top.formResidual();
    const sums = top.measure();
    const scale = Math.sqrt(Math.max(sums[0], sums[1]));
    let [norm, target] = [Math.sqrt(sums[0]), 0];
    history.length = 0;
    history.push(norm);
    let onlySmooths = this.#system.identity > 0;
    // One cycle is always taken, so that a slow change in time is not mistaken for none.
    while (norm > target && history.length <= MOST_CYCLES) {
      if (onlySmooths) top.smooth();
      else this.#cycle(0);
      const after = top.measure();
      const isSlow = !onlySmooths && Math.sqrt(after[0]) > SLOW_CYCLE * norm;
      onlySmooths &&= Math.sqrt(after[0]) < GOOD_SMOOTHING * norm;
      norm = Math.sqrt(after[0]);
      target = Math.max(this.#tolerance * scale, ROUND_OFF * Math.sqrt(after[2]));
      if (betweenCycles) {
        betweenCycles();
        top.complete();
        top.formResidual();
        norm = Math.sqrt(top.measure()[0]);
      }
      history.push(norm);
      if (isSlow && history.length > 2 && norm > target) {
        norm = this.#accelerate(x, b, target);
        break;
      }
    }
    this.#removeMean?.();
    report.converged = norm <= target;
    report.iterations = history.length - 1;
    report.residual = norm / (scale || 1);
    return report;
  }

  /** Problems on one grid share their scratch, and each leaves it filled on its own region. */
  #clearedScratch(): Float64Array {
    for (const { space } of this.#levels) space.scratch(this.#system.components).fill(0);
    return this.#system.space.scratch(this.#system.components);
  }

  #aim(x: Float64Array, b: Float64Array, residual: Float64Array): void {
    const [top] = this.#levels;
    top.x.pointAt(x);
    top.b.pointAt(b);
    top.residual.pointAt(residual);
  }

  /** A W-cycle, or a V-cycle for a time step. It starts from a residual that is up to date, and leaves it so. */
  #cycle(depth: number): void {
    const level = this.#levels[depth];
    const { x, b, restrict, prolong } = this.#descents[depth];
    level.smooth();
    restrict();
    x.block.fill(0);
    if (depth + 1 === this.#levels.length) {
      if (this.#coarsestIsStale) this.#coarsest.update();
      this.#coarsestIsStale = false;
      this.#coarsest.solve(x.block, b.block);
    } else {
      this.#levels[depth + 1].formResidual();
      this.#cycle(depth + 1);
      if (this.#system.identity === 0) this.#cycle(depth + 1);
    }
    prolong();
    if (this.#system.singular) level.x.block[level.space.grid.size] += x.block[x.block.length - 1];
    level.complete();
    level.formResidual();
    level.smooth();
  }

  /** Goes on with BiCGStab, two cycles an iteration. Returns the norm of the residual. */
  #accelerate(x: Float64Array, b: Float64Array, target: number): number {
    const [top] = this.#levels;
    const scratch = top.residual.block;
    this.#krylov ??= this.#createKrylov(scratch);
    const { iterate, residual } = this.#krylov;
    this.#aim(x, b, residual.fill(0));
    top.formResidual();
    const onIteration = (norm: number): number =>
      this.history.push(Math.sqrt(norm * this.history[this.history.length - 1]), norm);
    const { residual: norm } = iterate(x, residual, { target, mostIterations: MOST_CYCLES / 2, onIteration });
    this.#aim(x, b, scratch);
    top.complete();
    return norm;
  }

  #createKrylov(scratch: Float64Array): { iterate: KrylovMethod; residual: Float64Array } {
    const [top] = this.#levels;
    const { space, components, singular } = this.#system;
    const vectors = new Vectors(
      new Workspace(space.runtime),
      components * space.grid.size + (singular ? 1 : 0),
    );
    const zero = vectors.create();
    const iterate = bicgstab({
      vectors,
      multiply: (product, correction) => {
        this.#aim(correction, zero, space.moves ? product.fill(0) : product);
        top.formResidual();
        vectors.combine(product, -1, zero, 0);
      },
      precondition: (correction, residual) => {
        this.#aim(correction.fill(0), residual, scratch);
        top.formResidual();
        this.#cycle(0);
      },
    });
    return { iterate, residual: vectors.create() };
  }
}

function compileMeanRemoval({ space, rules, x, complete }: Level): Sweep {
  const [field] = x.fields;
  const sums = space.reduce(rules.region, ['add'], (at) => [at.value(field)]);
  const mean = { value: 0 };
  const shift = space.sweep(rules.region, (at) =>
    at.store(field, subtract(at.value(field), at.uniform(mean))),
  );
  return () => {
    mean.value = sums()[0] / rules.region.reduce((sum, part) => sum + part.points, 0);
    shift();
    complete();
  };
}
