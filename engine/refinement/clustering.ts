import { boxSize, type IndexBox, tripleOf } from '../grid/layout.ts';
import { RUN_FIELDS, RunList } from './run-list.ts';
import type { RunSet } from './run-set.ts';

/** A cut through tagged cells leaves at least this many on each side. */
export const SMALLEST_SIDE = 3;

/** Cells below `at` go to one side. */
interface Cut {
  axis: number;
  at: number;
}

type Runs = Pick<RunList, 'runs' | 'length'>;

/**
 * Covers tagged cells with boxes that do not overlap. Each has at least the share `efficiency` tagged, or is too
 * small to cut. From Berger and Rigoutsos, An Algorithm for Point Clustering and Grid Generation.
 */
export function cluster(tags: RunSet, efficiency: number): IndexBox[] {
  const boxes: IndexBox[] = [];
  const waiting: Runs[] = tags.size === 0 ? [] : [{ runs: tags.runs, length: tags.runs.length }];
  for (let group = waiting.pop(); group; group = waiting.pop()) {
    const box = boundsOf(group);
    const signatures = signaturesOf(group, box);
    const tagged = signatures[1].reduce((sum, count) => sum + count, 0);
    const cut =
      tagged >= efficiency * boxSize(box)
        ? undefined
        : (cutAtGap(signatures) ?? cutAtEdge(signatures) ?? cutInHalf(signatures));
    if (cut) waiting.push(...divided(group, cut.axis, box.first[cut.axis] + cut.at));
    else boxes.push(box);
  }
  return boxes;
}

function boundsOf({ runs, length }: Runs): IndexBox {
  const first: [number, number, number] = [runs[0], runs[2], runs[3]];
  const last: [number, number, number] = [runs[1], runs[2], runs[3]];
  for (let n = 0; n < length; n += RUN_FIELDS) {
    for (let axis = 0; axis < 3; axis++) {
      first[axis] = Math.min(first[axis], runs[axis === 0 ? n : n + axis + 1]);
      last[axis] = Math.max(last[axis], runs[n + axis + 1]);
    }
  }
  return { first, last };
}

/** For each axis, the number of tagged cells in each plane across it. */
function signaturesOf({ runs, length }: Runs, { first, last }: IndexBox): Int32Array[] {
  const sides = tripleOf((axis) => last[axis] - first[axis] + 1);
  const [alongI, alongJ, alongK] = sides.map((side) => new Int32Array(side));
  for (let n = 0; n < length; n += RUN_FIELDS) {
    const count = runs[n + 1] - runs[n] + 1;
    alongI[runs[n] - first[0]]++;
    if (runs[n + 1] < last[0]) alongI[runs[n + 1] + 1 - first[0]]--;
    alongJ[runs[n + 2] - first[1]] += count;
    alongK[runs[n + 3] - first[2]] += count;
  }
  for (let i = 1; i < alongI.length; i++) alongI[i] += alongI[i - 1];
  return [alongI, alongJ, alongK];
}

/** The cut of the highest positive merit, and among equals the one furthest from the ends of its axis. */
function bestCut(
  signatures: Int32Array[],
  margin: number,
  merit: (signature: Int32Array, at: number) => number,
): Cut | undefined {
  let best: Cut | undefined;
  let [bestMerit, bestRoom] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const signature = signatures[axis];
    for (let at = margin; at <= signature.length - margin; at++) {
      const value = merit(signature, at);
      const room = Math.min(at, signature.length - at);
      if (value < bestMerit || (value === bestMerit && room <= bestRoom)) continue;
      best = { axis, at };
      bestMerit = value;
      bestRoom = room;
    }
  }
  return best;
}

function cutAtGap(signatures: Int32Array[]): Cut | undefined {
  return bestCut(signatures, 1, (signature, at) => Number(signature[at] === 0));
}

/** Where the second difference of a signature changes sign most steeply. */
function cutAtEdge(signatures: Int32Array[]): Cut | undefined {
  return bestCut(signatures, SMALLEST_SIDE, (signature, at) => {
    const before = signature[at - 2] - 2 * signature[at - 1] + signature[at];
    const after = signature[at - 1] - 2 * signature[at] + signature[at + 1];
    return before * after < 0 ? Math.abs(after - before) : 0;
  });
}

function cutInHalf(signatures: Int32Array[]): Cut | undefined {
  return bestCut(signatures, SMALLEST_SIDE, () => 1);
}

function divided({ runs, length }: Runs, axis: number, at: number): Runs[] {
  const [low, high] = [new RunList(length / RUN_FIELDS), new RunList(length / RUN_FIELDS)];
  for (let n = 0; n < length; n += RUN_FIELDS) {
    if (axis === 0) {
      low.add(runs[n], Math.min(runs[n + 1], at - 1), runs[n + 2], runs[n + 3]);
      high.add(Math.max(runs[n], at), runs[n + 1], runs[n + 2], runs[n + 3]);
    } else (runs[n + axis + 1] < at ? low : high).add(runs[n], runs[n + 1], runs[n + 2], runs[n + 3]);
  }
  return [high, low];
}
