import { formatNumber, InputError } from '../../diagnostic.ts';
import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { DenseLu } from '../../linear/dense.ts';
import { boundariesOf } from '../../physics/boundary-names.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import type { PressureEquation } from '../../physics/incompressible/pressure.ts';
import { compileViscousTraction } from '../../physics/incompressible/traction.ts';
import type { Partner, Redo } from '../../physics/model.ts';
import type { RigidBodiesSpec } from '../../physics/rigid/body-spec.ts';
import type { RigidBody } from '../../physics/rigid/rigid-body.ts';
import { combined } from '../../physics/rigid/screw.ts';
import { ContactFinder, collide } from './collisions.ts';
import { ImmersedBody, screwsOf } from './immersed-body.ts';

export interface FlowCoupling {
  spec: RigidBodiesSpec;
  flow: IncompressibleFlow;
  bodies: RigidBody[];
  equation: PressureEquation;
  /** Completes the velocity. */
  constrain: Sweep;
}

/** What the couplings of rigid bodies to an incompressible flow share. They differ in how they find the accelerations. */
export abstract class BodiesInFlow implements Partner {
  abstract readonly memory: Record<string, number | number[]>;
  protected readonly setting: FlowCoupling;
  protected readonly bodies: ImmersedBody[];
  readonly #viscous: { traction: Field[]; find: Sweep };
  readonly #contacts: ContactFinder | undefined;

  constructor(setting: FlowCoupling) {
    const { spec, flow, bodies } = setting;
    const { space } = flow;
    this.setting = setting;
    this.bodies = bodies.map((body) => new ImmersedBody(body, flow));
    const faces = bodies.flatMap(({ spec: { boundaries }, patches }) =>
      space.facesNamed(boundaries).filter(({ patch }) => patches.includes(space.grid.patches.indexOf(patch))),
    );
    this.#viscous = compileViscousTraction(flow, faces);
    const walls = boundariesOf(flow.spec, 'wall', 'slip');
    this.#contacts = spec.collisions && new ContactFinder(space, bodies, walls, spec.collisions.gap);
  }

  /** Finds the pressure, and the bodies' accelerations, within a step. */
  protected abstract solveInStep(): void;
  /** The same for the velocities as they stand, at the start or after a collision. */
  protected abstract solveAtOnce(): void;
  /** By rows and freedoms, what resists an impulse. */
  protected abstract impulseMatrix(): Float64Array;
  abstract finish(redo: Redo): void;

  begin(): void {
    for (const immersed of this.bodies)
      immersed.begin(immersed.body.predicted(this.setting.flow.clock.time.value));
  }

  solve(): void {
    this.#viscous.find();
    for (const body of this.bodies) body.takeLoads(this.#viscous.traction);
    const [{ placed, body }] = this.bodies;
    const isInStep = placed.time > body.memory.time;
    if (isInStep) this.solveInStep();
    else this.solveAtOnce();
    this.#requireFinite();
    for (const immersed of this.bodies) immersed.accelerate();
    if (!isInStep) this.#keep();
  }

  commit(): void {
    const { spec, equation, constrain, flow } = this.setting;
    this.#keep();
    const contacts = this.#contacts?.find(flow.clock.step.value) ?? [];
    if (contacts.length === 0) return;
    const matrix = new DenseLu(this.impulseMatrix());
    const velocities = collide(
      this.bodies.map(({ body }) => body.memory.velocity),
      contacts,
      spec.collisions?.restitution ?? 1,
      (impulses) => {
        const amounts = this.bodies.flatMap(({ body }, n) => body.amountsOf(impulses[n]));
        return screwsOf(this.bodies, matrix.solve(Float64Array.from(amounts)));
      },
    );
    for (const [n, immersed] of this.bodies.entries()) {
      immersed.body.memory.velocity = velocities[n];
      immersed.begin({ ...immersed.placed, velocity: velocities[n], acceleration: immersed.acceleration });
      immersed.showAcceleration();
    }
    // The fluid gets its share of the impulse at once.
    equation.project();
    constrain();
    this.solve();
  }

  /** `amounts` are of all the bodies' freedoms. */
  protected addAccelerations(amounts: Float64Array, factor = 1): void {
    const changes = screwsOf(this.bodies, amounts);
    for (const [n, immersed] of this.bodies.entries()) {
      immersed.acceleration = combined(immersed.acceleration, changes[n], factor);
      immersed.showAcceleration();
    }
  }

  protected divergence(): InputError {
    const { spec, flow } = this.setting;
    return new InputError(
      `At t = ${formatNumber(flow.clock.time.value)} the coupling of the bodies to the flow diverged.`,
      spec.coupling === 'amp'
        ? 'Take a shorter time step, and keep the added damping at 1.'
        : 'Choose the added-mass coupling, or more sub-iterations with a smaller relaxation.',
      { node: spec.node, parameter: 'coupling' },
    );
  }

  #keep(): void {
    for (const { body, trial, fluidLoad } of this.bodies) body.commit(trial, fluidLoad);
  }

  #requireFinite(): void {
    if (!this.bodies.every(({ acceleration }) => acceleration.every(Number.isFinite)))
      throw this.divergence();
  }
}
