import { type Combination, Combinations } from './combinations.ts';
import type { Field } from './field.ts';
import { type Face, forEachPoint, globalShift, outward } from './region.ts';
import type { Space } from './space.ts';

/** Terms of a boundary condition that read any points at all, such as those on the far side of a beam. */
export interface LinkSource {
  /** Whether they feel a constant added to the unknown. */
  fixesLevel: boolean;
  /** For points of the faces, on the problem's space or a coarser one. It is asked again after each move. */
  rows(space: Space): Combination[];
}

/** A source's terms on one space, for a mixed rule of a scalar. */
export class FaceLinks {
  /** At each point of the faces, its terms as last summed. */
  readonly sums: Field;
  /** What a smoother should take as the weight of each point's own value. */
  readonly ownWeights: Field;
  readonly source: LinkSource;
  readonly #space: Space;
  readonly #rows: Combinations;
  readonly #coarser = new Map<Space, FaceLinks>();
  #version = -1;

  constructor(space: Space, source: LinkSource) {
    this.source = source;
    this.#space = space;
    [this.sums, this.ownWeights] = [space.field(), space.field()];
    this.#rows = new Combinations(space.runtime, []);
  }

  on(space: Space): FaceLinks {
    if (space === this.#space) return this;
    const links = this.#coarser.get(space) ?? new FaceLinks(space, this.source);
    this.#coarser.set(space, links);
    return links;
  }

  /** For a source that has changed on a grid that has not. */
  forget(): void {
    this.#version = -1;
    for (const links of this.#coarser.values()) links.forget();
  }

  refresh(): void {
    if (this.#version === this.#space.version) return;
    this.#version = this.#space.version;
    const rows = this.source.rows(this.#space);
    this.#rows.load(rows);
    for (const { target, indices, weights } of rows) {
      let [own, all] = [0, 0];
      for (let n = 0; n < indices.length; n++) {
        all += Math.abs(weights[n]);
        if (indices[n] === target) own += weights[n];
      }
      this.ownWeights.data[target] = Math.max(own, all / 2);
    }
  }

  sum(unknown: Field): void {
    this.refresh();
    this.#rows.apply(this.sums.data, unknown.data);
  }

  /** The terms as parts of the matrix rows of the faces' ghosts. */
  ghostRows(faces: Face[]): Combination[] {
    this.refresh();
    const ghosts = new Map<number, number>();
    for (const part of this.#space.onFaces(faces)) {
      const shift = globalShift(part.patch, outward(part.faces[0])) - part.patch.offset;
      forEachPoint([part], (index) => ghosts.set(index, index + shift));
    }
    return [...this.#rows.rows()].flatMap((row) => {
      const target = ghosts.get(row.target);
      return target === undefined ? [] : { ...row, target };
    });
  }
}
