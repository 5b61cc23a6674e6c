import { defineNode, options } from '../../engine/graph/declaration.ts';
import { SPHERE_CHANNELS } from '../../engine/physics/staggered/spec.ts';
import { SERIES } from '../ports.ts';
import { channels, requireModels, SOLUTION_INPUT } from './sampling.ts';

export const sphereTotals = defineNode({
  type: 'output.sphere-totals',
  version: 1,
  label: 'Sphere totals',
  help: 'For “Staggered spheres”: the mean load on a sphere by its parts, and the mean velocity of the fluid, along one axis.',
  inputs: SOLUTION_INPUT,
  outputs: {
    total: { type: SERIES, label: 'Total force', help: 'The sum of the next three.' },
    pressure: {
      type: SERIES,
      label: 'Pressure force',
      help: 'Without the mean gradient that holds the flow rate.',
    },
    viscous: { type: SERIES, label: 'Viscous force', help: 'From the shear on the surface.' },
    driving: { type: SERIES, label: 'Driving force', help: 'ρVa, from the mean pressure gradient.' },
    torque: { type: SERIES, label: 'Torque', help: 'About each sphere’s own centre.' },
    meanVelocity: {
      type: SERIES,
      label: 'Mean velocity',
      help: 'Over the fluid, with the overlap counted once.',
    },
  },
  parameters: {
    axis: {
      kind: 'choice',
      label: 'Along',
      help: 'The axis of the parts that are given.',
      default: 'x',
      options: options({ x: 'x', y: 'y', z: 'z' }),
    },
  },
  compile({ solution }, { axis }, { node, label }) {
    requireModels(
      solution,
      ({ kind }) => kind === 'staggered-spheres',
      'The solution is not one of “Staggered spheres”.',
      'Use a “Force” node for other flows.',
    );
    return {
      outputs: channels(node, solution, ...SPHERE_CHANNELS),
      records: [{ kind: 'sphere-totals', node, label, axis: 'xyz'.indexOf(axis) }],
      summary: `Forces and mean velocity along ${axis}`,
    };
  },
});
