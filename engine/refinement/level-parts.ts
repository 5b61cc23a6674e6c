import { type Recipe, recipeKey } from '../field/parts.ts';
import { type Part, type Region, SPAN_FIELDS } from '../field/region.ts';
import { Resizable } from '../field/resizable.ts';
import { PointKind } from '../grid/overset-grid.ts';
import type { Heap } from '../kernel/heap.ts';
import type { Level } from './level.ts';
import { RUN_FIELDS, RunList } from './run-list.ts';

/** The parts of one level that have been asked for. They are filled anew at each regrid. */
export class LevelParts {
  readonly #heap: Heap;
  readonly #level: Level;
  readonly #parts: PackedPart[] = [];

  constructor(heap: Heap, level: Level) {
    this.#heap = heap;
    this.#level = level;
  }

  region(recipe: Recipe): Region {
    const known = this.#parts.find(
      (part) => part.recipe.accepts === recipe.accepts && recipeKey(part.recipe) === recipeKey(recipe),
    );
    if (known) return [known];
    const part = new PackedPart(this.#heap, this.#level, recipe);
    this.#parts.push(part);
    return [part];
  }

  follow(): void {
    for (const part of this.#parts) part.fill();
  }
}

interface RowShifts {
  j: number;
  k: number;
  shifts: Resizable<Int32Array>;
}

class PackedPart implements Part {
  readonly patch: Part['patch'];
  readonly faces: Part['faces'];
  readonly recipe: Recipe;
  spans: Int32Array;
  points = 0;
  readonly #heap: Heap;
  readonly #level: Level;
  readonly #storage: Resizable<Int32Array>;
  readonly #runs = new RunList();
  readonly #rows: RowShifts[] = [];

  constructor(heap: Heap, level: Level, recipe: Recipe) {
    this.patch = level.patch;
    this.faces = recipe.faces;
    this.recipe = recipe;
    this.#heap = heap;
    this.#level = level;
    this.#storage = Resizable.indices(heap);
    this.spans = this.#storage.data;
    this.fill();
  }

  rowShifts(j: number, k: number): Resizable<Int32Array> {
    const known = this.#rows.find((row) => row.j === j && row.k === k);
    if (known) return known.shifts;
    const row = { j, k, shifts: Resizable.indices(this.#heap) };
    this.#rows.push(row);
    this.#fillShifts(row);
    return row.shifts;
  }

  fill(): void {
    const { runs, length } = this.#acceptedRuns();
    const size = (length / RUN_FIELDS) * SPAN_FIELDS;
    const spans = this.#storage.reserve(size).subarray(0, size);
    this.spans = spans;
    this.points = 0;
    for (let run = 0, span = 0; run < length; run += RUN_FIELDS, span += SPAN_FIELDS) {
      spans[span] = this.#level.find(runs[run], runs[run + 2], runs[run + 3]);
      spans[span + 1] = runs[run + 1] - runs[run] + 1;
      spans[span + 2] = runs[run];
      spans[span + 3] = runs[run + 2];
      spans[span + 4] = runs[run + 3];
      this.points += spans[span + 1];
    }
    for (const row of this.#rows) this.#fillShifts(row);
  }

  #acceptedRuns(): Pick<RunList, 'runs' | 'length'> {
    const { shape, patch } = this.#level;
    const { box, accepts, halo } = this.recipe;
    if (halo !== undefined) {
      const { runs } = shape.discretization.grown(halo);
      return { runs, length: runs.length };
    }
    const { first: low, last: high } = box;
    const wanted = Uint8Array.from(Object.values(PointKind), (kind) => Number(accepts(kind)));
    const { mask } = patch;
    const list = this.#runs.cleared();
    shape.reached.forEachRun((from, to, j, k) => {
      if (j < low[1] || j > high[1] || k < low[2] || k > high[2] || to < low[0] || from > high[0]) return;
      const shift = this.#level.find(from, j, k) - from;
      const last = Math.min(to, high[0]);
      for (let i = Math.max(from, low[0]); i <= last; i++) {
        const first = i;
        while (i <= last && wanted[mask[i + shift]]) i++;
        list.add(first, i - 1, j, k);
      }
    });
    return list;
  }

  /** A row that is not stored can only be read in vain, so the run's own stands in for it. */
  #fillShifts({ j, k, shifts }: RowShifts): void {
    const { spans } = this;
    const { stored } = this.#level.shape;
    const table = shifts.reserve(spans.length / SPAN_FIELDS);
    for (let span = 0, n = 0; span < spans.length; span += SPAN_FIELDS, n++) {
      const [start, first] = [spans[span], spans[span + 2]];
      const last = first + spans[span + 1] - 1;
      table[n] = stored.findAlong(first, last, spans[span + 3] + j, spans[span + 4] + k, start) - start;
    }
  }
}
