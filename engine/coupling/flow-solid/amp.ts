import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, dot, multiply } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { Vector } from '../../physics/solid/tensors.ts';
import { type Impedances, impedanceOfFluid, yieldingRegion } from './characteristic-wall.ts';
import { Flicker } from './flicker.ts';
import { project } from './impedance.ts';
import { compileShearBalance, compileShearGhosts, shearLack } from './shear.ts';
import { type CouplingSetting, SolidInFlow } from './solid-in-flow.ts';

/**
 * The fluid meets the solid's outgoing characteristics. Between its predictor and its corrector the two sides are
 * averaged by their impedances, and at the end the solid takes the fluid's values. Algorithm 3.1 of Serino, Banks,
 * Henshaw and Schwendeman, "A Stable Added-Mass Partitioned (AMP) Algorithm for Elastic Solids and Incompressible Flow".
 */
export class AmpSolidCoupling extends SolidInFlow {
  readonly #fluidTraction: Field[];
  readonly #flicker: Flicker;
  readonly #findTraction: Sweep;
  readonly #settleVelocity: Sweep;
  readonly #restoreGhosts: Sweep;
  readonly #addPush: Sweep;
  readonly #project: Sweep;

  constructor(setting: CouplingSetting, impedances: Impedances) {
    super(setting);
    const { shared, spec } = setting;
    const { flow, velocity, traction, acceleration } = shared;
    const u = flow.velocity.components;
    // Two numbers a point, under the name that stored runs have for them.
    const [lastLack, lastStressRate] = shared.lastingField('interface shear');
    const flicker = new Flicker(shared, lastStressRate);
    this.#flicker = flicker;
    /** With the shear of the characteristic, and a steadied normal stress. */
    const fluidTraction = (at: Point): Vector =>
      differenceOf(
        sumOf(shared.fluidTraction(at), shearLack(at, shared, impedances)),
        scaled(flicker.at(at), outwardNormal(at)),
      );
    this.#fluidTraction = shared.vectorField();
    this.#findTraction = shared.sweep((at) => at.storeAll(this.#fluidTraction, fluidTraction(at)));
    const yielding = yieldingRegion(flow.space, flow, spec.interface);
    this.#settleVelocity = inSequence([compileShearBalance(shared, impedances), setting.constrain]);
    this.#restoreGhosts = compileShearGhosts(shared, impedances, lastLack);
    this.#addPush = flow.space.sweep(yielding, (at) => {
      const normal = outwardNormal(at);
      const jump = dot(normal, differenceOf(at.values(traction), shared.fluidTraction(at, 0)));
      const push = divide(
        add(jump, flicker.at(at)),
        multiply(at.uniform(impedances.pressure), at.uniform(shared.step)),
      );
      at.storeAll(acceleration, sumOf(at.values(acceleration), scaled(push, normal)));
    });
    this.#project = flow.space.sweep(yielding, (at) => {
      const common = project(
        { velocity: at.values(u), traction: fluidTraction(at) },
        { velocity: at.values(velocity), traction: at.values(traction) },
        outwardNormal(at),
        {
          fluid: impedanceOfFluid(at, shared),
          solid: { pressure: at.uniform(impedances.pressure), shear: at.uniform(impedances.shear) },
        },
      );
      at.storeAll([...velocity, ...traction], [...common.velocity, ...common.traction]);
    });
  }

  override predict(): void {
    this.#flicker.prepare(this.memory.lastStep === 0);
    super.predict();
  }

  override largestStep(): number {
    return Math.min(super.largestStep(), this.setting.shared.viscousStep());
  }

  finish(): void {
    const { shared } = this.setting;
    const velocity = shared.flow.velocity.components;
    this.#findTraction();
    shared.writeSolid({ velocity, traction: this.#fluidTraction });
    shared.driveGrid(velocity);
  }

  override commit(): void {
    this.#flicker.remember();
    this.#restoreGhosts();
    super.commit();
  }

  protected override solvePressure(): void {
    this.#settleVelocity();
    this.#addPush();
    super.solvePressure();
  }

  protected override afterPredictor(): void {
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
    this.requireSlowMotion(velocity);
    shared.writeSolid({ velocity });
    shared.driveGrid(velocity);
  }

  protected override afterPredictor(): void {}
}
