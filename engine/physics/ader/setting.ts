import type { Expression } from '../../expression/expression.ts';
import type { Field, FieldGroup } from '../../field/field.ts';
import { coordinateValue, traceExpression } from '../../kernel/expression.ts';
import type { Real } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { Mesh } from './mesh.ts';
import type { AderSpec } from './spec.ts';
import type { TracedCell } from './traced-cell.ts';

/** What the parts of the scheme share. A group of `velocity`, `pressure` or `increment` holds one quadratic a cell. */
export interface AderSetting {
  readonly spec: AderSpec;
  readonly mesh: Mesh;
  readonly velocity: FieldGroup[];
  /** Kinematic. It belongs to the middle of the last step, and to the places of the cells at its end. */
  readonly pressure: FieldGroup;
  /** What the last projection added to that. */
  readonly increment: FieldGroup;
  /** By axis, the volume that crosses each cell's low face in unit time, relative to the face. */
  readonly flux: Field[];
  readonly fluxRate: Field[];
  /** Of the step that is being taken. */
  readonly times: { step: Cell; middle: Cell; end: Cell };
}

export function meansOf(groups: FieldGroup[]): Field[] {
  return groups.map(({ components }) => components[0]);
}

export function formulasAt(
  { at }: TracedCell,
  formulas: Expression[],
  position: Real[],
  time: Readonly<Cell>,
): Real[] {
  return formulas.map((formula) =>
    traceExpression(formula, (name) => coordinateValue(name, [...position, 0], () => at.tracer.real(time))),
  );
}
