import { defineNode } from '../../engine/graph/declaration.ts';
import { SERIES } from '../ports.ts';
import { channels, requireSolids, SOLUTION_INPUT } from './sampling.ts';

export const solidTotals = defineNode({
  type: 'output.solid-totals',
  version: 1,
  label: 'Energy and volume',
  help: 'The energy of a solid and the volume of its deformed shape. In 2D they are per unit depth.',
  equations: ['E = ∫ (ρ|v|² + σ:∇u)/2 dV', 'V = ∫ det(I + ∇u) dV'],
  inputs: SOLUTION_INPUT,
  outputs: {
    energy: { type: SERIES, label: 'Energy', help: 'Kinetic and strain energy together.' },
    kinetic: { type: SERIES, label: 'Kinetic energy', help: 'The energy of motion.' },
    strain: { type: SERIES, label: 'Strain energy', help: 'The energy that the deformation stores.' },
    volume: { type: SERIES, label: 'Volume', help: 'Of the deformed shape.' },
  },
  parameters: {},
  compile({ solution }, _parameters, { node, label }) {
    requireSolids(solution);
    return {
      outputs: channels(node, solution, 'energy', 'kinetic', 'strain', 'volume'),
      records: [{ kind: 'solid-totals', node, label }],
      summary: 'Of the whole solid',
    };
  },
});
