import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula, vectorFormula, when } from '../../parameters.ts';
import { SOLID_CONDITION_OUTPUT } from './ports.ts';

const INDEPENDENT = { ...when('independent', true), advanced: true };

export const exactMotion = defineNode({
  type: 'physics.exact-motion',
  version: 1,
  label: 'Exact motion',
  help: 'A known motion of a solid, to measure the error of a scheme. It gives the initial state. Each boundary still needs a condition.',
  inputs: {},
  outputs: SOLID_CONDITION_OUTPUT,
  parameters: {
    displacement: vectorFormula(
      'Displacement',
      ['cos(x)*cos(y)*cos(t)', 'sin(x)*sin(y)*cos(t)', 0],
      'In rubber it must be free of divergence.',
    ),
    pressure: formula('Pressure', 0, 'Only rubber has a pressure of its own.'),
    forced: {
      kind: 'switch',
      label: 'Manufactured',
      help: 'Replaces the body force and the boundary values, so that any smooth formulas are a solution.',
      default: true,
    },
    independent: {
      kind: 'switch',
      label: 'Own velocity and stress',
      help: 'Forces all three equations of the first-order system, so that these need not follow from the displacement. Other schemes ignore them, as does a motion that is not manufactured.',
      default: false,
      advanced: true,
    },
    velocity: { ...vectorFormula('Velocity', [0, 0, 0], 'Any smooth formulas.'), ...INDEPENDENT },
    normalStress: {
      ...vectorFormula('Normal stress', [0, 0, 0], 'The diagonal of the stress.'),
      ...INDEPENDENT,
    },
    shearStress: {
      ...vectorFormula('Shear stress', [0, 0, 0], 'In 2D only the first counts.'),
      components: ['xy', 'xz', 'yz'],
      spatial: false,
      ...INDEPENDENT,
    },
  },
  compile(_inputs, parameters, { node, label }) {
    const { displacement, pressure, forced, independent, velocity, normalStress, shearStress } = parameters;
    const stress = normalStress.map((normal, a) =>
      normalStress.map((_, b) => (a === b ? normal : shearStress[a + b - 1])),
    );
    const exact = {
      displacement,
      pressure,
      forced,
      ...(independent && { independent: { velocity, stress } }),
    };
    return {
      outputs: { condition: { node, label, role: 'exact', exact } },
      summary: forced ? 'Manufactured' : 'Unforced',
    };
  },
});
