import type { Point } from '../field/point.ts';
import { outward } from '../field/region.ts';
import type { State } from '../field/state.ts';
import { surfaceAreas } from '../field/surface.ts';
import { abs, add, dot, multiply, type Real } from '../kernel/real.ts';
import { differenceOf, scaled } from '../kernel/real-vectors.ts';
import { totalEnergy } from '../physics/gas/equation-of-state.ts';
import type { GasModel } from '../physics/gas/gas-model.ts';
import { type Gas, mapGas } from '../physics/gas/variables.ts';
import type { Clock } from '../physics/model.ts';
import type { Sampler } from '../stepping/stepper.ts';

export function createDrift(node: string, model: GasModel, clock: Clock, state: State): Sampler {
  const { space, spec, law } = model;
  const open = spec.boundaries.flatMap(({ kind, boundaries }) =>
    kind === 'inflow' || kind === 'outflow' ? boundaries : [],
  );
  const volumes = space.volumeWeights();
  const surface = open.length > 0 ? surfaceAreas(space, open) : undefined;

  const energyOf = (gas: Gas): Real =>
    add(totalEnergy(law, gas), multiply(gas.density, dot(spec.kinetics?.heats ?? [], gas.fractions)));
  const outflowsOf = (at: Point, gas: Gas): Real[] =>
    scaled(dot(at.values(surface?.areas ?? []), gas.velocity), [
      gas.density,
      add(energyOf(gas), gas.pressure),
    ]);

  const integrate = space.reduce(space.used(), ['add', 'add', 'add', 'add', 'add'], (at) => {
    const [gas, volume] = [model.gas(at), at.value(volumes)];
    return [
      ...scaled(volume, [gas.density, energyOf(gas)]),
      ...outflowsOf(at, gas),
      multiply(volume, abs(totalEnergy(law, gas))),
    ];
  });
  // An inflow holds its state while waves leave through it, so what really passes shows two lines further in.
  const inflows = space.facesNamed(
    spec.boundaries.flatMap(({ kind, boundaries }) => (kind === 'inflow' ? boundaries : [])),
  );
  const sumLeaving = space.reduce(space.onFacesOnce(inflows), ['add', 'add'], (at) => {
    const within = mapGas(model.fields, (field) => at.value(field, outward(at.face, -2)));
    return differenceOf(outflowsOf(at, within), outflowsOf(at, model.gas(at)));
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
      const [sums, leaving] = [integrate(), sumLeaving()];
      const { time, expected, outflows, sizes } = memory;
      for (let n = 0; n < 2; n++) {
        const outflow = sums[2 + n] + leaving[n];
        if (time < 0) [expected[n], sizes[n]] = [sums[n], sums[4 * n]];
        else expected[n] -= 0.5 * (clock.time.value - time) * (outflows[n] + outflow);
        outflows[n] = outflow;
        result[n] = (sums[n] - expected[n]) / sizes[n];
      }
      memory.time = clock.time.value;
      return result;
    },
  };
}
