import { DenseLu } from '../../linear/dense.ts';
import type { Redo } from '../../physics/model.ts';
import { NO_LOAD } from '../../physics/rigid/screw.ts';
import { subIterate } from '../sub-iterations.ts';
import { withBlocks } from './added-mass.ts';
import { BodiesInFlow } from './bodies-in-flow.ts';

/** Without sub-iterations the first accelerations are still iterated, with a relaxation that any body bears which the steps do. */
const AT_ONCE = { most: 500, relaxation: 0.5 };
/** An iteration whose imbalance has grown this much has diverged. */
const DIVERGED = 1e3;

/**
 * The pressure is solved for with the bodies' last accelerations, which then follow from its load. Koblitz, Lovett,
 * Nikiforakis and Henshaw, "Direct numerical simulation of particulate flows with an overset grid method".
 */
export class TraditionalFlowCoupling extends BodiesInFlow {
  readonly memory = {};
  /** The share of the forces that the last accelerations left out of balance. */
  #imbalance = 0;

  finish({ correct, solve }: Redo): void {
    this.#iterate(this.setting.spec.subIterations.most, () => {
      correct();
      solve();
    });
  }

  protected solveInStep(): void {
    const { most, relaxation } = this.setting.spec.subIterations;
    this.#relax(most > 0 ? relaxation : 1);
  }

  protected solveAtOnce(): void {
    const { most, relaxation } = this.setting.spec.subIterations;
    const pass = (): void => this.#relax(most > 0 ? relaxation : AT_ONCE.relaxation);
    pass();
    this.#iterate(AT_ONCE.most, pass);
  }

  protected impulseMatrix(): Float64Array {
    const blocks = this.bodies.map((body) => body.inertia(NO_LOAD));
    return withBlocks(new Float64Array(blocks.flat().length ** 2), blocks);
  }

  #iterate(most: number, pass: () => void): void {
    const sizeOfAll = (): number => Math.hypot(...this.bodies.flatMap(({ acceleration }) => acceleration));
    const first = sizeOfAll();
    subIterate({ ...this.setting.spec.subIterations, most }, this.#imbalance, () => {
      pass();
      if (first > 0 && sizeOfAll() > DIVERGED * first && this.#imbalance > 0.1) throw this.divergence();
      return this.#imbalance;
    });
  }

  #relax(relaxation: number): void {
    this.setting.equation.solve();
    const imbalances = this.bodies.map((body) => body.imbalance(NO_LOAD));
    const largest = Math.max(...this.bodies.map((body, n) => body.sizeOf(body.body.along(imbalances[n]))));
    this.#imbalance = largest && largest / Math.max(...this.bodies.map(({ forceScale }) => forceScale));
    const changes = new DenseLu(this.impulseMatrix()).solve(Float64Array.from(imbalances.flat()));
    this.addAccelerations(changes, relaxation);
  }
}
