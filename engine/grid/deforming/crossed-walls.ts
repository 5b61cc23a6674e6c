import { type Diagnostic, formatPosition } from '../../diagnostic.ts';
import { Outline } from '../../geometry/curve/outline.ts';
import { segmentLength, vertexOf } from '../../geometry/curve/polyline.ts';
import type { Vectors } from '../../geometry/motion.ts';
import { diagnosticAt, wallOf } from '../overset/wording.ts';
import type { OversetGrid, Patch } from '../overset-grid.ts';
import { verticesOf } from '../placed-patch.ts';
import { wallPeriod, wallPoints } from './walls.ts';

interface Wall {
  patch: number;
  face: number;
  outline: Outline;
  displacement: Vectors;
}

/**
 * A place where the wall of a structure has passed through itself, or through another such wall. Hole cutting misses
 * these, since no patch cuts itself and those of one interface are taken to be joined.
 */
export function findCrossedWalls(grid: OversetGrid): Diagnostic | undefined {
  const walls = grid.patches.flatMap(deformedWalls);
  for (const [n, one] of walls.entries()) {
    for (const other of walls.slice(n)) {
      const segment = firstCrossing(one, other);
      if (segment === undefined) continue;
      const position = vertexOf(one.outline.line, segment);
      const obstacle = one === other ? 'itself' : `the ${wallOf(grid, other)}`;
      const message = `The ${wallOf(grid, one)} runs into ${obstacle} at ${formatPosition(position)}. Make the structure stiffer, or end the run sooner.`;
      return diagnosticAt('error', grid.patches[one.patch], position, message);
    }
  }
  return undefined;
}

function deformedWalls(patch: Patch, number: number): Wall[] {
  return (patch.pose?.walls ?? []).map(({ face, displacement }) => {
    const points = wallPoints(patch, face);
    const [x, y] = verticesOf(patch).map((values) => Float64Array.from(points, (point) => values[point]));
    const closed = wallPeriod(patch, face)?.every((shift) => shift === 0) ?? false;
    return { patch: number, face, displacement, outline: new Outline({ x, y, closed }) };
  });
}

/** Walls that were drawn on one curve, as on the two sides of a thin beam, weave through each other without harm. */
function firstCrossing(one: Wall, other: Wall): number | undefined {
  const segments = one.outline.crossings(other.outline);
  if (one === other || segments.length === 0) return segments[0];
  const [{ line }, drawnOther] = [asDrawn(one), asDrawn(other)];
  return segments.find((i) => {
    const apart = segmentLength(line, i);
    return drawnOther.distanceTo(line.x[i], line.y[i], apart) === apart;
  });
}

function asDrawn({ outline: { line }, displacement }: Wall): Outline {
  const [x, y] = [line.x, line.y].map((values, axis) => values.map((to, n) => to - displacement[axis][n]));
  return new Outline({ x, y, closed: line.closed });
}
