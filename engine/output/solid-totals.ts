import { add, multiply } from '../kernel/real.ts';
import type { Sampler } from '../stepping/stepper.ts';
import type { FieldReader, Reading } from './field-reader.ts';

/** The energies of all solids, and the volume of their deformed shapes. */
export function createSolidTotals(reader: FieldReader): Sampler {
  const [kinetic, strain] = ['kineticEnergy', 'strainEnergy'].map((name) =>
    compileIntegral(reader.read(name), 0),
  );
  const volume = compileIntegral(reader.read('volumeChange'), 1);
  const result = new Float64Array(4);
  return {
    channels: ['energy', 'kinetic', 'strain', 'volume'],
    sample: () => {
      result[1] = kinetic();
      result[2] = strain();
      result[0] = result[1] + result[2];
      result[3] = volume();
      return result;
    },
  };
}

/** Of a field plus a constant. */
function compileIntegral(readings: Reading[], shift: number): () => number {
  const sums = readings.map(({ space, field }) => {
    const volumes = space.volumeWeights();
    return space.reduce(space.used(), ['add'], (at) => [
      multiply(at.value(volumes), add(at.value(field), shift)),
    ]);
  });
  return () => {
    let total = 0;
    for (let n = 0; n < sums.length; n++) {
      readings[n].refresh();
      readings[n].space.volumeWeights();
      total += sums[n]()[0];
    }
    return total;
  };
}
