import { InputError } from '../../../engine/diagnostic.ts';
import { constant, isZero } from '../../../engine/expression/algebra.ts';
import { quote } from '../../../engine/expression/wording.ts';
import type { NodeContext } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { GasFormulas, GasSpec } from '../../../engine/physics/gas/gas-spec.ts';
import { gatherConditions } from '../conditions.ts';
import type { GasCondition } from './ports.ts';

const UNUSED = [
  { parameter: 'fraction', remedy: 'Wire a second material or kinetics into the gas model, or set it to 0.' },
  { parameter: 'radical', remedy: 'Wire a chain-branching reaction into the gas model, or set it to 0.' },
];

/** Keeps the fractions that the model has, and refuses any other that is not zero. */
function fitted(gas: GasFormulas, count: number, node: string): GasFormulas {
  const stray = gas.fractions.findIndex((fraction, n) => n >= count && !isZero(fraction));
  if (stray < 0) return { ...gas, fractions: gas.fractions.slice(0, count) };
  const { parameter, remedy } = UNUSED[stray];
  throw new InputError(`This gas has no use for a ${parameter}.`, remedy, { node, parameter });
}

function withFractions(condition: GasCondition, count: number): GasCondition {
  const trim = (gas: GasFormulas): GasFormulas => fitted(gas, count, condition.node);
  switch (condition.role) {
    case 'initial':
      return { ...condition, initial: trim(condition.initial) };
    case 'exact':
      return { ...condition, exact: trim(condition.exact) };
    case 'region':
      return { ...condition, gas: trim(condition.gas) };
    case 'boundary': {
      const { boundary } = condition;
      return boundary.kind === 'inflow' && boundary.gas
        ? { ...condition, boundary: { ...boundary, gas: trim(boundary.gas) } }
        : condition;
    }
    case 'front':
      return condition;
  }
}

export function gatherGasConditions(
  wired: GasCondition[],
  grid: OversetGridSpec,
  fractionCount: number,
  context: NodeContext,
): Pick<GasSpec, 'initial' | 'boundaries' | 'manufactured'> {
  const conditions = wired.map((condition) => withFractions(condition, fractionCount));
  const regions = conditions.filter((condition) => condition.role === 'region');
  const fronts = conditions.filter((condition) => condition.role === 'front');
  const { boundaries, initial, exact } = gatherConditions(
    conditions.filter((condition) => condition.role !== 'region' && condition.role !== 'front'),
    grid,
    '“Gas wall”, “Gas inflow” or “Gas outflow”',
    context,
  );
  if (fronts.length > 1) {
    throw new InputError(
      `Both ${quote(fronts[0].label)} and ${quote(fronts[1].label)} start a wave.`,
      'Remove one, or give the gas behind it as a “Gas region”.',
      { port: 'conditions', source: fronts[1].node },
    );
  }
  const [jump] = [...regions, ...fronts];
  if (exact && jump) {
    throw new InputError(
      `A manufactured solution leaves no room for ${quote(jump.label)}.`,
      'Remove one of the two.',
      { port: 'conditions', source: jump.node },
    );
  }
  const zeros = (count: number): GasFormulas['velocity'] => Array.from({ length: count }, () => constant(0));
  const atRest = {
    density: constant(1),
    velocity: zeros(grid.dimension),
    pressure: constant(1),
    fractions: zeros(fractionCount),
  };
  return {
    initial: {
      background: exact ?? initial ?? atRest,
      regions: regions.toSorted((a, b) => a.priority - b.priority).map(({ where, gas }) => ({ where, gas })),
      ...(fronts.length > 0 && { front: fronts[0].front }),
    },
    boundaries: boundaries.map((boundary) =>
      exact && boundary.kind === 'inflow' ? { ...boundary, gas: exact } : boundary,
    ),
    manufactured: exact !== undefined,
  };
}
