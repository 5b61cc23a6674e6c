import { expect, test } from 'vitest';
import { example, resumedRun, withParameters } from './support.ts';

const selfStarting = { ...example('wavy-channel') };
selfStarting.wires = selfStarting.wires.filter(({ from }) => from.node !== 'exact');

test.each([
  [
    'a flow under multigrid',
    withParameters(example('heated-cylinder'), 'flow', { solver: 'multigrid' }),
    { endTime: 1, resolution: 0.7 },
  ],
  ['a flow in mid-motion', example('stirred-tank'), { endTime: 0.8, resolution: 0.6, rate: 180 }],
  ['a free body', example('disk-in-drum'), { endTime: 0.6, force: 1, resolution: 0.6 }],
  ['a piston in a gas', example('gas-piston'), { resolution: 0.5 }],
  ['a solid in a gas', example('twisted-disk'), { resolution: 0.3, spin: 1, endTime: 0.6 }],
  ['a soft layer', example('soft-layer-wave'), { resolution: 0.3 }],
  ['a beam in a flow', example('artery-pulse'), { resolution: 0.5, endTime: 0.1, duration: 0.1 }],
  ['conjugate heat', example('conjugate-heat'), { resolution: 0.7 }],
  ['a typed system', example('reaction-diffusion'), { endTime: 300 }],
  ['a wave', example('cylinder-scattering'), { order: 2, endTime: 0.5, resolution: 0.5 }],
  [
    'backward differentiation as it starts',
    withParameters(withParameters(selfStarting, 'walls', { value: 't*x' }), 'error', {
      against: 'formula',
      norm: 'l2',
    }),
    { order: 6 },
  ],
])('%s goes on from a checkpoint to the very same end', async (_, graph, overrides) => {
  const { whole, resumed } = await resumedRun(graph, overrides);
  expect(resumed).toEqual(whole);
});
