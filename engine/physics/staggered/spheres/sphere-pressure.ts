import { formatNumber, InputError } from '../../../diagnostic.ts';
import type { Field } from '../../../field/field.ts';
import type { Sweep } from '../../../field/space.ts';
import { type StaggeredSpace, velocityAt } from '../../../field/staggered/staggered-space.ts';
import { CENTRE, FACES } from '../../../grid/cells/frame.ts';
import type { DonorFinder } from '../../../grid/cells/site-exchanges.ts';
import { abs, add, divide, multiply, subtract } from '../../../kernel/real.ts';
import { bicgstab, type KrylovMethod } from '../../../linear/krylov.ts';
import { Vectors } from '../../../linear/vectors.ts';
import { Workspace } from '../../../linear/workspace.ts';
import type { OverlapShares } from './overlap-shares.ts';
import { PressureCycle, scaledLaplacian } from './pressure-cycle.ts';

const MOST_ITERATIONS = 100;
/** The share of the first residual below which round-off may stop the iteration. */
const ROUND_OFF = 1e-11;

export interface ProjectionSetting {
  node: string;
  cells: StaggeredSpace;
  donors: DonorFinder;
  pressure: Field;
  velocity: Field[];
}

/**
 * The projection, with one system for the pressure on all grids: Vreman's (30) and (31). Each row is scaled to a unit
 * diagonal and holds one more unknown, b, which takes up the mass that interpolation loses.
 */
export class SpherePressure {
  /** Of BiCGStab, in all solves so far. Each takes two cycles. */
  iterations = 0;
  readonly memory = { offset: 0 };
  readonly #setting: ProjectionSetting;
  readonly #cycle: PressureCycle;
  readonly #iterate: KrylovMethod;
  readonly #x: Float64Array;
  readonly #residual: Float64Array;
  readonly #step = { value: 0 };
  readonly #offset = { value: 0 };
  readonly #formResidual: Sweep;
  readonly #largest: (residual: Float64Array) => number;
  readonly #removeMean: Sweep;
  readonly #subtractGradient: Sweep;

  /** It takes the intermediate velocity, which must be complete, to the setting's own. */
  constructor(setting: ProjectionSetting, shares: OverlapShares, intermediate: Field[]) {
    const { cells, donors, pressure, velocity } = setting;
    const { space, live } = cells;
    const { size } = space.grid;
    const vectors = new Vectors(new Workspace(space.runtime), size + 1);
    this.#setting = setting;
    this.#cycle = new PressureCycle(cells, donors, shares);
    [this.#x, this.#residual] = [vectors.create(), vectors.create()];
    const [from, to] = [{ data: this.#x }, { data: this.#x }];
    const apply = cells.sweep(live, (site) =>
      site.at.store(to, add(scaledLaplacian(site, from), site.at.uniform(this.#offset))),
    );
    const largest = cells.reduce(live, ['max'], ({ at }) => [abs(at.value(from))]);
    this.#largest = (residual) => {
      from.data = residual;
      return largest()[0];
    };
    const multiplyBy = (product: Float64Array, argument: Float64Array): void => {
      this.#cycle.complete(argument);
      from.data = argument;
      to.data = space.moves ? product.fill(0) : product;
      this.#offset.value = argument[size];
      apply();
    };
    this.#iterate = bicgstab(
      { vectors, multiply: multiplyBy, precondition: (x, r) => this.#cycle.apply(x, r) },
      this.#largest,
    );
    this.#formResidual = cells.sweep(live, (site) => {
      const { at } = site;
      const scale = divide(-1, multiply(at.uniform(this.#step), site.laplacianDiagonal(CENTRE)));
      const source = multiply(scale, site.divergence(velocityAt(site, intermediate), CENTRE));
      at.store(
        { data: this.#residual },
        subtract(source, add(scaledLaplacian(site, pressure), at.uniform(this.#offset))),
      );
    });
    const solution = { data: this.#x };
    const [sum, mean] = [cells.reduce(live, ['add'], ({ at }) => [at.value(solution)]), { value: 0 }];
    const shift = cells.sweep(live, ({ at }) =>
      at.store(pressure, subtract(at.value(solution), at.uniform(mean))),
    );
    this.#removeMean = () => {
      mean.value = sum()[0] / live.reduce((count, { part }) => count + part.points, 0);
      shift();
    };
    this.#subtractGradient = cells.sweep(live, (site) => {
      const { at } = site;
      const q = site.samples(pressure, CENTRE);
      const projected = intermediate.map((field, m) =>
        subtract(at.value(field), multiply(at.uniform(this.#step), site.gradient(q, m, FACES[m]))),
      );
      at.storeAll(velocity, projected);
    });
  }

  /** Starts from the last pressure, and stops when no row's residual is above the tolerance. */
  project(step: number, tolerance: number): void {
    const { pressure, node } = this.#setting;
    const [x, residual] = [this.#x, this.#residual];
    this.#step.value = step;
    this.#offset.value = this.memory.offset;
    this.#cycle.prepare();
    this.#cycle.complete(pressure.data);
    residual.fill(0);
    this.#formResidual();
    const first = this.#largest(residual);
    // A residual that is not finite is left for the stepper to find, and to explain.
    if (first > tolerance && first < Infinity) {
      x.set(pressure.data);
      x[x.length - 1] = this.memory.offset;
      const target = Math.max(tolerance, ROUND_OFF * first);
      const report = this.#iterate(x, residual, { target, mostIterations: MOST_ITERATIONS });
      if (report.residual > target) {
        throw new InputError(
          `The pressure solve stopped at a residual of ${formatNumber(report.residual)}, and needs ${formatNumber(target)}.`,
          'Make the cells of the box nearly cubic, or raise the tolerance.',
          { node, parameter: 'tolerance' },
        );
      }
      this.iterations += report.iterations;
      this.memory.offset = x[x.length - 1];
      this.#removeMean();
      this.#cycle.complete(pressure.data);
    }
    this.#subtractGradient();
  }
}
