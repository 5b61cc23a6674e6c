import { isZero } from '../../expression/algebra.ts';
import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { add, divide, dot, less, multiply, type Real, select } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { forcingOf } from '../fluid/exact-flow.ts';
import { dampingMatrix, NODES } from './basis.ts';
import { type AderSetting, formulasAt } from './setting.ts';
import type { TracedCell } from './traced-cell.ts';

/** A solid lets fluid through as if this share of the step were added to its permeability. */
const SEEPAGE = 0.25;

/** The body force and the penalty, both taken at the centre of each space-time cell. */
export class Sources {
  readonly #setting: AderSetting;
  readonly #force: Field[] | undefined;
  readonly #solid: Field | undefined;
  readonly #tabulate: Sweep | undefined;
  /** The step over the permeability. */
  readonly #stiffness = { value: 0 };
  readonly #damping: Cell[][] = NODES.map(() => NODES.map(() => ({ value: 0 })));

  constructor(setting: AderSetting) {
    const { spec, mesh, times } = setting;
    const force = forcingOf(spec);
    this.#setting = setting;
    this.#force = force.every(isZero) ? undefined : mesh.space.fields(2).components;
    this.#solid = spec.penalty && mesh.space.field();
    const formulas = [...(this.#force ? force : []), ...(spec.penalty ? [spec.penalty.solid] : [])];
    const fields = [...(this.#force ?? []), ...(this.#solid ? [this.#solid] : [])];
    if (fields.length === 0) return;
    this.#tabulate = mesh.sweep((cell) =>
      cell.storeAll(
        fields,
        formulasAt(cell, formulas, cell.frame(cell.block.middle).position(cell.centre), times.middle),
      ),
    );
  }

  prepare(): void {
    const { spec, times } = this.#setting;
    this.#tabulate?.();
    if (!spec.penalty) return;
    this.#stiffness.value = times.step.value / spec.penalty.permeability;
    for (const [m, row] of dampingMatrix(this.#stiffness.value).entries())
      for (const [l, entry] of row.entries()) this.#damping[m][l].value = entry;
  }

  force(cell: TracedCell): Real[] {
    return this.#force ? cell.values(this.#force) : [0, 0];
  }

  /** Takes the penalty implicitly into a predictor's values at the three Gauss times. */
  penalisePredictor(cell: TracedCell, values: Real[]): Real[] {
    if (!this.#solid) return values;
    const isSolid = less(0, cell.value(this.#solid));
    return this.#damping.map((row, m) =>
      select(
        isSolid,
        dot(
          row.map((entry) => cell.at.uniform(entry)),
          values,
        ),
        values[m],
      ),
    );
  }

  /**
   * The same for the update, by the backward Euler rule. `pushed` is the part of the mean that the old pressure gave. If
   * the solid kept none of that, its pressure would only ever add up increments, and push back like a spring.
   */
  penaliseMean(cell: TracedCell, mean: Real, pushed: Real): Real {
    if (!this.#solid) return mean;
    const stiffness = select(less(0, cell.value(this.#solid)), cell.at.uniform(this.#stiffness), 0);
    return divide(add(mean, multiply(SEEPAGE, stiffness, pushed)), add(1, stiffness));
  }
}
