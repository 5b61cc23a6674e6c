import { constant, isZero, product } from '../../../engine/expression/algebra.ts';
import { TIME_VARIABLE } from '../../../engine/expression/expression.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { ROTATION_AXIS, radians, rotationAxis } from '../../geometry/movement.ts';
import { formula, vectorFormula } from '../../parameters.ts';
import { CENTRE, MOVED_INPUT, MOVED_OUTPUT, movedResult } from './moved.ts';

export const formulaMotion = defineNode({
  type: 'grid.formula-motion',
  version: 1,
  label: 'Motion by formula',
  help: 'Turns grids about a point and then displaces them, both by formulas in t. Velocities and accelerations are the exact derivatives, so keep the formulas smooth.',
  inputs: MOVED_INPUT,
  outputs: MOVED_OUTPUT,
  parameters: {
    displacement: {
      ...vectorFormula('Displacement', ['0.1*sin(t)', 0, 0], 'From where the grids were drawn.'),
      variables: [TIME_VARIABLE],
    },
    angle: {
      ...formula('Angle', 0, 'Degrees anticlockwise, seen from the tip of the axis.'),
      variables: [TIME_VARIABLE],
    },
    centre: CENTRE,
    axis: ROTATION_AXIS,
  },
  compile({ grids }, { displacement, angle, centre, axis }, { node }) {
    const motion = {
      node,
      displacement,
      angle: product(constant(radians(1)), angle),
      centre,
      axis: rotationAxis(axis, centre.length),
    };
    const [shifts, turns] = [!displacement.every(isZero), !isZero(angle)];
    return movedResult(
      grids,
      motion,
      turns ? (shifts ? 'Turns and shifts' : 'Turns') : shifts ? 'Shifts' : 'Still',
    );
  },
});
