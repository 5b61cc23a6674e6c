// Parameters that several nodes of a gas share.

import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import type { ParameterValues } from '../../../engine/graph/declaration.ts';
import type { GasFormulas } from '../../../engine/physics/gas/gas-spec.ts';
import { requireDirection } from '../../geometry/movement.ts';
import { formatFormulas, formula, positive, spatialVector, vectorFormula } from '../../parameters.ts';

export const GAS_PARAMETERS = {
  density: formula('Density', 1, 'Above 0.'),
  velocity: vectorFormula('Velocity', [0, 0, 0], 'It may vary in space and time, like the others.'),
  pressure: formula('Pressure', 1, 'Above 0.'),
  fraction: formula(
    'Fraction',
    0,
    'The share by mass of the second material, or in a reacting gas of the product.',
  ),
  radical: {
    ...formula('Radical', 0, 'The share by mass of the radical of a chain-branching reaction.'),
    advanced: true,
  },
} as const;

export function gasFormulas(values: ParameterValues<typeof GAS_PARAMETERS>): GasFormulas {
  const { density, velocity, pressure, fraction, radical } = values;
  for (const [parameter, value] of Object.entries({ density, pressure })) {
    if (value.kind === 'number' && !(value.value > 0))
      throw new InputError(
        `The ${parameter} is ${formatNumber(value.value)}.`,
        'Give one above 0. For a vacuum, give a small one.',
        { parameter },
      );
  }
  for (const [parameter, value] of Object.entries({ fraction, radical })) {
    if (value.kind === 'number' && !(value.value >= 0 && value.value <= 1))
      throw new InputError(`The ${parameter} is ${formatNumber(value.value)}.`, 'Give a share from 0 to 1.', {
        parameter,
      });
  }
  return { density, velocity, pressure, fractions: [fraction, radical] };
}

export function describeGas({ density, pressure }: GasFormulas): string {
  return `Density ${formatFormulas([density])}, pressure ${formatFormulas([pressure])}`;
}

export const FRONT_PARAMETERS = {
  position: spatialVector(
    'Position',
    [0, 0, 0],
    'A point of the front at t = 0. The other initial nodes give the gas ahead, at this point.',
  ),
  direction: spatialVector('Direction', [1, 0, 0], 'Which way it runs.'),
} as const;

export function frontPlace({
  position,
  direction,
}: ParameterValues<typeof FRONT_PARAMETERS>): Record<'position' | 'direction', number[]> {
  return { position, direction: requireDirection(direction, 'direction') };
}

export const REACTION_TOLERANCE = {
  ...positive('Tolerance', 1e-4, 'The relative error of a fraction that one step of the reaction may make.'),
  max: 0.1,
  advanced: true,
} as const;
