import type { Redo } from '../../physics/model.ts';
import { type SubIterationSpec, subIterate } from '../sub-iterations.ts';
import { type BeamCoupling, BeamInFlow } from './beam-in-flow.ts';

/** The first acceleration is iterated even without sub-iterations. This relaxation serves any beam whose steps are stable. */
const AT_ONCE = { most: 1000, relaxation: 0.5 };
/** An iteration whose mismatch has grown this much has diverged. */
const DIVERGED = 1e3;

/** The beam gives the fluid its motion, and the fluid gives the beam its load. */
export class TraditionalBeamCoupling extends BeamInFlow {
  readonly #iteration: SubIterationSpec;
  /** Of all sub-iterations so far. */
  readonly #count = new Float64Array(1);
  #hasCorrected = false;

  constructor(setting: BeamCoupling, iteration: SubIterationSpec) {
    super(setting);
    this.#iteration = iteration;
    setting.beam.state.set('sub-iterations', { data: this.#count });
  }

  begin(): void {
    this.setting.wetted.show('velocity');
    this.#hasCorrected = false;
  }

  finish({ correct, solve }: Redo): void {
    this.#count[0] += this.#iterate(this.#iteration.most, () => {
      this.#correctBeam();
      correct();
      solve();
    });
  }

  protected solveInStep(): void {
    this.#solvePressure();
    if (!this.#hasCorrected) this.#correctBeam();
    this.#hasCorrected = true;
  }

  protected solveAtOnce(): void {
    const { most, relaxation } = this.#iteration;
    this.#solvePressure();
    this.#iterate(AT_ONCE.most, () => {
      this.assumePush(most > 0 ? relaxation : AT_ONCE.relaxation);
      this.setting.beam.accelerate(this.assumed.stations);
      this.#solvePressure();
    });
  }

  protected restrain(): void {}

  #solvePressure(): void {
    const { wetted, equation } = this.setting;
    wetted.show('acceleration');
    equation.solve();
    wetted.takePush(this.push);
  }

  #correctBeam(): void {
    const { most, relaxation } = this.#iteration;
    this.assumePush(most > 0 ? relaxation : 1);
    this.setting.beam.correct(this.assumed.stations);
    this.setting.wetted.show('velocity');
  }

  #iterate(most: number, pass: () => void): number {
    const first = this.mismatch();
    return subIterate({ ...this.#iteration, most }, first.size / first.scale, () => {
      pass();
      const { size, scale } = this.mismatch();
      if (size > DIVERGED * first.size && size > 0.1 * scale) throw this.divergence();
      return size / scale;
    });
  }
}
