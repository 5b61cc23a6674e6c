import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import type { Expression } from '../../expression/expression.ts';
import { coordinateValue, traceExpression } from '../../kernel/expression.ts';
import { dot, less, multiply, type Real, select, subtract } from '../../kernel/real.ts';
import { differenceOf } from '../../kernel/real-vectors.ts';
import { SteadyDetonation } from './detonation.ts';
import { equationOfState } from './equation-of-state.ts';
import type { FrontSpec, GasFormulas, GasSpec } from './gas-spec.ts';
import { shockedGas } from './shock.ts';
import { combineGas, type Gas, mapGas } from './variables.ts';

/** A state as a function of place and time. Plain numbers give plain numbers. */
export type GivenGas = (position: Real[], time: Real) => Gas;

type Setting = Pick<GasSpec, 'materials' | 'kinetics' | 'initial'>;

export interface Front {
  /** Against the grid, along the front's direction. */
  speed: number;
  /** At a distance behind it. */
  gasAt(distance: Real): Gas;
}

function formulaAt(formula: Expression, position: Real[], time: Real): Real {
  return traceExpression(formula, (name) => coordinateValue(name, position, () => time));
}

export function gasByFormulas(formulas: GasFormulas): GivenGas {
  return (position, time) => mapGas(formulas, (formula) => formulaAt(formula, position, time));
}

function gasInRegions({ initial: { background, regions } }: Setting): GivenGas {
  return (position, time) =>
    regions.reduce(
      (outside, { where, gas }) => {
        const isInside = less(0, formulaAt(where, position, time));
        return combineGas(gasByFormulas(gas)(position, time), outside, (a, b) => select(isInside, a, b));
      },
      gasByFormulas(background)(position, time),
    );
}

/** Throws an InputError if there is no such wave. */
export function createFront(setting: Setting, front: FrontSpec): Front {
  const { materials, kinetics } = setting;
  const { node, position, direction } = front;
  const ahead = gasInRegions(setting)(position, 0) as Gas<number>;
  const law = equationOfState(materials);
  const sound = Math.sqrt(law.of(ahead).soundSquared as number);
  const drift = dot(ahead.velocity, direction) as number;
  if (!(ahead.density > 0 && ahead.pressure > 0 && Number.isFinite(sound + drift))) {
    throw new InputError(
      `The gas at ${formatPosition(position)}, with density ${formatNumber(ahead.density)} and pressure ${formatNumber(ahead.pressure)}, cannot carry a wave.`,
      'Give it a positive density and pressure there.',
      { node, parameter: 'position' },
    );
  }
  if (front.kind === 'shock') {
    const behind = shockedGas(law, ahead, direction, front.mach * sound);
    if (behind) return { speed: drift + front.mach * sound, gasAt: () => behind };
    throw new InputError('The material has no shock of this strength.', 'Lower the Mach number.', {
      node,
      parameter: 'mach',
    });
  }
  if (!kinetics)
    throw new InputError('A detonation needs a gas that reacts.', 'Wire kinetics into the gas model.', {
      node,
    });
  try {
    const detonation = new SteadyDetonation(materials[0], kinetics, ahead, direction, front.overdrive);
    return { speed: drift + detonation.speed, gasAt: (distance) => detonation.gasAt(distance) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, '', { node }) : error;
  }
}

/** At later times the front has run on at its own speed, which lets an inflow follow it. */
export function initialGas(setting: Setting): GivenGas {
  const undisturbed = gasInRegions(setting);
  const { front: spec } = setting.initial;
  if (!spec) return undisturbed;
  const front = createFront(setting, spec);
  return (position, time) => {
    const distance = subtract(
      multiply(front.speed, time),
      dot(spec.direction, differenceOf(position, spec.position)),
    );
    return combineGas(front.gasAt(distance), undisturbed(position, time), (behind, ahead) =>
      select(less(0, distance), behind, ahead),
    );
  };
}
