import { diagonalOf, grown, intersects } from '../../../engine/geometry/bounds.ts';
import type { Dimension } from '../../../engine/geometry/mapping-spec.ts';
import type { Vector } from '../../../engine/geometry/vector.ts';
import type { GridView, PatchView } from '../../../engine/grid/grid-view.ts';
import {
  type Bounds,
  boundsOf,
  boundsOfAll,
  centreOf,
  extentsOf,
  isEmpty,
  isWithin,
  overlapOf,
} from '../boxes.ts';
import type { Cutaway } from '../picture.ts';
import { pointAt } from '../vectors.ts';
import { cornerOffsets, wholeCells } from './cells.ts';
import { edgeSheet, faceSheet } from './index-sheet.ts';
import { levelSheet } from './level-sheet.ts';
import { PatchLocator } from './locator.ts';
import { Memory, memoised } from './memory.ts';
import { isHollow, type Sheet } from './sheet.ts';

/** A value at each vertex, by patch. */
export type Field = Float32Array[];

export interface BoundaryFace {
  name: string;
  sheet: Sheet;
  /** It stands within the domain, clear of the outer boundary. */
  isBody: boolean;
}

/** A body is this share of the domain's extent away from its sides. */
const CLEARANCE = 0.02;
/** The view opens on the bodies where the domain is more than this many times their size, along every axis. */
const SMALLNESS = 7;

/** What can be drawn of one grid, worked out once. Where patches overlap, the later one counts. */
export class Survey {
  readonly dimension: Dimension;
  readonly patches: PatchView[];
  readonly bounds: Bounds;
  /** Those of the points in use. A moving patch may reach out of the domain. */
  readonly used: Bounds;
  readonly faces: BoundaryFace[];
  readonly bodies?: Bounds;
  readonly focus?: Bounds;
  /** The centre of the bodies, or else of the domain. */
  readonly middle: Vector;
  readonly #bodyFaces = new Set<string>();
  readonly #boxes: Bounds[];
  readonly #wholeCells = memoised(wholeCells);
  #locators?: PatchLocator[];
  readonly #sheets = new Memory<Sheet[]>(4);

  constructor({ dimension, patches }: GridView) {
    this.dimension = dimension;
    this.patches = patches;
    const boxes = patches.map(({ vertices }) => boundsOf(vertices));
    this.#boxes = boxes;
    this.bounds = boundsOfAll(boxes);
    this.used = boundsOfAll(patches.map(({ vertices, mask }) => boundsOf(vertices, mask)));
    this.faces = patches.flatMap((patch, n) => this.#facesOf(patch, n));
    const bodies = boundsOfAll(
      this.faces.flatMap(({ isBody, sheet }) => (isBody ? [boundsOf(sheet.points)] : [])),
    );
    this.bodies = isEmpty(bodies) ? undefined : bodies;
    this.middle = centreOf(this.bodies ?? this.bounds);
    this.focus = this.bodies && this.#surroundings(this.#withAttached(this.bodies));
  }

  /** Splits the values of a frame. */
  fieldOf(values: Float32Array): Field {
    let end = 0;
    return this.patches.map(({ mask }) => {
      end += mask.length;
      return values.subarray(end - mask.length, end);
    });
  }

  /** The last patch that has a cell at a position, ready to interpolate there. It ignores those before `first`. */
  locate(position: Vector, first = 0): PatchLocator | undefined {
    this.#locators ??= this.patches.map(
      (patch, n) => new PatchLocator(patch, n, this.#wholeCells(patch), this.#boxes[n]),
    );
    for (let n = this.#locators.length - 1; n >= first; n--)
      if (this.#locators[n].find(position)) return this.#locators[n];
    return undefined;
  }

  isCovered(patch: number, position: Vector): boolean {
    return this.locate(position, patch + 1) !== undefined;
  }

  /** The planes that are shown: the 2D grid itself, or slices. A slice is kept just inside the domain. */
  planes({ slices }: Cutaway): { axis: number; at: number }[] {
    if (this.dimension === 2) return [{ axis: 2, at: 0 }];
    return slices.flatMap(({ shown, at }, axis) => {
      const inset = 1e-5 * extentsOf(this.bounds)[axis];
      const [low, high] = [this.bounds[axis] + inset, this.bounds[axis + 3] - inset];
      return shown ? [{ axis, at: Math.max(low, Math.min(high, at ?? this.middle[axis])) }] : [];
    });
  }

  /** One sheet for each patch in each plane. */
  planeSheets(cutaway: Cutaway): Sheet[] {
    return this.planes(cutaway).flatMap(({ axis, at }) =>
      this.#sheets.recall(`${axis}/${at}`, () =>
        this.patches.map((patch, n) =>
          this.dimension === 2 ? faceSheet(patch, n, 4) : this.#slice(n, axis, at),
        ),
      ),
    );
  }

  visibleFaces({ surfaces }: Cutaway): BoundaryFace[] {
    if (this.dimension === 2) return this.faces;
    return surfaces === 'none' ? [] : this.faces.filter(({ isBody }) => isBody || surfaces !== 'bodies');
  }

  /** A patch's part ends one cell inside the next patch, so that it is neither doubled nor cracked. */
  isosurface(field: Field, level: number): Sheet[] {
    return this.patches.map((patch, n) => {
      const offsets = cornerOffsets(patch);
      const covered = new Int8Array(patch.mask.length);
      const isCovered = (vertex: number): boolean => {
        covered[vertex] ||= this.isCovered(n, pointAt(patch.vertices, vertex)) ? 1 : -1;
        return covered[vertex] === 1;
      };
      const omits = (cell: number): boolean => offsets.every((offset) => isCovered(cell + offset));
      return levelSheet(patch, n, { values: field[n], level, cells: this.#wholeCells(patch), omits });
    });
  }

  #slice(n: number, axis: number, at: number): Sheet {
    const { vertices, mask } = this.patches[n];
    // Vertices that lie in the plane but for rounding must all fall on one side of it.
    const rounding = 2e-7 * Math.max(diagonalOf(this.bounds), Math.abs(at));
    const isCut =
      Math.abs(at - centreOf(this.#boxes[n])[axis]) <= extentsOf(this.#boxes[n])[axis] / 2 + 2 * rounding;
    const values = new Float32Array(isCut ? mask.length : 0);
    for (let vertex = 0; vertex < values.length; vertex++) {
      const distance = vertices[3 * vertex + axis] - at;
      values[vertex] = Math.abs(distance) < rounding ? 0 : distance;
    }
    return levelSheet(this.patches[n], n, {
      values,
      level: 0,
      cells: isCut ? this.#wholeCells(this.patches[n]) : new Uint8Array(),
    });
  }

  #facesOf(patch: PatchView, n: number): BoundaryFace[] {
    return patch.faces.flatMap((role, face) => {
      if (role.kind !== 'boundary') return [];
      const sheet = (this.dimension === 2 ? edgeSheet : faceSheet)(patch, n, face);
      // A small part of the outer boundary stands as clear as a body, so a refinement patch goes by its base.
      const key = `${patch.node}/${role.name}/${face}`;
      const isBody = patch.level ? this.#bodyFaces.has(key) : this.#standsClear(sheet) && !isHollow(sheet);
      if (isBody) this.#bodyFaces.add(key);
      return sheet.meshLines.length > 0 ? [{ name: role.name, sheet, isBody }] : [];
    });
  }

  /** Only the tip of a clamped beam stands clear. The faces of its name that it meets tell its true size. */
  #withAttached(bodies: Bounds): Bounds {
    const names = new Set(this.faces.flatMap(({ isBody, name }) => (isBody ? name : [])));
    const reach = grown(bodies, 1e-3 * diagonalOf(bodies));
    const attached = this.faces
      .filter(({ isBody, name }) => !isBody && names.has(name))
      .map(({ sheet }) => boundsOf(sheet.points))
      .filter((box) => intersects(box, reach, this.dimension) && !isWithin(bodies, box));
    return boundsOfAll([bodies, ...attached]);
  }

  #standsClear({ points }: Sheet): boolean {
    const own = boundsOf(points);
    const clearAxes = extentsOf(this.bounds).filter(
      (extent, a) => Math.min(own[a] - this.bounds[a], this.bounds[a + 3] - own[a + 3]) > CLEARANCE * extent,
    );
    const liesOnSide = extentsOf(this.bounds)
      .slice(0, this.dimension)
      .some(
        (extent, a) => Math.min(own[a + 3] - this.bounds[a], this.bounds[a + 3] - own[a]) < 1e-5 * extent,
      );
    return clearAxes.length >= 2 && !liesOnSide;
  }

  /** Reaches further downstream, which is along x by custom. */
  #surroundings(bodies: Bounds): Bounds | undefined {
    const size = Math.max(...extentsOf(bodies));
    if (
      extentsOf(this.bounds)
        .slice(0, this.dimension)
        .some((extent) => extent < SMALLNESS * size)
    )
      return undefined;
    const margin = size / 4 + Math.min(...extentsOf(bodies).slice(0, this.dimension));
    const near = grown(bodies, margin);
    near[3] += 2 * margin;
    return overlapOf(near, this.bounds);
  }
}
