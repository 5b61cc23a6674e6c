import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { divide, dot, multiply } from '../../kernel/real.ts';
import { less, scaled, sumOf } from '../../physics/solid/tensors.ts';
import { type Impedances, impedanceOfFluid } from './characteristic-wall.ts';
import { type InterfaceState, project } from './impedance.ts';
import { type FlowSolidCoupling, SolidInFlow } from './solid-in-flow.ts';

/**
 * The fluid meets the solid's outgoing characteristics. Between its predictor and its corrector the two sides are
 * averaged by their impedances, and at the end the solid takes the fluid's values. Algorithm 3.1 of Serino, Banks,
 * Henshaw and Schwendeman, "A Stable Added-Mass Partitioned (AMP) Algorithm for Elastic Solids and Incompressible Flow".
 */
export class AmpSolidCoupling extends SolidInFlow {
  readonly #fluidTraction: Field[];
  readonly #findTraction: Sweep;
  readonly #findAcceleration: Sweep;
  readonly #project: Sweep;
  readonly #blendStart: Sweep;

  constructor(setting: FlowSolidCoupling, impedances: Impedances) {
    super(setting);
    const { shared } = setting;
    const { flow, velocity, traction } = shared;
    const u = flow.velocity.components;
    this.#fluidTraction = shared.vectorField();
    this.#findTraction = shared.sweep((at) => at.storeAll(this.#fluidTraction, shared.fluidTraction(at)));
    this.#findAcceleration = shared.sweep((at) => {
      const normal = outwardNormal(at);
      const jump = dot(normal, less(at.values(traction), shared.fluidTraction(at, 0)));
      const push = divide(jump, multiply(at.uniform(impedances.pressure), at.uniform(shared.step)));
      at.storeAll(shared.acceleration, sumOf(this.acceleration(at), scaled(push, normal)));
    });
    const average = (at: Point, fluidTraction: InterfaceState['traction']): InterfaceState =>
      project(
        { velocity: at.values(u), traction: fluidTraction },
        { velocity: at.values(velocity), traction: at.values(traction) },
        outwardNormal(at),
        {
          fluid: impedanceOfFluid(at, shared),
          solid: { pressure: at.uniform(impedances.pressure), shear: at.uniform(impedances.shear) },
        },
      );
    this.#project = shared.sweep((at) => {
      const common = average(at, shared.fluidTraction(at));
      at.storeAll([...velocity, ...traction], [...common.velocity, ...common.traction]);
    });
    this.#blendStart = shared.sweep((at) => at.storeAll(u, average(at, at.values(traction)).velocity));
  }

  finish(): void {
    const { shared } = this.setting;
    const velocity = shared.flow.velocity.components;
    this.#findTraction();
    shared.writeSolid({ velocity, traction: this.#fluidTraction });
    shared.driveGrid(velocity);
  }

  /** A jump in velocity would meet a heavy solid's whole impedance, which the trapezoidal rule never damps. */
  protected override beforeStart(): void {
    this.#blendStart();
    this.setting.constrain();
  }

  protected solvePressure(): void {
    this.#findAcceleration();
    this.setting.equation.solve();
  }

  protected afterPredictor(): void {
    const { shared } = this.setting;
    this.#project();
    shared.driveGrid(shared.velocity);
  }
}

/** The limit of a solid without impedance: the fluid takes its traction, and gives it a velocity. */
export class AntiTraditionalSolidCoupling extends AmpSolidCoupling {
  override finish(): void {
    const { shared } = this.setting;
    const velocity = shared.flow.velocity.components;
    shared.writeSolid({ velocity });
    shared.driveGrid(velocity);
  }

  protected override afterPredictor(): void {}
}
