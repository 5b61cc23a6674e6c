import type { Field } from '../../../field/field.ts';
import type { Sweep } from '../../../field/space.ts';
import { velocityAt } from '../../../field/staggered/staggered-space.ts';
import { CENTRE, FACES } from '../../../grid/cells/frame.ts';
import { abs, add, multiply, type Real, subtract } from '../../../kernel/real.ts';
import type { Cell } from '../../../kernel/tracer.ts';
import { forcingOf } from '../../fluid/exact-flow.ts';
import type { Clock } from '../../model.ts';
import type { OneStepScheme } from '../../one-step.ts';
import { convection } from '../momentum.ts';
import type { FractionalStepSpec } from '../spec.ts';
import type { StaggeredFlow } from '../staggered-flow.ts';
import { ConvectiveOutflow } from './convective-outflow.ts';
import { CoupledPressure } from './coupled-pressure.ts';
import { compileLevelling } from './pressure-levels.ts';
import { compileImplicitSolve, treatmentsOf, viscousAxes, viscousPart } from './viscous-terms.ts';

/** Burton and Eaton's (10) and (28), by the order of the pressure. A substep covers 2 beta, and zeta = 2 beta - gamma. */
const BETAS = [4 / 15, 1 / 15, 1 / 6];
const GAMMAS = { 1: [8 / 15, 5 / 12, 3 / 4], 2: [8 / 15, 5 / 28, 143 / 84] };
/** How far each set is stable along the imaginary axis and the negative real one. */
const STABLE = { 1: [Math.sqrt(3), 2.5], 2: [1.7, 2.5] };
/** The first pressure comes from a trial substep of this share of the stable step. */
const TRIAL_SHARE = 1e-4;

/** Three Runge-Kutta substeps, each with an incremental projection: Burton and Eaton's (8), (37), (40) and (39). */
export class RungeKuttaScheme implements OneStepScheme {
  readonly #flow: StaggeredFlow<FractionalStepSpec>;
  readonly #clock: Clock;
  readonly #time: Cell;
  readonly #weights = {
    present: { value: 0 },
    earlier: { value: 0 },
    viscous: { value: 0 },
    pressure: { value: 0 },
    increment: { value: 0 },
  };
  readonly #outflow: ConvectiveOutflow;
  readonly #project: Sweep;
  readonly #predict: Sweep;
  readonly #takeExplicit: Sweep;
  readonly #solveImplicit: Sweep;
  readonly #addIncrement: Sweep;
  readonly #level: Sweep;
  readonly #stiffness: () => Float64Array;

  /** `time` is the one for which the flow's formulas are worked out. */
  constructor(flow: StaggeredFlow<FractionalStepSpec>, clock: Clock, time: Cell) {
    const { spec, space, cells, velocity, pressure } = flow;
    const { timer } = space.runtime;
    const weights = this.#weights;
    const [treatments, forcing] = [treatmentsOf(flow), forcingOf(spec)];
    const [rates, rightSide, outflowRates] = [0, 1, 2].map(
      (): Field[] => space.fields(space.axes.length).components,
    );
    [this.#flow, this.#clock, this.#time] = [flow, clock, time];
    this.#outflow = new ConvectiveOutflow(flow, weights, outflowRates);
    for (const [m, field] of flow.boundaries.given.components.entries())
      flow.state.set(`boundary values ${m}`, field);
    const projection = new CoupledPressure(flow, spec.correctsFluxes);
    this.#project = timer.timed('pressure solve', () => projection.project());
    this.#level = compileLevelling(flow, projection.patches);
    this.#predict = cells.sweep(cells.live, (site, number) => {
      const [{ at }, u, p] = [site, velocityAt(site, velocity), site.samples(pressure, CENTRE)];
      const viscous = (m: number, part: 'explicit' | 'implicit'): Real =>
        viscousPart(site, u, m, treatments[number], part);
      const fresh = site.axes.map((m) =>
        add(
          subtract(
            multiply(at.uniform(spec.viscosity), viscous(m, 'explicit')),
            spec.equations === 'stokes' ? 0 : convection(site, u, m),
          ),
          site.formula(forcing, m, FACES[m], time),
        ),
      );
      const sides = site.axes.map((m) =>
        add(
          u[m](FACES[m]),
          multiply(at.uniform(weights.present), fresh[m]),
          multiply(at.uniform(weights.earlier), at.value(rates[m])),
          multiply(at.uniform(weights.viscous), viscous(m, 'implicit')),
          multiply(at.uniform(weights.pressure), site.gradient(p, m, FACES[m])),
        ),
      );
      at.storeAll([...rates, ...rightSide], [...fresh, ...sides]);
    });
    this.#takeExplicit = cells.sweep(
      cells.live.filter(({ number }) => treatments[number] === 'explicit'),
      ({ at }) => at.storeAll(velocity, at.values(rightSide)),
    );
    this.#solveImplicit = timer.timed(
      'implicit solve',
      compileImplicitSolve(flow, rightSide, weights.viscous),
    );
    this.#addIncrement = cells.sweep(cells.live, ({ at }) =>
      at.store(
        pressure,
        add(at.value(pressure), multiply(at.uniform(weights.increment), at.value(projection.potential))),
      ),
    );
    const [imaginary, real] = STABLE[spec.pressureOrder];
    this.#stiffness = cells.reduce(cells.live, ['max'], (site, number) => {
      const oscillation = add(
        ...velocityAt(site, velocity).map((part, m) =>
          multiply(abs(part(CENTRE)), site.perLength(m, CENTRE)),
        ),
      );
      const damping = site.laplacianDiagonal(CENTRE, viscousAxes(site, treatments[number], 'explicit'));
      return [
        add(
          multiply(1 / imaginary, oscillation),
          multiply(site.at.uniform((2 * spec.viscosity) / real), damping),
        ),
      ];
    });
  }

  initialise(): void {
    const { spec, boundaries, unknowns } = this.#flow;
    this.#flow.compileStart()();
    this.#outflow.start();
    this.#takeBoundaryValues();
    if (spec.projectsStart) this.#project();
    const [velocity, given] = [unknowns.block.slice(), boundaries.given.block.slice()];
    const stable = this.stableStep();
    if (!(stable > 0)) return;
    if (!spec.projectsStart) this.#project();
    this.#substep(0, TRIAL_SHARE * Math.min(stable, 1), 1);
    unknowns.block.set(velocity);
    boundaries.given.block.set(given);
    this.#time.value = 0;
    this.#level();
  }

  advance(): void {
    this.#time.value = this.#clock.time.value;
    for (let stage = 0; stage < BETAS.length; stage++)
      this.#substep(stage, this.#clock.step.value, this.#flow.spec.pressureOrder);
    this.#level();
  }

  /** Each substep leaves the velocity complete. */
  constrain(): void {
    this.#time.value = this.#clock.time.value;
  }

  stableStep(): number {
    return 1 / this.#stiffness()[0];
  }

  /** Backward Euler gives the pressure a first order in time, and Crank-Nicolson a second. */
  #substep(stage: number, step: number, order: 1 | 2): void {
    const { spec, space, pressure } = this.#flow;
    const weights = this.#weights;
    const span = 2 * BETAS[stage] * step;
    weights.present.value = GAMMAS[order][stage] * step;
    weights.earlier.value = stage === 0 ? 0 : span - weights.present.value;
    weights.viscous.value = (spec.viscosity * span) / 2;
    weights.pressure.value = -span;
    weights.increment.value = order / span;
    this.#predict();
    this.#outflow.advance();
    this.#takeExplicit();
    this.#time.value += span;
    this.#takeBoundaryValues();
    this.#solveImplicit();
    this.#project();
    this.#addIncrement();
    space.periodicCopies.apply(pressure.data);
  }

  #takeBoundaryValues(): void {
    const { boundaries, unknowns } = this.#flow;
    boundaries.update();
    if (this.#outflow.exists) this.#outflow.balance();
    else boundaries.requireBalance();
    boundaries.apply(unknowns.block);
  }
}
