import { formatNumber, formatPosition, InputError } from '../../../engine/diagnostic.ts';
import { findDivergence } from '../../../engine/expression/divergence.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula, vectorFormula } from '../../parameters.ts';
import { FLOW_CONDITION_OUTPUT } from './ports.ts';

export const manufacturedFlow = defineNode({
  type: 'physics.manufactured-flow',
  version: 1,
  label: 'Manufactured flow',
  help: 'Forces the flow so that these formulas solve it exactly, to measure the error of the scheme. They replace the initial and boundary values. Each boundary still needs a condition, for its kind.',
  inputs: {},
  outputs: FLOW_CONDITION_OUTPUT,
  parameters: {
    velocity: vectorFormula(
      'Velocity',
      ['sin(x)*cos(y)*cos(t)', '-cos(x)*sin(y)*cos(t)', 0],
      'It must be free of divergence.',
    ),
    pressure: formula('Pressure', 'cos(x)*cos(y)*cos(t)', 'Any smooth formula.'),
    pressureOn: {
      kind: 'name',
      label: 'Exact pressure on',
      help: 'A wall or an inflow on which the pressure is given too, in place of its usual condition, or empty for none.',
      default: '',
      optional: true,
      advanced: true,
    },
  },
  compile(_inputs, { pressureOn, ...formulas }, { node, label }) {
    const exact = { ...formulas, ...(pressureOn && { pressureOn }) };
    const divergence = findDivergence(exact.velocity);
    if (divergence) {
      const { at, value } = divergence;
      throw new InputError(
        `The velocity has the divergence ${formatNumber(value)} at ${formatPosition([at.x, at.y, at.z].slice(0, exact.velocity.length))} and t = ${formatNumber(at.t)}, so no incompressible flow can match it.`,
        'Derive it from a stream function ψ, as u = ∂ψ/∂y and v = -∂ψ/∂x.',
        { parameter: 'velocity' },
      );
    }
    return {
      outputs: { condition: { node, label, role: 'exact', exact } },
      summary: 'Exact velocity and pressure',
    };
  },
});
