import type { Range } from '../../../engine/chart/field-range.ts';
import { mix, type Vector } from '../../../engine/geometry/vector.ts';
import { pointAt } from '../vectors.ts';
import type { Sheet } from './sheet.ts';
import type { Strokes } from './strokes.ts';
import type { Survey } from './survey.ts';

const BISECTIONS = 10;

/** The middles of equal parts of a range. With an even count none is at zero, where noise would show. */
export function contourLevels([low, high]: Range, count: number): number[] {
  return Array.from({ length: count }, (_, n) => low + ((n + 0.5) * (high - low)) / count);
}

/** The shares of a segment between which no later patch covers it. */
function uncoveredPart(
  isCovered: (position: Vector) => boolean,
  start: Vector,
  end: Vector,
): Range | undefined {
  const startIsCovered = isCovered(start);
  if (startIsCovered === isCovered(end)) return startIsCovered ? undefined : [0, 1];
  let [low, high] = [0, 1];
  for (let n = 0; n < BISECTIONS; n++) {
    const middle = (low + high) / 2;
    if (isCovered(mix(start, end, middle)) === startIsCovered) low = middle;
    else high = middle;
  }
  return startIsCovered ? [low, 1] : [0, high];
}

/** A sheet with values at its points, and those points where they are drawn. */
export interface PaintedSheet {
  sheet: Sheet;
  scalars: Float32Array;
  points: Float32Array;
}

/** Adds a sheet's contour lines, which end where a later patch takes them over. */
export function addContours(strokes: Strokes, survey: Survey, painted: PaintedSheet, levels: number[]): void {
  const { sheet, scalars, points } = painted;
  const { triangles } = sheet;
  const isCovered = (position: Vector): boolean => survey.isCovered(sheet.patch, position);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [scalars[triangles[at]], scalars[triangles[at + 1]], scalars[triangles[at + 2]]];
    if (!Number.isFinite(a + b + c)) continue;
    const [least, greatest] = [Math.min(a, b, c), Math.max(a, b, c)];
    for (const level of levels) {
      if (level <= least || level > greatest) continue;
      // The corner that is alone on its side of the level.
      const apex = a >= level === b >= level ? 2 : a >= level === c >= level ? 1 : 0;
      const crossings = (positions: Float32Array): Vector[] =>
        [1, 2].map((side) => {
          const [from, to] = [triangles[at + apex], triangles[at + ((apex + side) % 3)]];
          const share = (level - scalars[from]) / (scalars[to] - scalars[from]);
          return mix(pointAt(positions, from), pointAt(positions, to), share);
        });
      const ends = crossings(sheet.points);
      const part = uncoveredPart(isCovered, ends[0], ends[1]);
      if (part === undefined) continue;
      const [start, end] = points === sheet.points ? ends : crossings(points);
      strokes.add(part.map((share) => mix(start, end, share)));
    }
  }
}
