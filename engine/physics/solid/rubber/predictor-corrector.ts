import type { Field } from '../../../field/field.ts';
import { inverseSpacingSquared } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import { divide, max, multiply, power, sqrt, subtract } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import { compileGivenMotion } from '../boundaries.ts';
import { exchangeGroups, named, type SolidSystem } from '../scheme.ts';
import type { SolidSetting } from '../setting.ts';
import type { RubberSpec } from '../spec.ts';
import type { Vector } from '../tensors.ts';
import { FractionalStepSystem, type RubberStages, type RubberStepping } from './fractional-step.ts';

const PUBLISHED_CFL = 0.58;

/** Adams-Bashforth and then the trapezoidal rule for u and v, with a pressure solve after each. */
export class PredictorCorrectorSystem extends FractionalStepSystem implements SolidSystem {
  readonly #velocity: Field[];
  /** Those of u and then of v, at the start of the latest step. */
  readonly #rates: Field[];

  constructor(spec: RubberSpec, setting: SolidSetting) {
    super(spec, setting);
    const { space } = setting;
    this.#velocity = space.fields(space.axes.length).components;
    this.#rates = space.fields(2 * space.axes.length).components;
    for (const [name, field] of [...named('velocity', this.#velocity), ...named('rate', this.#rates)])
      this.state.set(name, field);
  }

  velocity(at: Point): Vector {
    return at.values(this.#velocity);
  }

  /**
   * Dissipation of the displacement alone fades with the step, and surface waves then grow. So the velocity is damped
   * too, by a share that rises from nothing as the local CFL number falls below the published one.
   */
  protected override storeDamped(at: Point, losses: Vector): void {
    const { law, clock } = this.setting;
    const step = at.uniform(clock.step);
    const cfl = multiply(at.uniform(law.shearSpeed), step, sqrt(inverseSpacingSquared(at)));
    const share = max(0, subtract(1, power(multiply(1 / PUBLISHED_CFL, cfl), 4)));
    const velocity = differenceOf(at.values(this.#velocity), scaled(divide(share, step), losses));
    super.storeDamped(at, losses);
    at.storeAll(this.#velocity, velocity);
  }

  protected stepping({ region, complete, dissipate, solvePressure }: RubberStages): RubberStepping {
    const { setting, levels, scratch } = this;
    const { space, clock, formulas, time } = setting;
    const [u, v, rates] = [this.displacement.components, this.#velocity, this.#rates];
    const oldVelocity = rates.slice(0, v.length);
    const presentRates = (at: Point): Vector => [...at.values(v), ...this.acceleration(at)];
    /** How far the rates are extrapolated, in steps of the length of the last. */
    const reach = { value: 0 };
    // With these rates the first prediction is Taylor's.
    const inventPast = space.sweep(region, (at) => {
      const acceleration = this.acceleration(at);
      at.storeAll(rates, [
        ...differenceOf(at.values(v), scaled(levels.span(at), acceleration)),
        ...acceleration,
      ]);
    });
    const predict = space.sweep(region, (at) => {
      const now = presentRates(at);
      const midway = sumOf(now, scaled(at.uniform(reach), differenceOf(now, at.values(rates))));
      const predicted = sumOf(at.values([...u, ...v]), scaled(at.uniform(clock.step), midway));
      at.storeAll([...levels.next.components, ...v, ...rates], [...predicted, ...now]);
    });
    const correct = space.sweep(region, (at) => {
      const gains = scaled(multiply(0.5, at.uniform(clock.step)), sumOf(at.values(rates), presentRates(at)));
      const old = at.values([...levels.previous.components, ...oldVelocity]);
      at.storeAll([...scratch.components, ...v], sumOf(old, gains));
    });
    const holdVelocity = compileGivenMotion(setting, v, 'velocity');
    const fill = space.sweep(space.used(), (at) =>
      at.storeAll(v, at.formulas(formulas.initial.velocity, time)),
    );
    return {
      // The stability region reaches 1.29 up the imaginary axis.
      limits: { interior: 0.645, surface: 0.457, corner: 0.5 },
      drifting: [v, oldVelocity],
      initialise: () => {
        fill();
        holdVelocity();
      },
      advance: () => {
        if (levels.memory.steps === 0) inventPast();
        reach.value = clock.step.value / (2 * levels.memory.span);
        predict();
        levels.turn();
        setting.lookAhead(1);
        dissipate();
        holdVelocity();
        complete();
        solvePressure();
        correct();
        exchangeGroups(levels.present, scratch);
        dissipate();
        holdVelocity();
      },
    };
  }
}
