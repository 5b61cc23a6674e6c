// What the conditions of scalar fields share, and how a model sorts them.
import { InputError } from '../../../engine/diagnostic.ts';
import { constant } from '../../../engine/expression/algebra.ts';
import { quote, suggestOneOf } from '../../../engine/expression/wording.ts';
import type { NodeContext, NodeResult } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { UnknownSpec } from '../../../engine/physics/scalar/spec.ts';
import { SCALAR_CONDITION, type ScalarCondition } from '../../ports.ts';
import { gatherConditions } from '../conditions.ts';

export const SCALAR_CONDITION_OUTPUT = {
  condition: {
    type: SCALAR_CONDITION,
    label: 'Condition',
    help: 'For the conditions of heat, a wave or another scalar field.',
  },
};

export const SCALAR_CONDITIONS_INPUT = {
  type: SCALAR_CONDITION,
  label: 'Conditions',
  help: 'One for each boundary. A field starts at 0 unless an initial value is wired in too.',
  multiple: true,
  optional: true,
} as const;

export const UNKNOWNS_PARAMETER = {
  unknowns: {
    kind: 'text',
    label: 'Unknowns',
    help: 'In a system of your own, the unknowns that this applies to, such as “u, v”. Empty means all.',
    default: '',
    singleLine: true,
  },
} as const;

export function forUnknowns(
  text: string,
  { outputs, summary }: NodeResult<{ condition: DistributiveOmit<ScalarCondition> }>,
): NodeResult<{ condition: ScalarCondition }> {
  const unknowns = text.split(/[\s,;]+/).filter(Boolean);
  return {
    outputs: { condition: { ...outputs.condition, unknowns } },
    summary: unknowns.length > 0 ? `${unknowns.join(', ')}: ${summary}` : summary,
  };
}

type DistributiveOmit<Condition> = Condition extends unknown ? Omit<Condition, 'unknowns'> : never;

/** Gives each name its conditions, and checks that each boundary has exactly one for it. */
export function gatherUnknowns(
  names: string[],
  conditions: ScalarCondition[],
  grid: OversetGridSpec,
  context: NodeContext,
): UnknownSpec[] {
  for (const { node, unknowns } of conditions) {
    const stranger = unknowns.find((name) => !names.includes(name));
    if (stranger === undefined) continue;
    throw new InputError(
      `${quote(context.label)} has no unknown ${quote(stranger)}.`,
      suggestOneOf(stranger, names),
      { node, parameter: 'unknowns' },
    );
  }
  return names.map((name) => {
    const own = conditions.filter(({ unknowns }) => unknowns.length === 0 || unknowns.includes(name));
    const whose = names.length > 1 ? ` for ${quote(name)}` : '';
    const { boundaries, initial, exact } = gatherConditions(
      own,
      grid,
      '“Fixed value” or “Fixed slope”',
      context,
      whose,
    );
    return {
      name,
      boundaries,
      initial: initial ?? { value: constant(0), rate: constant(0) },
      ...(exact && { exact }),
    };
  });
}
