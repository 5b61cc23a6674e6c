import { forEachPoint, type IndexBox, tripleOf } from '../layout.ts';
import { CauseLog, causeOf } from '../overset/causes.ts';
import { cutHoles } from '../overset/holes.ts';
import { Survey } from '../overset/survey.ts';
import { patchPosition, realPoint } from '../patch.ts';
import type { ElementBlock } from './block.ts';

const ROUNDING = 1e-6;
/** A face counts as buried in another grid from this depth on, in that grid's elements. */
const BURIED = 0.25;

/** The sampling vertices of an element, less so many layers on each side. */
function samplesOf(block: ElementBlock, element: number, margin = 0): IndexBox {
  const index = block.indexOf(element);
  const bound = (shift: number) => (axis: number) =>
    axis < block.dimension ? index[axis] * block.samples + shift : 0;
  return { first: tripleOf(bound(margin)), last: tripleOf(bound(block.samples - margin)) };
}

function holdsAll(block: ElementBlock, box: IndexBox, test: (point: number) => boolean): boolean {
  const { patch } = block.geometry;
  let holds = true;
  forEachPoint(patch.layout, box, (point) => {
    holds &&= test(realPoint(patch, point));
  });
  return holds;
}

/** Removes each element that a boundary of another grid passes through, or that lies behind one. */
export function removeCutElements(blocks: ElementBlock[]): void {
  const cutters = [...blocks.keys()].filter((n) => blocks[n].spec.cutsHoles);
  const survey = new Survey(blocks.map(({ geometry }) => geometry));
  for (const [n, block] of blocks.entries()) {
    const log = new CauseLog(block.geometry.patch.layout.size);
    const holes = new Set(cutHoles(survey, n, cutters, log).points);
    if (holes.size === 0) continue;
    // A wall that only comes near a side belongs to the element beyond it.
    const isBehind = (point: number): boolean => holes.has(point) && causeOf(log, point)?.kind !== 'touching';
    for (const element of block.liveElements()) {
      const isClear =
        holdsAll(block, samplesOf(block, element), (point) => !isBehind(point)) &&
        holdsAll(block, samplesOf(block, element, 1), (point) => !holes.has(point));
      if (!isClear) block.live[element] = 0;
    }
  }
}

/** Whether a place is within the overlap of a face that none of the `others` supplies. */
function isNearOpenFace(
  block: ElementBlock,
  place: Float64Array,
  others: ElementBlock[],
  width: number | undefined,
): boolean {
  const [here, x, beyond] = [new Float64Array(3), new Float64Array(3), new Float64Array(3)];
  if (width !== undefined) block.evaluate(here, place);
  return block.geometry.patch.faces.some(({ kind }, face) => {
    const axis = face >> 1;
    const line = (face & 1) * block.counts[axis];
    const elements = Math.abs(place[axis] - line) + ROUNDING;
    if (kind !== 'overlap' || (width === undefined && elements > 1)) return false;
    block.evaluate(x, place.with(axis, line));
    if (
      width !== undefined &&
      elements > BURIED &&
      Math.hypot(...x.map((value, a) => value - here[a])) > width * (1 - ROUNDING)
    )
      return false;
    return !others.some(
      (other) => other !== block && other.locate(beyond, x) && other.depthAt(beyond) > BURIED,
    );
  });
}

/** Removes each element that blocks of higher rank cover, leaving an overlap of this width, or else of one of their elements. */
export function removeCoveredElements(blocks: ElementBlock[], width?: number): void {
  const [x, place] = [new Float64Array(3), new Float64Array(3)];
  for (let n = blocks.length - 2; n >= 0; n--) {
    const [block, ...above] = blocks.slice(n);
    const isCovered = (point: number): boolean => {
      patchPosition(x, block.geometry.patch, point);
      return above.some((other) => other.locate(place, x) && !isNearOpenFace(other, place, above, width));
    };
    for (const element of block.liveElements())
      if (holdsAll(block, samplesOf(block, element), isCovered)) block.live[element] = 0;
  }
}
