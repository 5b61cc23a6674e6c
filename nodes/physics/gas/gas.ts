import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import { fractionNames, type GasSpec } from '../../../engine/physics/gas/gas-spec.ts';
import { createFront } from '../../../engine/physics/gas/given-gas.ts';
import { GRID_INPUT, MODEL_OUTPUT, modelResult } from '../model.ts';
import { gatherGasConditions } from './conditions.ts';
import { idealMaterial } from './ideal-gas.ts';
import { GAS_CONDITION, GAS_MATERIAL, KINETICS } from './ports.ts';

const AIR = idealMaterial(1.4);

function summarise(spec: GasSpec): string {
  const what = spec.materials.length > 1 ? 'Two materials' : spec.kinetics ? 'Reacting' : 'Inert';
  const { front } = spec.initial;
  return front ? `${what}, ${front.kind} at speed ${formatNumber(createFront(spec, front).speed)}` : what;
}

export const gas = defineNode({
  type: 'physics.gas',
  version: 1,
  label: 'Compressible gas',
  help: 'Inviscid flow with shocks, in 2D or 3D, of one gas that may react or of two inert materials. The Godunov scheme is second-order accurate where the flow is smooth.',
  equations: [
    '∂ρ/∂t + ∇·(ρu) = 0',
    '∂(ρu)/∂t + ∇·(ρuu) + ∇p = 0',
    '∂E/∂t + ∇·((E + p)u) = 0',
    '∂(ρY)/∂t + ∇·(ρYu) = ρR',
  ],
  reference:
    'Banks, Schwendeman, Kapila and Henshaw, A High-Resolution Godunov Method for Compressible Multi-Material Flow on Overlapping Grids',
  inputs: {
    grid: GRID_INPUT,
    conditions: {
      type: GAS_CONDITION,
      label: 'Conditions',
      help: 'One for each boundary. The gas starts at rest with ρ = p = 1 unless initial nodes are wired in too.',
      multiple: true,
      optional: true,
    },
    material: {
      type: GAS_MATERIAL,
      label: 'Material',
      help: 'Without one, an ideal gas with γ = 1.4 and T = p/ρ.',
      optional: true,
    },
    second: {
      type: GAS_MATERIAL,
      label: 'Second material',
      help: 'Its share by mass is the field “fraction”.',
      optional: true,
    },
    kinetics: { type: KINETICS, label: 'Kinetics', help: 'Makes a single ideal gas react.', optional: true },
  },
  outputs: MODEL_OUTPUT,
  parameters: {
    slopes: {
      kind: 'choice',
      label: 'Slopes',
      help: 'Minmod, the papers’ limiter, keeps shocks free of wiggles. Monotonised central is sharper. The average is for smooth flow only. None gives a first-order scheme.',
      default: 'minmod',
      options: options({ minmod: 'Minmod', mc: 'Monotonised central', average: 'Average', none: 'None' }),
    },
    flux: {
      kind: 'choice',
      label: 'Flux',
      help: 'Roe’s, the papers’ flux, gives way to HLLC near a vacuum and at sharp interfaces. HLLE smears contacts, and is steadier at very strong shocks.',
      default: 'roe',
      options: options({ roe: 'Roe', hllc: 'HLLC', hlle: 'HLLE' }),
    },
    artificialViscosity: {
      kind: 'number',
      label: 'Artificial viscosity',
      help: 'Adds this many times h² max(−∇·u, 0) as a viscosity, which calms shocks that run along grid lines.',
      default: 1,
      min: 0,
      max: 10,
      advanced: true,
    },
    energyCorrection: {
      kind: 'switch',
      label: 'Energy correction',
      help: 'Keeps the pressure free of false waves where two materials meet, at the cost of exact conservation of energy there.',
      default: true,
      advanced: true,
    },
    schlierenLength: {
      kind: 'number',
      label: 'Schlieren length',
      help: 'The field “schlieren” is exp(−length × |∇ρ|/ρ), so a longer one shows weaker waves. 0 takes 4% of the domain’s diagonal.',
      default: 0,
      min: 0,
      advanced: true,
    },
  },
  needs: () => ({ layers: 2, order: 2, interpolationWidth: 2 }),
  compile({ grid, conditions, material = AIR, second, kinetics }, parameters, context) {
    if (kinetics && (second || material.stiffening.length > 0)) {
      throw new InputError(
        'Only a single ideal gas can react.',
        'Remove the kinetics, or use one “Ideal gas” as the only material.',
        { port: 'kinetics' },
      );
    }
    if (second && parameters.flux === 'hlle' && parameters.energyCorrection) {
      context.warn(
        'The energy correction needs a flux that keeps contacts, and with HLLE it leaves false waves at an interface.',
        'Choose Roe’s flux or HLLC.',
        { parameter: 'flux' },
      );
    }
    if (grid.interpolationWidth > 2 && grid.components.length > 1) {
      context.warn(
        'Interpolation through more than 2 points overshoots at shocks, and can make the pressure negative.',
        'Leave the width automatic.',
        { node: grid.node, parameter: 'width' },
      );
    }
    const substance = { materials: second ? [material, second] : [material], ...(kinetics && { kinetics }) };
    const spec: GasSpec = {
      kind: 'gas',
      node: context.node,
      grid,
      ...substance,
      ...gatherGasConditions(conditions, grid, fractionNames(substance).length, context),
      ...parameters,
    };
    return modelResult(spec, summarise(spec));
  },
});
