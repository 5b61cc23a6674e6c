import type { Profile, SeriesSamples } from '../plan/events.ts';
import type { ReferenceData } from './reference-data.ts';

export interface Curve {
  /** Unique on its plot. */
  key: string;
  name: string;
  /** Rising, except in reference data. */
  positions: Float64Array;
  /** NaN is a gap. */
  values: Float64Array;
  /** Reference data is drawn as rings, and other runs dashed. */
  style: 'solid' | 'dashed' | 'rings';
}

/** What one output node has to show. */
export interface Plot {
  node: string;
  title: string;
  /** A run that has no time, such as one that iterates or finds modes, counts steps. */
  abscissa: 't' | 'step' | 'distance';
  curves: Curve[];
}

export interface PlottedRun {
  title: string;
  series: SeriesSamples[];
  profiles: Profile[];
  frames: { label?: string }[];
}

export function countsSteps(frames: PlottedRun['frames']): boolean {
  return frames.at(0)?.label !== undefined;
}

/** Residuals and errors are read by their decades. */
export function suitsLogarithm({ curves }: Plot): boolean {
  return curves.every(
    ({ name, values }) => /residual|error/i.test(name) && values.some((value) => value > 0),
  );
}

/** One plot for each output node of any run. The first run is the viewed one. */
export function plotsOf(runs: PlottedRun[]): Plot[] {
  const plots = new Map<string, Plot>();
  runs.forEach(({ title: run, series, profiles, frames }, n) => {
    const abscissa = countsSteps(frames) ? 'step' : 't';
    const add = (
      plot: Omit<Plot, 'curves'>,
      name: string,
      positions: Float64Array,
      values: Float64Array,
    ): void => {
      const key = `${plot.abscissa}/${plot.node}`;
      const { curves, ...known } = plots.get(key) ?? { ...plot, curves: [] };
      const curve: Curve = {
        key: `${n}/${name}`,
        name: runs.length > 1 ? `${name}, ${run}` : name,
        positions,
        values,
        style: n === 0 ? 'solid' : 'dashed',
      };
      plots.set(key, { ...known, curves: [...curves, curve] });
    };
    for (const { node, label, times, channels } of series)
      for (const { name, values } of channels) add({ node, title: label, abscissa }, name, times, values);
    for (const { node, label, field, distances, values } of profiles)
      add({ node, title: label, abscissa: 'distance' }, field, distances, values);
  });
  return [...plots.values()];
}

export function referenceCurves({ name: file, columns }: ReferenceData): Curve[] {
  const [positions, ...others] = columns.map(({ values }) =>
    Float64Array.from(values, (value) => value ?? Number.NaN),
  );
  const stem = file.replace(/\.\w+$/, '');
  return others.map((values, n) => ({
    key: `${file}/${n}`,
    name: `${columns[n + 1].name}, ${stem}`,
    positions,
    values,
    style: 'rings',
  }));
}

/** The value of a curve at a position, between its samples. NaN beyond its ends, and for reference data. */
export function valueAt({ positions, values, style }: Curve, position: number): number {
  if (style === 'rings' || !(position >= positions[0] && position <= positions[positions.length - 1]))
    return Number.NaN;
  let [low, high] = [0, positions.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (positions[middle] <= position) low = middle;
    else high = middle;
  }
  const share = (position - positions[low]) / (positions[high] - positions[low]);
  return share > 0 ? values[low] + share * (values[high] - values[low]) : values[low];
}
