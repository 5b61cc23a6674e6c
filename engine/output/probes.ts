import { sequence } from '../arrays.ts';
import { formatPosition, InputError } from '../diagnostic.ts';
import { Combinations } from '../field/combinations.ts';
import type { Profile } from '../plan/events.ts';
import type { Sampler } from '../stepping/stepper.ts';
import type { Reading } from './field-reader.ts';
import type { OutputSpec } from './spec.ts';

/** Interpolates a field to fixed positions, each in the first domain that holds it. Those in none are NaN. */
class PointValues {
  readonly values: Float64Array;
  /** Whether a position that is hidden now may be uncovered later. */
  readonly moves: boolean;
  readonly #positions: number[][];
  readonly #domains: { reading: Reading; interpolation: Combinations; version: number }[];

  constructor(readings: Reading[], positions: number[][]) {
    const { runtime } = readings[0].space;
    this.values = runtime.heap.reals(positions.length);
    this.moves = readings.some(({ space }) => space.moves);
    this.#positions = positions;
    this.#domains = readings.map((reading) => ({
      reading,
      interpolation: new Combinations(runtime, []),
      version: 0,
    }));
    this.#locate();
  }

  update(): Float64Array {
    if (this.#domains.some(({ reading, version }) => version !== reading.space.version)) this.#locate();
    for (const { reading, interpolation } of this.#domains) {
      reading.refresh();
      interpolation.apply(this.values, reading.field.data);
    }
    return this.values;
  }

  #locate(): void {
    this.values.fill(Number.NaN);
    for (const domain of this.#domains) {
      const { space } = domain.reading;
      const rows = this.#positions.flatMap((position, target) => {
        const stencil = Number.isNaN(this.values[target]) ? space.locate(position) : undefined;
        if (!stencil) return [];
        this.values[target] = 0;
        return { target, ...stencil };
      });
      domain.interpolation.load(rows);
      domain.version = space.version;
    }
  }
}

export function createProbe(spec: Extract<OutputSpec, { kind: 'probe' }>, readings: Reading[]): Sampler {
  const positions = spec.relativeTo ? [spec.position, spec.relativeTo] : [spec.position];
  const points = new PointValues(readings, positions);
  const missed = points.values.findIndex(Number.isNaN);
  if (missed >= 0 && !points.moves) {
    throw new InputError(
      `"${spec.label}" reads at ${formatPosition(positions[missed])}, which is outside the domain or inside a body.`,
      'Move the point into the domain or onto its boundary.',
      { node: spec.node, parameter: missed === 0 ? 'position' : 'relativeTo', position: positions[missed] },
    );
  }
  const result = new Float64Array(1);
  return {
    channels: ['value'],
    sample: () => {
      const values = points.update();
      result[0] = values.length === 2 ? values[0] - values[1] : values[0];
      return result;
    },
  };
}

export interface LineSampler extends Sampler {
  /** The profile at the latest sample. */
  profile(time: number): Profile;
}

type Line = Pick<Extract<OutputSpec, { kind: 'line' }>, 'node' | 'label' | 'from' | 'to' | 'samples'>;

/** Evenly spaced, with the two ends among them. */
export function pointsOnLine({ node, label, from, to, samples }: Line, readings: Reading[]): PointValues {
  const fractions = sequence(samples).map((n) => n / (samples - 1));
  const points = new PointValues(
    readings,
    fractions.map((fraction) => from.map((start, axis) => start + fraction * (to[axis] - start))),
  );
  if (points.values.every(Number.isNaN) && !points.moves) {
    throw new InputError(
      `"${label}" runs from ${formatPosition(from)} to ${formatPosition(to)}, wholly outside the domain.`,
      'Move its ends so that it crosses the domain.',
      { node, parameter: 'from', position: from },
    );
  }
  return points;
}

export function createLine(spec: Extract<OutputSpec, { kind: 'line' }>, readings: Reading[]): LineSampler {
  const { node, label, field, from, to, samples } = spec;
  const points = pointsOnLine(spec, readings);
  const length = Math.hypot(...from.map((start, axis) => to[axis] - start));
  const distances = Float64Array.from(sequence(samples), (n) => (n / (samples - 1)) * length);
  const result = new Float64Array(3);
  return {
    channels: ['minimum', 'maximum', 'mean'],
    sample: () => {
      const values = points.update();
      let [minimum, maximum, total, weights] = [Infinity, -Infinity, 0, 0];
      for (let n = 0; n < values.length; n++) {
        if (Number.isNaN(values[n])) continue;
        const weight = n === 0 || n === values.length - 1 ? 0.5 : 1;
        minimum = Math.min(minimum, values[n]);
        maximum = Math.max(maximum, values[n]);
        total += weight * values[n];
        weights += weight;
      }
      result[0] = minimum;
      result[1] = maximum;
      result[2] = total / weights;
      return result;
    },
    profile: (time) => ({ node, label, field, time, distances, values: Float64Array.from(points.values) }),
  };
}
