import { formatPosition } from '../../../engine/diagnostic.ts';
import { constant, product } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { spatialVector } from '../../parameters.ts';
import { MOVED_INPUT, MOVED_OUTPUT, movedResult, RAMP, rampedTime, stillMotion } from './moved.ts';

export const translation = defineNode({
  type: 'grid.translation',
  version: 1,
  label: 'Translation',
  help: 'Moves grids, and the walls on them, in a straight line.',
  inputs: MOVED_INPUT,
  outputs: MOVED_OUTPUT,
  parameters: {
    velocity: spatialVector('Velocity', [0.1, 0, 0], 'The distance moved in unit time.'),
    ramp: RAMP,
  },
  compile({ grids }, { velocity, ramp }, { node }) {
    const displacement = velocity.map((speed) => product(constant(speed), rampedTime(ramp)));
    const motion = { ...stillMotion(node, velocity.length), displacement };
    return movedResult(grids, motion, `Velocity ${formatPosition(velocity)}`);
  },
});
