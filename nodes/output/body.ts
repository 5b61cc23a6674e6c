import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { chooseCopy, RIGID_BODY } from '../physics/rigid/ports.ts';
import { SERIES } from '../ports.ts';
import { channels, SOLUTION_INPUT } from './sampling.ts';

export const bodyMotion = defineNode({
  type: 'output.body',
  version: 1,
  label: 'Body motion',
  help: 'The path, velocity or spin of a rigid body, or the load of the fluid on it. In 2D, angles, spins and torques are along z.',
  inputs: { ...SOLUTION_INPUT, body: { type: RIGID_BODY, label: 'Body', help: 'The body to follow.' } },
  outputs: {
    x: { type: SERIES, label: 'x', help: 'The part along x.' },
    y: { type: SERIES, label: 'y', help: 'The part along y.' },
    z: { type: SERIES, label: 'z', help: 'The part along z.' },
  },
  parameters: {
    quantity: {
      kind: 'choice',
      label: 'Quantity',
      help: 'Of the centre of mass, or the hinge. The angle is the integral of the spin, in degrees; the spin is in radians. The force leaves out buoyancy.',
      default: 'velocity',
      options: options({
        position: 'Position',
        velocity: 'Velocity',
        acceleration: 'Acceleration',
        angle: 'Angle',
        spin: 'Spin',
        force: 'Force',
        torque: 'Torque',
      }),
    },
    copy: {
      kind: 'number',
      label: 'Copy',
      help: 'Which one, of several.',
      default: 1,
      min: 1,
      integer: true,
    },
  },
  compile({ solution, body: copies }, { quantity, copy }, { node, label }) {
    const body = chooseCopy(copies, copy);
    const coupled = solution.system.couplers.flatMap((coupler) =>
      coupler.kind === 'rigid-bodies' ? coupler.bodies : [],
    );
    if (!coupled.some(({ key }) => key === body.key)) {
      throw new InputError(
        `${quote(body.name)} is not part of this solution.`,
        'Wire it into the coupler too.',
        { port: 'body', source: body.node },
      );
    }
    return {
      outputs: channels(node, solution, 'x', 'y', 'z'),
      records: [{ kind: 'body', node, label, body: body.key, quantity }],
      summary: `The ${quantity} of ${body.name}`,
    };
  },
});
