import { roughness } from '../../../field/differences.ts';
import type { Field, FieldGroup } from '../../../field/field.ts';
import { inverseSpacingSquared } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import type { Space } from '../../../field/space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { add, divide, multiply, negate, sqrt } from '../../../kernel/real.ts';
import { differenceOf } from '../../../kernel/real-vectors.ts';
import type { OneStepScheme } from '../../one-step.ts';
import {
  compileFinishing,
  compileGivenMotion,
  compileTractionGhosts,
  extrapolateGhosts,
} from '../boundaries.ts';
import { Leapfrog } from '../leapfrog.ts';
import { compileStableStep, type SolidSystem } from '../scheme.ts';
import type { SolidSetting } from '../setting.ts';
import type { SecondOrderSpec } from '../spec.ts';
import { type Tensor, type Vector, vectorGradient } from '../tensors.ts';
import { elasticAcceleration } from './acceleration.ts';
import { compileFilter } from './filter.ts';

/** rho u_tt = div S(grad u) + rho f by the leapfrog scheme, with fourth-order dissipation and a sixth-order filter. */
export class SecondOrderSystem implements SolidSystem {
  readonly displacement: FieldGroup;
  readonly unknowns: FieldGroup;
  readonly state: Map<string, Field>;
  readonly #spec: SecondOrderSpec;
  readonly #setting: SolidSetting;
  readonly #levels: Leapfrog;

  constructor(spec: SecondOrderSpec, setting: SolidSetting) {
    this.#spec = spec;
    this.#setting = setting;
    this.#levels = new Leapfrog(setting);
    this.displacement = this.#levels.present;
    this.unknowns = this.displacement;
    this.state = this.#levels.state;
  }

  velocity(at: Point): Vector {
    return this.#levels.velocity(at, elasticAcceleration(at, this.#setting, this.displacement.components));
  }

  stress(at: Point): Tensor {
    return this.#setting.law.stress(at, vectorGradient(at, this.displacement.components));
  }

  trace(): OneStepScheme {
    const [setting, levels, { dissipation, filter, closure }] = [this.#setting, this.#levels, this.#spec];
    const { space, law } = setting;
    const u = this.displacement.components;
    const alpha = dissipation && (dissipation * law.fastestSpeed) / (Math.sqrt(3) * halfWidth(space));
    const fixed = setting.facesOf('displacement');
    const oneSided = closure === 'one-sided' ? setting.facesOf('traction', 'slip') : [];
    const form = space.sweep(
      [...space.interior([...fixed, ...oneSided]), ...space.onFacesOnce(oneSided, fixed)],
      (at) => {
        const drag = divide(at.uniform(alpha), levels.span(at));
        const losses = levels
          .changes(at)
          .map((change) => multiply(drag, add(...at.axes.map((m) => roughness(change, m, 2)))));
        levels.storeNext(at, differenceOf(elasticAcceleration(at, setting, u), losses));
      },
    );
    const hold = compileGivenMotion(setting, u, 'displacement');
    const interpolate = (): void => space.interpolateAll(u);
    const extrapolate = inSequence(u.map((field) => () => space.extrapolateFaces(field)));
    const close = inSequence([
      extrapolate,
      compileTractionGhosts(setting, u, 'displacement'),
      compileFinishing(space, u),
    ]);
    const complete = inSequence([hold, interpolate, close]);
    // The ghosts of the traction condition give outputs the better stress. The dissipation and the filter see
    // extrapolated ones, since with those they would feed surface waves in deep or skewed cells.
    const straighten = space.sweep(space.onFaces(oneSided), (at) => extrapolateGhosts(at, u));
    const smooth = inSequence(
      filter > 0
        ? [
            hold,
            interpolate,
            extrapolate,
            compileFilter(space, levels.present, levels.next, filter / (64 * space.axes.length)),
          ]
        : [],
    );
    // The roughest mode is stable while (omega dt / 2)^2 + 8 dimensions alpha dt <= 1.
    const stableStep = compileStableStep(space, u, (at) => {
      const decay = at.uniform(4 * at.axes.length * alpha);
      const oscillation = multiply(at.uniform(law.fastestSpeed ** 2), inverseSpacingSquared(at));
      return add(decay, sqrt(add(multiply(decay, decay), oscillation)));
    });
    const start = levels.compileStart(complete);
    // The filter changes a smooth field at sixth order, so the values interpolated for it serve the next step too.
    let isInterpolated = false;
    return {
      memory: levels.memory,
      stableStep,
      initialise: () => {
        setting.lookAhead(0);
        start(stableStep());
      },
      constrain: () => {
        setting.lookAhead(0);
        hold();
        if (!isInterpolated) interpolate();
        isInterpolated = false;
        close();
      },
      advance: () => {
        setting.lookAhead(0);
        straighten();
        form();
        levels.turn();
        setting.lookAhead(1);
        smooth();
        isInterpolated = filter > 0 && !space.grid.spec.refinement;
      },
    };
  }
}

/** Half the longest side of the box round the domain. */
function halfWidth(space: Space): number {
  const ends = space.reduce(
    space.interior(),
    space.axes.flatMap(() => ['max', 'max'] as const),
    (at) => at.position.flatMap((x) => [x, negate(x)]),
  )();
  return Math.max(...space.axes.map((a) => ends[2 * a] + ends[2 * a + 1])) / 2;
}
