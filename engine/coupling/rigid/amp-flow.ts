import { DenseLu } from '../../linear/dense.ts';
import type { Redo } from '../../physics/model.ts';
import { NO_LOAD, type ScrewMap } from '../../physics/rigid/screw.ts';
import { AddedMass } from './added-mass.ts';
import { BodiesInFlow, type FlowCoupling } from './bodies-in-flow.ts';

/** The forces need balance no better than this many times the pressure's tolerance. */
const LEEWAY = 10;
const LEAST_TOLERANCE = 1e-10;
/** A correction that is more than this share of the one before shows that the added mass has changed. */
const SLOW = 0.3;
const MOST_BETWEEN_CYCLES = 10;
const MOST_PASSES = 30;
/** A freedom has no inertia if it has less than this share of its added damping. */
const MASSLESS = 1e-2;

/**
 * The accelerations are unknowns of the pressure equation: (M + dt D) a + F(p) = G(v) + dt D a*, where a* gave the walls
 * their velocity. Banks, Henshaw, Schwendeman and Tang, "A stable partitioned FSI algorithm for rigid bodies and
 * incompressible flow in three dimensions". The bordered system is solved by a step of its Schur complement after each
 * multigrid cycle.
 */
export class AmpFlowCoupling extends BodiesInFlow {
  readonly #addedMass: AddedMass;

  constructor(setting: FlowCoupling) {
    super(setting);
    this.#addedMass = new AddedMass(this.bodies, setting.equation);
  }

  get memory(): AddedMass['memory'] {
    return this.#addedMass.memory;
  }

  /** A last solve of the velocity with the final wall speed is what keeps a massless body stable. */
  finish({ correct }: Redo): void {
    correct();
  }

  protected solveInStep(): void {
    this.#solveBordered(this.#dampings());
  }

  /** Added damping takes time, but is all that resists the spin of a round body without mass. */
  protected solveAtOnce(): void {
    this.#addedMass.refresh();
    this.#solveBordered(this.#dampingsWhereMassless());
  }

  protected impulseMatrix(): Float64Array {
    return this.#matrix(this.#dampingsWhereMassless());
  }

  #dampings(): ScrewMap[] {
    const { spec, flow } = this.setting;
    return this.bodies.map((body) => body.addedDamping(flow.clock.step.value, spec.addedDamping));
  }

  #dampingsWhereMassless(): ScrewMap[] {
    const { starts, size } = this.#addedMass;
    const dampings = this.#dampings();
    const [bare, damped] = [this.#matrix(dampings.map(() => NO_LOAD)), this.#matrix(dampings)];
    return dampings.map((damping, number) => {
      const diagonal = this.bodies[number].body.freedoms.map((_, n) => (starts[number] + n) * (size + 1));
      if (diagonal.every((entry) => bare[entry] > MASSLESS * damped[entry])) return NO_LOAD;
      return (screw) => [0, 0, 0, ...damping([0, 0, 0, ...screw.slice(3)]).slice(3)];
    });
  }

  #matrix(dampings: ScrewMap[]): Float64Array {
    return this.#addedMass.plus(this.bodies.map((body, n) => body.inertia(dampings[n])));
  }

  #solveBordered(dampings: ScrewMap[]): void {
    const { equation, flow } = this.setting;
    const addedMass = this.#addedMass;
    const tolerance = Math.max(LEAST_TOLERANCE, LEEWAY * flow.spec.solver.tolerance);
    addedMass.refresh();
    let matrix = new DenseLu(this.#matrix(dampings));
    let [corrections, before] = [0, Infinity];
    /** Says whether the forces balanced already. */
    const correct = (): boolean => {
      const imbalances = this.bodies.map((body, n) => body.imbalance(dampings[n]));
      const sizes = imbalances.map((amounts, n) => this.bodies[n].sizeOf(this.bodies[n].body.along(amounts)));
      const size = Math.max(...sizes);
      this.addAccelerations(matrix.solve(Float64Array.from(imbalances.flat())));
      const isBalanced = !(size > tolerance * Math.max(...this.bodies.map(({ forceScale }) => forceScale)));
      if (++corrections > 2 && !isBalanced && size > SLOW * before)
        addedMass.memory.stale = [sizes.indexOf(size)];
      before = size;
      return isBalanced;
    };
    equation.solve(() => {
      if (corrections < MOST_BETWEEN_CYCLES) correct();
    });
    for (let pass = 0; !correct(); pass++) {
      if (pass === MOST_PASSES) throw this.divergence();
      if (addedMass.memory.stale.length > 0) {
        addedMass.refresh();
        matrix = new DenseLu(this.#matrix(dampings));
        before = Infinity;
      }
      equation.solve();
    }
  }
}
