import { cellBox, cellMasks } from '../../grid/cells/cell-masks.ts';
import { FACES, type Frame, framesOf } from '../../grid/cells/frame.ts';
import type { IndexBox } from '../../grid/layout.ts';
import type { Patch } from '../../grid/overset-grid.ts';
import type { Reduction } from '../../kernel/program.ts';
import type { Real } from '../../kernel/real.ts';
import type { Field } from '../field.ts';
import { PatchParts } from '../parts.ts';
import type { Point } from '../point.ts';
import { isDiscretization, type KindFilter, type Part } from '../region.ts';
import type { Space, Sweep } from '../space.ts';
import { inSequence } from '../sweep.ts';
import { FrameTables, type Sampled, Site } from './site.ts';

/** Cells of one patch. */
export interface CellPart {
  /** The patch's place in the grid. */
  number: number;
  part: Part;
}

/**
 * The cells of a space whose patches are orthogonal, for fields at their centres and faces. Every face that is solved
 * for is the low face of a live cell, so one sweep over those cells serves all components. What it leaves on the other
 * low faces is for boundary conditions and interpolation to replace.
 */
export class StaggeredSpace {
  readonly space: Space;
  readonly frames: Frame[];
  /** The live cells of each patch. */
  readonly live: CellPart[];
  /** Counts the changes in where the frames are, or in how fast they move. */
  version = 0;
  readonly #tables: FrameTables[];
  readonly #parts: PatchParts[];

  constructor(space: Space) {
    const { heap } = space.runtime;
    this.space = space;
    this.frames = framesOf(space.grid);
    this.#tables = this.frames.map((frame) => new FrameTables(heap, frame));
    // Even an empty part is wanted, so each is told that it may change.
    this.#parts = this.#byCells().map((patch) => new PatchParts(heap, patch, true));
    this.live = space.grid.patches.map((patch, number) =>
      this.cells(number, cellBox(patch), isDiscretization),
    );
    space.onChange(() => this.follow());
  }

  /** The cells of some kinds in a box. They follow the grid. */
  cells(number: number, box: IndexBox, accepts: KindFilter): CellPart {
    const { space } = this;
    const [own] = this.#parts[number].region({ faces: [], box, accepts });
    const part: Part = {
      faces: [],
      get patch(): Patch {
        return space.grid.patches[number];
      },
      get spans(): Int32Array {
        return own.spans;
      },
      get points(): number {
        return own.points;
      },
    };
    return { number, part };
  }

  /** No visit may read what another one writes. */
  sweep(parts: CellPart[], visit: (site: Site, number: number) => void): Sweep {
    return inSequence(
      parts.map(({ number, part }) =>
        this.space.sweep([part], (at) => visit(new Site(at, this.#tables[number]), number)),
      ),
    );
  }

  /** In order along an axis, so that a visit may read what the one before it wrote. */
  march({ number, part }: CellPart, axis: number, direction: 1 | -1, visit: (site: Site) => void): Sweep {
    return this.space.march(part, axis, direction, (at) => visit(new Site(at, this.#tables[number])));
  }

  reduce(
    parts: CellPart[],
    reductions: Reduction[],
    terms: (site: Site, number: number) => Real[],
  ): () => Float64Array {
    return this.space.reduce(
      parts.map(({ part }) => part),
      reductions,
      (at) => terms(this.siteAt(at), this.#numberOf(at)),
    );
  }

  /** The cell of which a point is the lowest vertex. */
  siteAt(at: Point): Site {
    return new Site(at, this.#tables[this.#numberOf(at)]);
  }

  #numberOf({ metrics }: Point): number {
    return this.space.grid.patches.findIndex(({ offset }) => offset === metrics.offset.value);
  }

  #byCells(): Patch[] {
    const masks = cellMasks(this.space.grid);
    return this.space.grid.patches.map((patch, n) => ({ ...patch, mask: masks[n] }));
  }

  /** Catches up with the poses of the patches. A move of the grid calls it, but a change of their rates does not. */
  follow(): void {
    const place = (): number[] => this.frames.flatMap(({ origin, velocity }) => [...origin, ...velocity]);
    const before = place();
    for (const [n, patch] of this.#byCells().entries()) {
      this.#parts[n].follow(patch);
      this.frames[n].follow(patch.pose);
    }
    if (place().some((value, n) => value !== before[n])) this.version++;
  }
}

/** The components of a velocity, each on its own faces. */
export function velocityAt(site: Site, components: Field[]): Sampled[] {
  return components.map((field, m) => site.samples(field, FACES[m]));
}
