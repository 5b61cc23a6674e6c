import { defineNode } from '../../engine/graph/declaration.ts';
import { boundaries, positive, spatialVector, when } from '../parameters.ts';
import { SERIES } from '../ports.ts';
import { channels, requireModels, SOLUTION_INPUT } from './sampling.ts';

const AS_COEFFICIENTS = when('coefficients', true);

export const force = defineNode({
  type: 'output.force',
  version: 1,
  label: 'Force',
  help: 'The force and torque of the fluid on boundaries, from pressure and, but for a gas, friction. In 2D they are per unit depth.',
  inputs: SOLUTION_INPUT,
  outputs: {
    drag: { type: SERIES, label: 'Drag', help: 'The force along x.' },
    lift: { type: SERIES, label: 'Lift', help: 'The force along y.' },
    side: { type: SERIES, label: 'Side force', help: 'The force along z, in 3D.' },
    torque: { type: SERIES, label: 'Torque', help: 'About the z axis through the centre.' },
  },
  parameters: {
    boundaries: boundaries(
      'wall',
      'All faces with these names count. To measure one body alone, give its face a name of its own.',
    ),
    coefficients: {
      kind: 'switch',
      label: 'As coefficients',
      help: 'Gives 2F/(ρU²A) for a force F, and 2M/(ρU²AL) for a torque M.',
      default: true,
    },
    referenceSpeed: { ...positive('Reference speed', 1, 'U, such as the mean inflow.'), ...AS_COEFFICIENTS },
    referenceLength: {
      ...positive('Reference length', 1, 'L, such as a diameter or a chord.'),
      ...AS_COEFFICIENTS,
    },
    referenceArea: {
      kind: 'number',
      label: 'Reference area',
      help: 'A, such as the frontal area. 0 means L in 2D, and L² in 3D.',
      default: 0,
      min: 0,
      ...AS_COEFFICIENTS,
    },
    referenceDensity: {
      ...positive('Reference density', 1, 'ρ for a gas. An incompressible flow has its own.'),
      ...AS_COEFFICIENTS,
      advanced: true,
    },
    centre: spatialVector('Torque centre', [0, 0, 0], 'The point about which the torque is taken.'),
  },
  compile({ solution }, parameters, { node, label }) {
    const fluids = requireModels(
      solution,
      (model) => model.kind === 'gas' || 'viscosity' in model,
      'The solution has no flow to exert a force.',
      'Step a flow model, or remove this node.',
    );
    const isGas = fluids.some(({ kind }) => kind === 'gas');
    const { boundaries, centre, coefficients, referenceSpeed: speed, referenceLength: length } = parameters;
    const area = parameters.referenceArea || length ** (solution.system.models[0].grid.dimension - 1);
    return {
      outputs: channels(node, solution, 'drag', 'lift', 'side', 'torque'),
      records: [
        {
          kind: 'force',
          node,
          label,
          boundaries,
          centre,
          ...(coefficients && {
            reference: { speed, length, area, ...(isGas && { density: parameters.referenceDensity }) },
          }),
        },
      ],
      summary: `${coefficients ? 'Coefficients' : 'Forces'} on ${boundaries.join(', ')}`,
    };
  },
});
