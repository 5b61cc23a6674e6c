import type { Expression } from '../../../engine/expression/expression.ts';
import type { PortType } from '../../../engine/graph/declaration.ts';
import type {
  FrontSpec,
  GasBoundarySpec,
  GasFormulas,
  KineticsSpec,
  MaterialSpec,
} from '../../../engine/physics/gas/gas-spec.ts';
import type { Condition } from '../../ports.ts';

export type GasCondition =
  | Condition<GasBoundarySpec, GasFormulas, GasFormulas>
  | ({ node: string; label: string } & (
      | { role: 'region'; where: Expression; gas: GasFormulas; priority: number }
      | { role: 'front'; front: FrontSpec }
    ));

export const GAS_CONDITION: PortType<GasCondition> = {
  name: 'gas-condition',
  label: 'Gas condition',
  help: 'A boundary condition, a part of the initial state or an exact solution of a gas.',
};

export const GAS_MATERIAL: PortType<MaterialSpec> = {
  name: 'gas-material',
  label: 'Equation of state',
  help: 'How the pressure and temperature of a material follow from its density and energy.',
};

export const KINETICS: PortType<KineticsSpec> = {
  name: 'kinetics',
  label: 'Kinetics',
  help: 'The reactions of a gas and the heat that they release.',
};

export const GAS_PORT_TYPES: PortType<unknown>[] = [GAS_CONDITION, GAS_MATERIAL, KINETICS];

export const GAS_CONDITION_OUTPUT = {
  condition: { type: GAS_CONDITION, label: 'Condition', help: 'For the conditions of a gas.' },
};

export const MATERIAL_OUTPUT = {
  material: { type: GAS_MATERIAL, label: 'Material', help: 'For a gas model.' },
};

export const KINETICS_OUTPUT = {
  kinetics: { type: KINETICS, label: 'Kinetics', help: 'For a gas model.' },
};
