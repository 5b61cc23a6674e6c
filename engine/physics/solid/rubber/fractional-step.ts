import { roughness } from '../../../field/differences.ts';
import type { Field, FieldGroup } from '../../../field/field.ts';
import { gradient, inverseSpacingSquared, laplacian, metricTensor } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import type { Region } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { add, multiply, type Real, sqrt, subtract } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import type { OneStepScheme } from '../../one-step.ts';
import { Leapfrog } from '../leapfrog.ts';
import { compileStableStep } from '../scheme.ts';
import type { SolidSetting } from '../setting.ts';
import type { RubberSpec } from '../spec.ts';
import { type Tensor, type Vector, vectorGradient } from '../tensors.ts';
import { compileRubberCompletion } from './conditions.ts';
import { compileDriftRemoval } from './drift.ts';
import { compilePressure } from './pressure.ts';

const STEPS_BETWEEN_DRIFT_REMOVALS = 200;
/** The CFL numbers at which a scheme stops being stable. The last two were found by trial. */
export interface CflLimits {
  interior: number;
  /** Of the spacings along a free surface alone. */
  surface: number;
  /** Where three free surfaces meet. */
  corner: number;
}

/** The steps that a point needs in the time in which a shear wave goes a unit length. */
function stepsPerLength(at: Point, { interior, surface, corner }: CflLimits): Real {
  const across = at.faces.length === 1 ? metricTensor(at, at.face.axis, at.face.axis) : 0;
  const limit = [interior, surface, interior, corner][at.faces.length];
  return multiply(1 / limit, sqrt(subtract(inverseSpacingSquared(at), across)));
}

/** The stages from which both schemes make their steps. They act at the setting's time. */
export interface RubberStages {
  /** Where the momentum equation holds. */
  region: Region;
  complete: Sweep;
  solvePressure: Sweep;
  /** Completes the new level, and damps its roughness against the level two steps before it. */
  dissipate: Sweep;
}

export interface RubberStepping {
  limits: CflLimits;
  /** Follows the initial displacement. */
  initialise?: Sweep;
  /** Leaves the last boundary conditions and the last pressure to the stepper. */
  advance: Sweep;
  /** Vector fields beside the two displacements that a rigid motion shows in. */
  drifting?: Field[][];
}

/** What the schemes for rho u_tt = mu lap u - grad p + rho f with div u = 0 have in common. */
export abstract class FractionalStepSystem {
  readonly displacement: FieldGroup;
  readonly unknowns: FieldGroup;
  readonly state: Map<string, Field>;
  readonly stored: { pressure: Field };
  protected readonly setting: SolidSetting;
  protected readonly levels: Leapfrog;
  /** Free between the stages. */
  protected readonly scratch: FieldGroup;
  readonly #spec: RubberSpec;

  constructor(spec: RubberSpec, setting: SolidSetting) {
    const { space } = setting;
    this.#spec = spec;
    this.setting = setting;
    this.levels = new Leapfrog(setting);
    this.scratch = space.fields(space.axes.length);
    this.displacement = this.levels.present;
    this.unknowns = this.displacement;
    this.stored = { pressure: space.field(1) };
    this.state = new Map([...this.levels.state, ['pressure', this.stored.pressure]]);
  }

  protected abstract stepping(stages: RubberStages): RubberStepping;

  stress(at: Point): Tensor {
    const p = at.value(this.stored.pressure);
    return this.setting.law
      .stress(at, vectorGradient(at, this.displacement.components))
      .map((row, a) => row.with(a, subtract(row[a], p)));
  }

  protected acceleration(at: Point): Vector {
    const { law } = this.setting;
    const bending = this.displacement.components.map((field) => laplacian(at, at.samples(field)));
    const force = differenceOf(
      scaled(law.moduli(at).shear, bending),
      gradient(at, at.samples(this.stored.pressure)),
    );
    return sumOf(scaled(law.lightness(at), force), this.setting.bodyForce(at));
  }

  /** Takes what the dissipation removes from the displacement. */
  protected storeDamped(at: Point, losses: Vector): void {
    const u = this.displacement.components;
    at.storeAll(u, differenceOf(at.values(u), losses));
  }

  trace(): OneStepScheme {
    const { setting, levels } = this;
    const { space, law, clock } = setting;
    const u = this.displacement.components;
    const region = space.interior(setting.facesOf('displacement'));
    const complete = compileRubberCompletion(setting, u);
    const solvePressure = compilePressure(this.#spec, setting, levels, this.stored.pressure);
    /** dt^2 beta_4 c over the time between the two levels. */
    const weight = { value: 0 };
    const strength = (this.#spec.dissipation * law.shearSpeed) / (8 * Math.sqrt(space.axes.length));
    const change = this.scratch.components;
    const dissipate = inSequence([
      complete,
      space.sweep(space.halo(2), (at) =>
        at.storeAll(change, differenceOf(at.values(u), at.values(levels.next.components))),
      ),
      space.sweep(region, (at) => {
        const losses = change.map((field) =>
          add(
            ...at.axes.map((m) => multiply(sqrt(metricTensor(at, m, m)), roughness(at.samples(field), m, 2))),
          ),
        );
        this.storeDamped(at, scaled(at.uniform(weight), losses));
      }),
    ]);
    const {
      limits,
      initialise,
      advance,
      drifting = [],
    } = this.stepping({ region, complete, solvePressure, dissipate });
    const stableStep = compileStableStep(
      space,
      u,
      (at) => multiply(at.uniform(law.shearSpeed), stepsPerLength(at, limits)),
      setting.facesOf('traction'),
    );
    const start = levels.compileStart(complete);
    const removeDrift =
      this.#spec.removesDrift && compileDriftRemoval(space, [u, levels.previous.components, ...drifting]);
    const { memory } = levels;
    return {
      memory,
      stableStep,
      initialise: () => {
        setting.lookAhead(0);
        start(stableStep());
        initialise?.();
      },
      constrain: () => {
        setting.lookAhead(0);
        complete();
        solvePressure();
      },
      advance: () => {
        if (removeDrift && memory.steps % STEPS_BETWEEN_DRIFT_REMOVALS === 0) removeDrift();
        weight.value = (strength * clock.step.value ** 2) / (clock.step.value + memory.span);
        setting.lookAhead(0);
        advance();
      },
    };
  }
}
