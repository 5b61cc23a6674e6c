import { sequence } from '../arrays.ts';
import { extrapolationWeights } from '../field/differences.ts';
import { ghostShifts, inwardStep } from '../field/ghosts.ts';
import { boxOn, type Face } from '../field/region.ts';
import { isUsed } from '../grid/patch.ts';
import type { Level } from './level.ts';
import type { SumList } from './sum-list.ts';

/** On a level, what `Extrapolations` holds on a whole patch: the ghosts beyond a face, an edge or a corner. */
export function addExtrapolations(sums: SumList, level: Level, faces: Face[], width: number): void {
  const { patch, indices } = level;
  const points = level.shape.used.within(boxOn(patch, faces));
  if (points.size === 0) return;
  const [di, dj, dk] = inwardStep(faces);
  const weights = sequence(width + 1).map(extrapolationWeights);
  const sources = new Int32Array(width);
  const isPast = (index: number, axis: number): boolean => index > indices.cells[axis] || index < 0;
  for (const [si, sj, sk] of ghostShifts(faces)) {
    const ghostLines = Math.max(Math.abs(si), Math.abs(sj), Math.abs(sk));
    level.forEachOf(points, (_, i, j, k) => {
      let count = 0;
      for (let n = 1; n <= width; n++) {
        const [a, b, c] = [i + si + n * di, j + sj + n * dj, k + sk + n * dk];
        const source = level.find(a, b, c);
        if (source < 0) break;
        if (n >= ghostLines && (isPast(a, 0) || isPast(b, 1) || isPast(c, 2) || !isUsed(patch.mask[source])))
          break;
        sources[count++] = patch.offset + source;
      }
      for (let n = 0; n < count; n++) sums.addTerm(sources[n], weights[count][n]);
      sums.close(patch.offset + level.find(i + si, j + sj, k + sk));
    });
  }
}
