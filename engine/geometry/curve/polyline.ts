/** Points in the plane. A closed one does not repeat its first point. */
export interface Polyline {
  x: Float64Array;
  y: Float64Array;
  closed: boolean;
}

export function segmentCount({ x, closed }: Polyline): number {
  return closed ? x.length : x.length - 1;
}

/** An index, wrapped round a closed line or held to the ends of an open one. */
export function indexOn({ x: { length }, closed }: Polyline, i: number): number {
  if (i >= 0 && i < length) return i;
  return closed ? ((i % length) + length) % length : Math.max(0, Math.min(length - 1, i));
}

export function vertexOf({ x, y }: Polyline, i: number): number[] {
  return [x[i], y[i]];
}

/** The length of the segment that starts at point i, which is 0 past the ends of an open line. */
export function segmentLength(line: Polyline, i: number): number {
  const from = indexOn(line, i);
  const to = indexOn(line, i + 1);
  return Math.sqrt((line.x[to] - line.x[from]) ** 2 + (line.y[to] - line.y[from]) ** 2);
}

/** The distance from the start to each point, and on a closed line to the start again. */
export function distancesAlong(line: Polyline): Float64Array {
  const distances = new Float64Array(segmentCount(line) + 1);
  for (let i = 1; i < distances.length; i++) distances[i] = distances[i - 1] + segmentLength(line, i - 1);
  return distances;
}

/** Positive where a closed line runs anticlockwise. */
export function signedArea({ x, y }: Polyline): number {
  let sum = 0;
  for (let i = 2; i < x.length; i++)
    sum += (x[i - 1] - x[0]) * (y[i] - y[0]) - (x[i] - x[0]) * (y[i - 1] - y[0]);
  return sum / 2;
}

/** The angle by which a line turns right at each point. It is positive where the left side is convex. */
export function bendsOf(line: Polyline): Float64Array {
  const { x, y } = line;
  const bends = new Float64Array(x.length);
  for (let i = line.closed ? 0 : 1; i < segmentCount(line); i++) {
    const before = indexOn(line, i - 1);
    const after = indexOn(line, i + 1);
    const ux = x[i] - x[before];
    const uy = y[i] - y[before];
    const vx = x[after] - x[i];
    const vy = y[after] - y[i];
    bends[i] = Math.atan2(uy * vx - ux * vy, ux * vx + uy * vy);
  }
  return bends;
}

/** With the sign of `bendsOf`. */
export function curvaturesOf(line: Polyline, bends: Float64Array = bendsOf(line)): Float64Array {
  return bends.map((bend, i) => (2 * bend) / (segmentLength(line, i - 1) + segmentLength(line, i)));
}

/** Averages values with their neighbours along a line, in place. n passes spread one over √(n / 2) points. */
export function blur(values: Float64Array, closed: boolean, passes: number): Float64Array {
  const last = values.length - 1;
  for (let pass = 0; pass < passes; pass++) {
    const afterLast = values[closed ? 0 : last];
    let before = values[closed ? last : 0];
    for (let i = 0; i <= last; i++) {
      const here = values[i];
      values[i] = (before + 2 * here + (i < last ? values[i + 1] : afterLast)) / 4;
      before = here;
    }
  }
  return values;
}

/** Lowers values at the points of a line, in place, until they change by at most `slope` per unit length. */
export function limitSlope(values: Float64Array, line: Polyline, slope: number): Float64Array {
  const steps = segmentCount(line) * (line.closed ? 2 : 1);
  const rises = values.map((_, i) => slope * segmentLength(line, i));
  const count = values.length;
  for (let i = 0; i < steps; i++)
    values[(i + 1) % count] = Math.min(values[(i + 1) % count], values[i % count] + rises[i % count]);
  for (let i = steps - 1; i >= 0; i--)
    values[i % count] = Math.min(values[i % count], values[(i + 1) % count] + rises[i % count]);
  return values;
}
