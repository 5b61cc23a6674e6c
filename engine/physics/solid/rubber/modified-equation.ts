import type { Point } from '../../../field/point.ts';
import type { SolidSystem } from '../scheme.ts';
import type { Vector } from '../tensors.ts';
import { FractionalStepSystem, type RubberStages, type RubberStepping } from './fractional-step.ts';

/** The three-level scheme, with one pressure solve in a step. */
export class ModifiedEquationSystem extends FractionalStepSystem implements SolidSystem {
  velocity(at: Point): Vector {
    return this.levels.velocity(at, this.acceleration(at));
  }

  protected stepping({ region, dissipate }: RubberStages): RubberStepping {
    const { setting, levels } = this;
    const form = setting.space.sweep(region, (at) => levels.storeNext(at, this.acceleration(at)));
    return {
      limits: { interior: 1, surface: 0.78, corner: 0.85 },
      advance: () => {
        form();
        levels.turn();
        setting.lookAhead(1);
        dissipate();
      },
    };
  }
}
