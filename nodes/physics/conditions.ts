import { InputError } from '../../engine/diagnostic.ts';
import { quote, quoteList } from '../../engine/expression/wording.ts';
import type { NodeContext, NodeResult } from '../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { boundaryNames } from '../grid/assembly.ts';
import type { Condition } from '../ports.ts';

interface OnBoundaries {
  node: string;
  boundaries: string[];
}

type AnyCondition = Condition<OnBoundaries, unknown, unknown>;

/** The result of a node that sets a condition on boundaries. */
export function boundaryResult<const Data extends { boundaries: string[] }>(
  data: Data,
  what: string,
  { node, label }: NodeContext,
): NodeResult<{ condition: Condition<Data & OnBoundaries, never, never> }> {
  return {
    outputs: { condition: { node, label, role: 'boundary', boundary: { node, ...data } } },
    summary: `${what} on ${data.boundaries.join(', ')}`,
  };
}

function requireOneEach(conditions: AnyCondition[], names: string[], examples: string, whose: string): void {
  const owners = new Map<string, AnyCondition>();
  for (const condition of conditions) {
    for (const name of condition.role === 'boundary' ? condition.boundary.boundaries : []) {
      const owner = owners.get(name);
      if (owner) {
        throw new InputError(
          `The boundary ${quote(name)} has a condition already, from ${quote(owner.label)}.`,
          'Take it out of one of the two, or give the faces different names.',
          { node: condition.node, parameter: 'boundaries' },
        );
      }
      owners.set(name, condition);
    }
  }
  const bare = names.filter((name) => !owners.has(name));
  if (bare.length === 0) return;
  const [subject, verb, object] =
    bare.length === 1 ? ['boundary', 'has', 'it'] : ['boundaries', 'have', 'each'];
  throw new InputError(
    `The ${subject} ${quoteList(bare)} ${verb} no condition${whose}.`,
    `Wire in a node such as ${examples}, and choose ${object} among that node's boundaries.`,
    { port: 'conditions' },
  );
}

function requireAtMostOne(conditions: AnyCondition[], what: string): void {
  const [first, second] = conditions;
  if (!second) return;
  throw new InputError(`Both ${quote(first.label)} and ${quote(second.label)} give ${what}.`, 'Remove one.', {
    port: 'conditions',
    source: second.node,
  });
}

/** Sorts a model's conditions by role, and checks that each boundary of its grid has exactly one. */
export function gatherConditions<Boundary extends OnBoundaries, Initial, Exact>(
  conditions: Condition<Boundary, Initial, Exact>[],
  grid: OversetGridSpec,
  examples: string,
  context: NodeContext,
  whose = '',
): { boundaries: Boundary[]; initial?: Initial; exact?: Exact } {
  requireOneEach(conditions, boundaryNames(grid.components), examples, whose);
  const initials = conditions.filter((condition) => condition.role === 'initial');
  const exacts = conditions.filter((condition) => condition.role === 'exact');
  requireAtMostOne(initials, 'the initial state');
  requireAtMostOne(exacts, 'the exact solution');
  if (initials.length > 0 && exacts.length > 0) {
    const cause = `It has no effect, because ${quote(exacts[0].label)} sets the initial state.`;
    context.warn(cause, 'Remove one of the two.', { node: initials[0].node });
  }
  const boundaries = conditions.flatMap((condition) =>
    condition.role === 'boundary' ? [condition.boundary] : [],
  );
  return { boundaries, initial: initials.at(0)?.initial, exact: exacts.at(0)?.exact };
}
