import type { PortType } from '../../../engine/graph/declaration.ts';
import type {
  ExactSolid,
  MaterialSpec,
  SolidBoundarySpec,
  SolidStart,
} from '../../../engine/physics/solid/spec.ts';
import type { Condition } from '../../ports.ts';

export type SolidCondition = Condition<SolidBoundarySpec, SolidStart, ExactSolid>;

export const MATERIAL: PortType<MaterialSpec> = {
  name: 'material',
  label: 'Material',
  help: 'The density and the elastic constants of a solid.',
};

export const SOLID_CONDITION: PortType<SolidCondition> = {
  name: 'solid-condition',
  label: 'Solid condition',
  help: 'A boundary condition, the initial state or an exact solution of a solid.',
};

export const SOLID_CONDITION_OUTPUT = {
  condition: { type: SOLID_CONDITION, label: 'Condition', help: 'For the conditions of a solid.' },
};
