import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Sweep } from '../../field/space.ts';
import { divide } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { Redo } from '../../physics/model.ts';
import { subIterate } from '../sub-iterations.ts';
import { byImpedance } from './impedance.ts';
import { type CouplingSetting, SolidInFlow } from './solid-in-flow.ts';

/**
 * The fluid takes the solid's velocity, and the solid the fluid's traction. A sub-iteration gives the solid a share of
 * the traction that it lacks, which changes its velocity so as to keep the outgoing characteristics.
 */
export class TraditionalSolidCoupling extends SolidInFlow {
  readonly #fluidTraction: Field[];
  readonly #lack: Field[];
  readonly #findLack: Sweep;
  readonly #relax: Sweep;

  constructor(setting: CouplingSetting) {
    super(setting);
    const { shared, spec } = setting;
    const { velocity, traction } = shared;
    this.#fluidTraction = shared.vectorField();
    this.#lack = shared.vectorField();
    this.#findLack = shared.sweep((at) => {
      const own = shared.fluidTraction(at);
      at.storeAll(
        [...this.#fluidTraction, ...this.#lack],
        [...own, ...differenceOf(own, at.values(traction))],
      );
    });
    this.#relax = shared.sweep((at) => {
      const share = scaled(at.uniform(spec.subIterations.relaxation), at.values(this.#lack));
      const impedances = shared.solid.model.setting.law.impedances(at);
      const recoil = byImpedance(share, outwardNormal(at), impedances, (z) => divide(1, z));
      at.storeAll(
        [...velocity, ...traction],
        [...differenceOf(at.values(velocity), recoil), ...sumOf(at.values(traction), share)],
      );
    });
  }

  finish({ correct, solve }: Redo): void {
    const { shared, spec } = this.setting;
    const passes = subIterate(spec.subIterations, this.#imbalance(), () => {
      this.#relax();
      this.requireSlowMotion();
      shared.driveGrid(shared.velocity);
      correct();
      solve();
      return this.#imbalance();
    });
    shared.writeSolid(
      passes > 0
        ? { velocity: shared.velocity, traction: shared.traction }
        : { traction: this.#fluidTraction },
    );
  }

  /** The share of the traction that the solid lacks. */
  #imbalance(): number {
    const { shared } = this.setting;
    this.#findLack();
    const lack = shared.largest(this.#lack).size;
    return lack && lack / shared.largest(this.#fluidTraction).size;
  }
}
