export function leastOf(values: Float64Array): number {
  return values.reduce((least, value) => Math.min(least, value), Infinity);
}

/** Of equal values, the first. */
export function indexOfLeast(values: Float64Array): number {
  return values.reduce((best, value, n) => (value < values[best] ? n : best), 0);
}

export function indexOfGreatest(values: Float64Array): number {
  return values.reduce((best, value, n) => (value > values[best] ? n : best), 0);
}
