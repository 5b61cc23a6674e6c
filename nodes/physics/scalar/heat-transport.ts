import { constant } from '../../../engine/expression/algebra.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { formula, positive } from '../../parameters.ts';
import { MODEL_OUTPUT } from '../model.ts';
import { orderNeeds, orderParameter } from '../order.ts';
import { SCALAR_INPUTS, SCHEME_PARAMETERS, scalarResult, transportCoefficients } from './model.ts';

export const heatTransport = defineNode({
  type: 'physics.heat-transport',
  version: 1,
  label: 'Heat transport',
  help: 'Temperature that diffuses. Alone it is conduction. Couplers let a flow carry it, or pass it to another domain.',
  equations: ['∂T/∂t + u·∇T = κ∇²T + s'],
  inputs: SCALAR_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    diffusivity: positive(
      'Diffusivity',
      0.02,
      'The thermal diffusivity κ: the conductivity over the heat capacity per volume.',
    ),
    source: formula('Source', 0, 'Heating s, as a rise of temperature per unit time.'),
    conductivity: positive(
      'Conductivity',
      1,
      'It sets the heat flux at an interface with another domain, and matters nowhere else.',
    ),
    order: orderParameter(2),
    ...SCHEME_PARAMETERS,
  },
  needs: orderNeeds,
  compile(inputs, parameters, context) {
    const { diffusivity, source, conductivity } = parameters;
    const coefficients = transportCoefficients(inputs.grid, constant(diffusivity));
    return scalarResult(
      inputs,
      parameters,
      { name: 'temperature', evolution: { kind: 'parabolic' }, coefficients, source, conductivity },
      context,
    );
  },
});
