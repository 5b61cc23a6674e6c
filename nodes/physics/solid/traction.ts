import { isZero } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { boundaries, formula, vectorFormula } from '../../parameters.ts';
import { boundaryResult } from '../conditions.ts';
import { SOLID_CONDITION_OUTPUT } from './ports.ts';

export const traction = defineNode({
  type: 'physics.traction',
  version: 1,
  label: 'Traction',
  help: 'A surface of a solid that is free, or bears a given load.',
  equations: ['σn = g − Pn'],
  inputs: {},
  outputs: SOLID_CONDITION_OUTPUT,
  parameters: {
    boundaries: boundaries('wall'),
    pressure: formula('Pressure', 0, 'P, which pushes into the solid. It may vary in time.'),
    traction: vectorFormula('Traction', [0, 0, 0], 'g, a further force on unit area.'),
  },
  compile(_inputs, parameters, context) {
    const what = [parameters.pressure, ...parameters.traction].every(isZero) ? 'Free' : 'Loaded';
    return boundaryResult({ kind: 'traction', ...parameters }, what, context);
  },
});
