import { isPeriodic } from '../../geometry/spec-queries.ts';
import type { ComponentGridSpec } from '../grid-spec.ts';
import { cellAt, tripleOf, wrapIndex } from '../layout.ts';
import type { Triple } from '../overset-grid.ts';
import type { PatchGeometry } from '../patch-geometry.ts';

/** A point of a shared wall may fall this fraction of a sampling cell behind another grid's version of it. */
const SLACK = 0.05;
const ROUNDING = 1e-9;

/** The cells of one component grid as elements. A place is a position in elements along each axis. */
export class ElementBlock {
  readonly spec: ComponentGridSpec;
  readonly dimension: number;
  /** Elements along each axis. The last is 1 in 2D. */
  readonly counts: Triple;
  /** Whether each element is in use, the first axis fastest. */
  readonly live: Uint8Array;
  /** Of the same mapping, with `samples` cells along each side of an element. */
  readonly geometry: PatchGeometry;
  readonly samples: number;
  readonly #periodic: boolean[];

  constructor(spec: ComponentGridSpec, geometry: PatchGeometry, samples: number) {
    const { layout, faces } = geometry.patch;
    this.spec = spec;
    this.geometry = geometry;
    this.samples = samples;
    this.dimension = layout.dimension;
    this.counts = tripleOf((axis) => layout.cells[axis] / samples || 1);
    this.live = new Uint8Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(1);
    this.#periodic = [0, 1, 2].map((axis) => axis < this.dimension && isPeriodic(faces, axis));
  }

  indexOf(element: number): Triple {
    const [first, second] = this.counts;
    return [element % first, Math.floor(element / first) % second, Math.floor(element / (first * second))];
  }

  liveElements(): number[] {
    return [...this.live.keys()].filter((element) => this.live[element]);
  }

  /** The element at these indices, which wrap on periodic axes, or -1 beyond a face. */
  elementAt(index: ArrayLike<number>): number {
    let element = 0;
    for (let axis = this.dimension - 1; axis >= 0; axis--) {
      const count = this.counts[axis];
      const along = this.#periodic[axis] ? wrapIndex(index[axis], count) : index[axis];
      if (along < 0 || along >= count) return -1;
      element = element * count + along;
    }
    return element;
  }

  /** The indices of the element that holds a place. Of two that meet there, it is the later. */
  holderOf(place: ArrayLike<number>): Triple {
    return tripleOf((axis) => cellAt(place[axis] ?? 0, this.counts[axis]));
  }

  /** Whether an element in use holds x. Writes the place, such that `holderOf` gives that element. */
  locate(place: Float64Array, x: Float64Array): boolean {
    if (!this.geometry.locate(place, x, SLACK)) return false;
    for (let axis = 0; axis < this.dimension; axis++) place[axis] /= this.samples;
    const holder = this.holderOf(place);
    if (this.live[this.elementAt(holder)]) return true;
    // On the rim of a hole, rounding may have chosen the wrong side.
    for (let corner = 0; corner < 2 ** this.dimension; corner++) {
      const nudged = place.map((value, axis) => value + ((corner >> axis) & 1 ? ROUNDING : -ROUNDING));
      if (!this.live[this.elementAt(this.holderOf(nudged))]) continue;
      place.set(nudged);
      return true;
    }
    return false;
  }

  /** Whether the element at these indices is missing, so that other grids must give the values next to it. */
  isGap(index: ArrayLike<number>): boolean {
    const element = this.elementAt(index);
    if (element >= 0) return !this.live[element];
    const { faces } = this.geometry.patch;
    for (let axis = 0; axis < this.dimension; axis++) {
      if (index[axis] < 0 && faces[2 * axis].kind === 'overlap') return true;
      if (index[axis] >= this.counts[axis] && faces[2 * axis + 1].kind === 'overlap') return true;
    }
    return false;
  }

  /** How far a place is from the nearest gap, in elements, up to 1. */
  depthAt(place: ArrayLike<number>): number {
    const holder = this.holderOf(place);
    const neighbour = [0, 0, 0];
    let depth = 1;
    for (let code = 0; code < 3 ** this.dimension; code++) {
      let distance = 0;
      for (let axis = 0, digits = code; axis < this.dimension; axis++, digits = Math.floor(digits / 3)) {
        const [step, within] = [(digits % 3) - 1, place[axis] - holder[axis]];
        neighbour[axis] = holder[axis] + step;
        if (step !== 0) distance = Math.max(distance, step < 0 ? within : 1 - within);
      }
      if (distance < depth && this.isGap(neighbour)) depth = distance;
    }
    return depth;
  }

  /** Writes the position of a place, and gives dx/dr there, which is valid until the next call. */
  evaluate(x: Float64Array, place: ArrayLike<number>): Float64Array {
    return this.geometry.jacobianAt(
      tripleOf((axis) => place[axis] * this.samples),
      x,
    );
  }
}

export interface Holder {
  block: number;
  place: Float64Array;
  depth: number;
}

/** The block, but for one, in which x lies deepest. Among equals it is that of higher rank. */
export function deepestHolder(blocks: ElementBlock[], x: Float64Array, without = -1): Holder | undefined {
  let best: Holder | undefined;
  const place = new Float64Array(3);
  for (let block = blocks.length - 1; block >= 0; block--) {
    if (block === without || !blocks[block].locate(place, x)) continue;
    const depth = blocks[block].depthAt(place);
    if (!best || depth > best.depth + ROUNDING) best = { block, place: place.slice(), depth };
  }
  return best;
}
