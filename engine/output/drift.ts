import { surfaceAreas } from '../field/surface.ts';
import { abs, add, dot, multiply } from '../kernel/real.ts';
import { totalEnergy } from '../physics/gas/equation-of-state.ts';
import type { GasModel } from '../physics/gas/gas-model.ts';
import type { Clock } from '../physics/model.ts';
import type { State } from '../stepping/state.ts';
import type { Sampler } from '../stepping/stepper.ts';

export function createDrift(node: string, model: GasModel, clock: Clock, state: State): Sampler {
  const { space, spec, law } = model;
  const open = spec.boundaries.flatMap(({ kind, boundaries }) =>
    kind === 'inflow' || kind === 'outflow' ? boundaries : [],
  );
  const volumes = space.volumeWeights();
  const surface = open.length > 0 ? surfaceAreas(space, open) : undefined;

  const integrate = space.reduce(space.used(), ['add', 'add', 'add', 'add', 'add'], (at) => {
    const gas = model.gas(at);
    const sensible = totalEnergy(law, gas);
    const energy = add(sensible, multiply(gas.density, dot(spec.kinetics?.heats ?? [], gas.fractions)));
    const [volume, outflow] = [at.value(volumes), dot(at.values(surface?.areas ?? []), gas.velocity)];
    return [
      multiply(volume, gas.density),
      multiply(volume, energy),
      multiply(outflow, gas.density),
      multiply(outflow, add(energy, gas.pressure)),
      multiply(volume, abs(sensible)),
    ];
  });
  // Each list holds the mass and then the energy.
  const memory = state.declareNumbers(`${node}/drift`, {
    time: -1,
    expected: [0, 0],
    outflows: [0, 0],
    sizes: [0, 0],
  });
  const result = new Float64Array(2);
  return {
    channels: ['mass', 'energy'],
    sample: () => {
      space.volumeWeights();
      surface?.update();
      const sums = integrate();
      const { time, expected, outflows, sizes } = memory;
      for (let n = 0; n < 2; n++) {
        if (time < 0) [expected[n], sizes[n]] = [sums[n], sums[4 * n]];
        else expected[n] -= 0.5 * (clock.time.value - time) * (outflows[n] + sums[2 + n]);
        outflows[n] = sums[2 + n];
        result[n] = (sums[n] - expected[n]) / sizes[n];
      }
      memory.time = clock.time.value;
      return result;
    },
  };
}
