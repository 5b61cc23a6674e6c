/** The largest in size, without its sign. */
export function largest(values: ArrayLike<number>): number {
  return Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Of the values, the one that is farthest from a reference. It is NaN if any is, or if there are none. */
export function farthest(values: number[], reference: number): number {
  const distances = values.map((value) => Math.abs(value - reference));
  return values[distances.indexOf(largest(distances))] ?? Number.NaN;
}

/** The value of `values` where `rising` first reaches a level. */
export function valueWhere(rising: number[], level: number, values: number[]): number {
  const after = rising.findIndex((value) => value >= level);
  if (after < 1) return values[after] ?? Number.NaN;
  const share = (level - rising[after - 1]) / (rising[after] - rising[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

/** An integral by Simpson's rule, on an even count of panels. */
export function simpson(f: (x: number) => number, from: number, to: number, panels: number): number {
  let sum = 0;
  for (let n = 0; n <= panels; n++)
    sum += (n % panels === 0 ? 1 : 2 + 2 * (n % 2)) * f(from + ((to - from) * n) / panels);
  return (sum * (to - from)) / (3 * panels);
}
