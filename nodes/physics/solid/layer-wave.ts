import { layerWave } from '../../../engine/coupling/flow-solid/layer-wave.ts';
import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { constant, substitute } from '../../../engine/expression/algebra.ts';
import { rateOf } from '../../../engine/expression/calculus.ts';
import type { Expression } from '../../../engine/expression/expression.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { FLOW_CONDITION } from '../../ports.ts';
import { MATERIAL, SOLID_CONDITION } from './ports.ts';

const atStart = (vector: Expression[]): Expression[] =>
  vector.map((part) => substitute(part, { t: constant(0) }));

export const layerWaveStart = defineNode({
  type: 'physics.layer-wave',
  version: 1,
  label: 'Layer wave',
  help: 'Starts a fluid above y = 0 and a solid below with their slowest small wave along x, in 2D. Each is taken to stick to a still wall at its depth.',
  inputs: { material: { type: MATERIAL, label: 'Material', help: 'That of the solid.' } },
  outputs: {
    flow: { type: FLOW_CONDITION, label: 'Initial flow', help: 'For the conditions of the flow.' },
    solid: { type: SOLID_CONDITION, label: 'Initial motion', help: 'For the conditions of the solid.' },
  },
  parameters: {
    wavelength: positive('Wavelength', 1, 'A periodic grid must hold a whole number of them.'),
    amplitude: positive('Amplitude', 1e-4, 'The height of the crests.'),
    solidDepth: positive('Solid depth', 0.5, 'From the interface down to the fixed base.'),
    fluidDepth: positive('Fluid depth', 1, 'From the interface up to the wall.'),
    viscosity: positive('Viscosity', 0.02, 'The kinematic viscosity of the flow.'),
    density: positive('Fluid density', 1, 'That of the flow.'),
  },
  compile({ material }, parameters, { node, label }) {
    const { wavelength, amplitude, solidDepth, fluidDepth, viscosity, density } = parameters;
    const { lambda } = material;
    if (lambda === undefined) {
      throw new InputError('The material is incompressible.', 'Give it a Poisson’s ratio below 0.5.', {
        port: 'material',
      });
    }
    const wave = layerWave(
      {
        wavelength,
        fluid: { depth: fluidDepth, density, viscosity },
        solid: { ...material, lambda, depth: solidDepth },
      },
      amplitude,
    );
    if (!wave) {
      throw new InputError(
        'The fluid is so viscous that the layer creeps back without a wave.',
        'Lower the viscosity, or make the solid stiffer.',
        { parameter: 'viscosity' },
      );
    }
    const { frequency, fluidVelocity, solidDisplacement } = wave;
    const initial = {
      displacement: atStart(solidDisplacement),
      velocity: atStart(solidDisplacement.map((part) => rateOf(part))),
    };
    return {
      outputs: {
        flow: { node, label, role: 'initial', initial: atStart(fluidVelocity) },
        solid: { node, label, role: 'initial', initial },
      },
      summary: `In theory ω = ${formatNumber(frequency.re)}, decaying at ${formatNumber(frequency.im)}`,
    };
  },
});
