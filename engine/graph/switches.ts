import { countOf } from '../expression/wording.ts';
import { familyOf } from './declaration.ts';
import type { Wire } from './document.ts';
import type { PlacedNode } from './expansion.ts';
import { Faults } from './faults.ts';
import { evaluateParameters } from './node-parameters.ts';
import { dependencyOrder, linksOf } from './order.ts';

/** The place of the chosen one among a switch's alternatives. After a fault it is the first. */
export function chosenAlternative(node: PlacedNode, count: number, faults: Faults): number {
  if (!node.declaration || count === 0) return 0;
  const own = new Faults();
  const choice = Number(evaluateParameters(node.saved, node.declaration, node.scope, {}, own).values.choice);
  if (choice > count)
    own.error(
      `The choice is ${choice}, but the switch has ${countOf(count, 'alternative')}.`,
      'Choose one of them, or wire in another.',
      { node: node.saved.id, parameter: 'choice' },
    );
  // A switch is no step of the run, and yet its faults must block it.
  faults.list.push(...own.list.map(({ finder: _finder, ...fault }) => fault));
  return choice > count ? 0 : choice - 1;
}

/**
 * The nodes that serve only alternatives that were not chosen. `passedOver` and `chosen` are the nodes that
 * the alternatives come from, and `wires` already lead through the switches.
 */
export function dormantNodes(
  nodes: PlacedNode[],
  wires: Wire[],
  passedOver: string[],
  chosen: string[],
): Set<string> {
  const { sourcesOf, consumersOf } = linksOf(wires);
  const [suspects, needed] = [passedOver, chosen].map(
    (ids) => new Set(dependencyOrder(ids, sourcesOf).order),
  );
  const steppers = nodes.filter(
    ({ saved: { id, type } }) => familyOf(type) === 'stepper' && suspects.has(id) && !needed.has(id),
  );
  // Outputs that read such a stepper directly sleep with it.
  const dormant = new Set(
    dependencyOrder(
      steppers.map(({ saved }) => saved.id),
      consumersOf,
    ).order,
  );
  for (const id of dependencyOrder([...passedOver, ...dormant], sourcesOf).order.toReversed())
    if (consumersOf(id).every((consumer) => dormant.has(consumer))) dormant.add(id);
  return dormant;
}
