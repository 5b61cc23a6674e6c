import { type IndexBox, indexAlong, slab, tripleOf } from '../grid/layout.ts';
import type { Patch } from '../grid/overset-grid.ts';
import type { Heap } from '../kernel/heap.ts';
import {
  type Face,
  haloMask,
  isAny,
  type KindFilter,
  type Part,
  type Region,
  SPAN_FIELDS,
  spansOf,
} from './region.ts';
import { Resizable } from './resizable.ts';

/** Which points of a patch make a part. */
export interface Recipe {
  faces: Face[];
  box: IndexBox;
  accepts: KindFilter;
  /** Given, `accepts` is asked whether a point is within so many lines of a discretization point. */
  halo?: number;
}

/** Equal for recipes that differ at most in `accepts`. */
export function recipeKey({ faces, box, halo }: Recipe): string {
  return `${faces.map(({ axis, side }) => 2 * axis + side)} ${box.first} ${box.last} ${halo}`;
}

interface Entry {
  recipe: Recipe;
  part: Part;
  storage: Resizable<Int32Array>;
}

/** The parts of one patch that have been asked for. They follow its mask when it changes. */
export class PatchParts {
  readonly #heap: Heap;
  readonly #mayChange: boolean;
  readonly #entries = new Map<string, Entry[]>();
  #patch: Patch;

  constructor(heap: Heap, patch: Patch, mayChange: boolean) {
    this.#heap = heap;
    this.#patch = patch;
    this.#mayChange = mayChange;
  }

  /** One part, or none if it can never have a point. Equal recipes share theirs. */
  region(recipe: Recipe): Region {
    const { faces, box, accepts } = recipe;
    const key = recipeKey(recipe);
    const entries = this.#entries.get(key) ?? [];
    this.#entries.set(key, entries);
    let entry = entries.find((other) => other.recipe.accepts === accepts);
    if (!entry) {
      const storage = Resizable.indices(this.#heap);
      entry = { recipe, storage, part: { patch: this.#patch, faces, points: 0, spans: storage.data } };
      entries.push(entry);
      this.#fill(entry);
    }
    const hasRoom = box.first.every((first, axis) => first <= box.last[axis]);
    return entry.part.points > 0 || (this.#mayChange && hasRoom) ? [entry.part] : [];
  }

  /** Takes the same patch at another time. Gives the box in which its mask has changed, if it has. */
  follow(patch: Patch): IndexBox | undefined {
    const changed = changedBox(this.#patch, patch);
    this.#patch = patch;
    for (const entries of this.#entries.values()) {
      for (const entry of entries) {
        entry.part.patch = patch;
        const { halo, box, accepts } = entry.recipe;
        if (changed && halo !== undefined) this.#fill(entry);
        else if (changed && accepts !== isAny && boxesMeet(changed, box)) this.#refillRows(entry, changed);
      }
    }
    return changed;
  }

  #fill(entry: Entry): void {
    const { box, accepts, halo } = entry.recipe;
    const patch = halo === undefined ? this.#patch : { ...this.#patch, mask: haloMask(this.#patch, halo) };
    store(entry, spansOf(patch, box, accepts));
  }

  /** Only the lines of the last axis that the change reaches are searched again. */
  #refillRows(entry: Entry, changed: IndexBox): void {
    const { box, accepts } = entry.recipe;
    const axis = this.#patch.layout.dimension - 1;
    const first = Math.max(box.first[axis], changed.first[axis]);
    const last = Math.min(box.last[axis], changed.last[axis]);
    const old = entry.part.spans;
    const startOf = (line: number): number => {
      let start = 0;
      while (start < old.length && old[start + 2 + axis] < line) start += SPAN_FIELDS;
      return start;
    };
    const fresh = spansOf(this.#patch, slab(box, axis, first, last), accepts);
    const [from, to] = [startOf(first), startOf(last + 1)];
    const spans = new Int32Array(old.length + fresh.length - (to - from));
    spans.set(old.subarray(0, from));
    spans.set(fresh, from);
    spans.set(old.subarray(to), from + fresh.length);
    store(entry, spans);
  }
}

function store({ part, storage }: Entry, spans: ArrayLike<number>): void {
  part.spans = storage.reserve(spans.length).subarray(0, spans.length);
  part.spans.set(spans);
  part.points = 0;
  for (let start = 0; start < spans.length; start += SPAN_FIELDS) part.points += spans[start + 1];
}

export function boxesMeet(one: IndexBox, other: IndexBox): boolean {
  return one.first.every((first, axis) => first <= other.last[axis] && other.first[axis] <= one.last[axis]);
}

function changedBox(before: Patch, after: Patch): IndexBox | undefined {
  const { layout } = after;
  if (before.mask === after.mask) return undefined;
  const [first, last] = [Infinity, -Infinity].map((end) => [end, end, end]);
  const [old, present] = [before.mask, after.mask];
  for (let point = 0; point < layout.size; point++) {
    if (old[point] === present[point]) continue;
    for (let axis = 0; axis < 3; axis++) {
      const index = indexAlong(layout, point, axis);
      first[axis] = Math.min(first[axis], index);
      last[axis] = Math.max(last[axis], index);
    }
  }
  if (first[0] === Infinity) return undefined;
  return { first: tripleOf((axis) => first[axis]), last: tripleOf((axis) => last[axis]) };
}
