import { type Field, HERE, type Offset } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Face } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import type { EquationOfState } from './equation-of-state.ts';
import type { GasSpec } from './gas-spec.ts';
import type { GivenGas } from './given-gas.ts';
import { type Gas, mapGas } from './variables.ts';

/** What the parts of the scheme share. */
export interface GasSetting {
  spec: GasSpec;
  space: Space;
  fields: Gas<Field>;
  law: EquationOfState;
  initial: GivenGas;
  /** Those that follow solids. */
  walls?: { faces: Face[] }[];
}

export function readGas(at: Point, fields: Gas<Field>, offset: Offset = HERE): Gas {
  return mapGas(fields, (field) => at.value(field, offset));
}
