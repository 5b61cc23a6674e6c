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

/** What one output node has to show on one pair of axes. */
export interface Plot {
  /** Unique among a run's plots. */
  key: string;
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

/** Residuals are read by their decades. */
export function suitsLogarithm({ curves }: Plot): boolean {
  return curves.some(({ name, values }) => name.startsWith('residual') && values.some((value) => value > 0));
}

/** Whether it has no more than one sample of each curve, as after a steady solve. */
export function isSingleReading({ curves }: Plot): boolean {
  return curves.every(({ positions }) => positions.length < 2);
}

/** Channels in other units than the rest of their node's, with which they cannot share an axis. */
const APART = ['volume', 'eigenvalue', 'angle', 'meanVelocity'];

type Trace = Omit<Plot, 'curves'> & Pick<Curve, 'name' | 'positions' | 'values'>;

/** Node by node. A line sample's profile comes before the history of its extremes. */
function tracesOf({ series, profiles, frames }: PlottedRun): Trace[] {
  const abscissa = countsSteps(frames) ? 'step' : 't';
  const histories = series.flatMap(({ node, label, times: positions, channels }) =>
    channels.map(({ name, values }): Trace => {
      const part = APART.includes(name) ? `: ${name}` : '';
      return {
        key: `${abscissa}/${node}${part}`,
        node,
        title: label + part,
        abscissa,
        name,
        positions,
        values,
      };
    }),
  );
  const shapes = profiles.map(
    ({ node, label: title, field: name, distances: positions, values }): Trace => ({
      key: `distance/${node}`,
      node,
      title,
      abscissa: 'distance',
      name,
      positions,
      values,
    }),
  );
  const placeOf = ({ node }: Trace): number => series.findIndex((samples) => samples.node === node);
  return [...shapes, ...histories].sort((a, b) => placeOf(a) - placeOf(b));
}

/** The plots of the output nodes of any run. The first run is the viewed one. */
export function plotsOf(runs: PlottedRun[]): Plot[] {
  const plots = new Map<string, Plot>();
  runs.forEach((run, n) => {
    for (const { name, positions, values, ...plot } of tracesOf(run)) {
      const { curves, ...known } = plots.get(plot.key) ?? { ...plot, curves: [] };
      const curve: Curve = {
        key: `${n}/${name}`,
        name: runs.length > 1 ? `${name}, ${run.title}` : name,
        positions,
        values,
        style: n === 0 ? 'solid' : 'dashed',
      };
      plots.set(plot.key, { ...known, curves: [...curves, curve] });
    }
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
