import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import type { MaterialSpec } from '../../../engine/physics/gas/gas-spec.ts';
import { MATERIAL_OUTPUT } from './ports.ts';

export function idealMaterial(gamma: number, specificHeat = 0): MaterialSpec {
  return {
    grueneisen: gamma - 1,
    specificHeat: specificHeat || 1 / (gamma - 1),
    stiffening: [],
    referenceVolume: 1,
  };
}

export const idealGas = defineNode({
  type: 'physics.ideal-gas',
  version: 1,
  label: 'Ideal gas',
  help: 'A gas whose specific heats are constant.',
  equations: ['p = (γ − 1)ρe', 'e = CᵥT'],
  inputs: {},
  outputs: MATERIAL_OUTPUT,
  parameters: {
    gamma: {
      kind: 'number',
      label: 'Ratio of specific heats',
      help: 'γ: 1.4 for air, and 1.67 for helium.',
      default: 1.4,
      above: 1,
    },
    specificHeat: {
      kind: 'number',
      label: 'Specific heat',
      help: 'Cᵥ, at constant volume. It sets the temperature, and so how two materials mix. 0 makes T = p/ρ.',
      default: 0,
      min: 0,
    },
  },
  compile(_inputs, { gamma, specificHeat }) {
    return {
      outputs: { material: idealMaterial(gamma, specificHeat) },
      summary: `γ = ${formatNumber(gamma)}`,
    };
  },
});
