export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const magnitude = Math.abs(rounded);
  const plain = magnitude === 0 || (magnitude >= 1e-4 && magnitude < 1e6);
  return (plain ? String(rounded) : rounded.toExponential()).replace(/^-/, '−');
}

/** The ends of a scale, with the digits that tell them apart. */
export function formatRange([low, high]: readonly [number, number]): string[] {
  const shared = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) || 0;
  const digits = Math.max(4, Math.min(shared + 2, 12));
  return [low, high].map((end) => formatNumber(end, digits));
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
