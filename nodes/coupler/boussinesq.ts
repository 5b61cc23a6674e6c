import type { BoussinesqSpec } from '../../engine/coupling/heat-specs.ts';
import { formatPosition, InputError } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { spatialVector } from '../parameters.ts';
import { isHeat } from '../physics/model.ts';
import { MODEL } from '../ports.ts';
import { soleModel } from './sole-model.ts';

export const boussinesq = defineNode({
  type: 'coupler.boussinesq',
  version: 1,
  label: 'Buoyancy',
  help: 'The flow carries the heat, and warm fluid rises. This is the Boussinesq approximation.',
  equations: ['f = −β(T − T₀)g'],
  inputs: {
    flow: { type: MODEL, label: 'Flow', help: 'An incompressible flow.' },
    heat: { type: MODEL, label: 'Heat', help: 'Heat transport on the same grid.' },
  },
  outputs: { model: { type: MODEL, label: 'Model', help: 'Both together, for a time stepper.' } },
  parameters: {
    gravity: spatialVector('Gravity', [0, -1, 0], 'The acceleration g.'),
    expansion: {
      kind: 'number',
      label: 'Expansion',
      help: 'The thermal expansion coefficient β. With 0, the heat is carried but does not drive the flow.',
      default: 1,
    },
    referenceTemperature: {
      kind: 'number',
      label: 'Reference temperature',
      help: 'The temperature T₀ at which the fluid neither rises nor sinks.',
      default: 0,
    },
  },
  compile(inputs, parameters, { node }) {
    const flow = soleModel(
      inputs.flow,
      (model) => model.kind === 'incompressible-flow',
      'flow',
      'Wire it straight from the node “Incompressible flow”.',
    );
    const heat = soleModel(inputs.heat, isHeat, 'heat', 'Wire it straight from the node “Heat transport”.');
    if (flow.grid.node !== heat.grid.node) {
      throw new InputError(
        'The heat and the flow are on different grids.',
        'Wire one overset grid into both.',
        {
          port: 'heat',
          source: heat.node,
        },
      );
    }
    const coupler: BoussinesqSpec = {
      kind: 'boussinesq',
      node,
      flow: flow.node,
      heat: heat.node,
      ...parameters,
    };
    // Compatibility conditions differentiate the heat's own equation, which knows nothing of the flow.
    const carried = heat.grid.layers > 1 ? { ...heat, closure: 'extrapolation' as const } : heat;
    const model: SystemSpec = { models: [flow, carried], couplers: [coupler] };
    return {
      outputs: { model },
      summary: `Gravity ${formatPosition(parameters.gravity)}`,
    };
  },
});
