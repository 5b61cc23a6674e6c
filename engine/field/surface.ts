import { movement } from '../geometry/motion.ts';
import { place } from '../geometry/placement.ts';
import { forEachPoint } from '../grid/layout.ts';
import type { OversetGrid, Patch } from '../grid/overset-grid.ts';
import { faceBox, isUsed } from '../grid/patch.ts';
import { surfaceWeights } from '../grid/quadrature.ts';
import { add, multiply } from '../kernel/real.ts';
import type { Field } from './field.ts';
import { outwardNormal } from './operators.ts';
import { type Face, isDiscretization, outward } from './region.ts';
import type { Space, Sweep } from './space.ts';

/** A point's share of a boundary. */
export interface SurfaceElement {
  /** Global. */
  index: number;
  position: number[];
  /** The outward normal times the length or area. */
  area: number[];
  isInterpolated: boolean;
}

/** Quadrature over the named boundaries, in which a wall that grids share counts once. */
export function surfaceElements(space: Space, names: string[]): SurfaceElement[] {
  return surfaceWeights(space.grid, names).flatMap(
    ({ patch: patchNumber, face: faceNumber, points, weights }) => {
      const patch = space.grid.patches[patchNumber];
      const faces = space.faces.filter(
        (face) => face.patch === patch && 2 * face.axis + face.side === faceNumber,
      );
      const weightAt = new Map(Array.from(points, (local, n) => [local, weights[n]]));
      const elements: SurfaceElement[] = [];
      for (const part of space.onFaces(faces, isUsed)) {
        space.tabulate(part, outwardNormal, (local, normal) => {
          const weight = weightAt.get(local);
          if (!weight) return;
          const area = Array.from(normal, (component) => weight * component);
          elements.push({
            index: patch.offset + local,
            position: space.positionOf(patch, local),
            area,
            isInterpolated: !isDiscretization(patch.mask[local]),
          });
        });
      }
      return elements;
    },
  );
}

/** Puts the quadrature weight of each point of the faces into its first ghost beyond that face. */
export function writeFaceWeights(data: Float64Array, grid: OversetGrid, faces: Face[]): void {
  const names = faces.map(({ name }) => name);
  data.fill(0);
  for (const { patch, face, points, weights } of surfaceWeights(grid, names)) {
    const { offset, layout } = grid.patches[patch];
    const toGhost = offset + (2 * (face & 1) - 1) * layout.strides[face >> 1];
    for (let n = 0; n < points.length; n++) data[points[n] + toGhost] = weights[n];
  }
}

/**
 * The areas of those elements as fields, one for each axis, for kernels that sum over `used()`. Unlike the list they
 * reach the levels of a refined grid. `update` must come before they are read.
 */
export function surfaceAreas(space: Space, names: string[]): { areas: Field[]; update: Sweep } {
  const areas = space.axes.map(() => space.field());
  const weights = space.faceWeights();
  const gather = space.sweep(space.onFaces(space.facesNamed(names), isUsed), (at) => {
    const weight = at.value(weights, outward(at.face));
    at.storeAll(
      areas,
      outwardNormal(at).map((normal, axis) => add(at.value(areas[axis]), multiply(weight, normal))),
    );
  });
  let version = -1;
  const update = (): void => {
    if (version === space.version) return;
    version = space.version;
    space.faceWeights();
    for (const { data } of areas) data.fill(0);
    gather();
  };
  return { areas, update };
}

/** The list of elements on a grid that may move. While the surface keeps its points, they are carried along and not found anew. */
export class MovingSurface {
  readonly #space: Space;
  readonly #names: string[];
  readonly #faces: Face[];
  readonly #start: { elements: SurfaceElement[]; patches: Patch[] };
  #present: { elements: SurfaceElement[]; version: number };

  constructor(space: Space, names: string[]) {
    this.#space = space;
    this.#names = names;
    this.#faces = space.facesNamed(names).filter(({ patch }) => !patch.refinement);
    this.#start = { elements: surfaceElements(space, names), patches: this.#faces.map(({ patch }) => patch) };
    this.#present = { elements: this.#start.elements, version: space.version };
  }

  /** The same list for as long as nothing has changed. */
  get elements(): SurfaceElement[] {
    const { version } = this.#space;
    if (version !== this.#present.version) {
      const elements = this.#keepsItsWeights() ? this.#carried() : surfaceElements(this.#space, this.#names);
      this.#present = { elements, version };
    }
    return this.#present.elements;
  }

  /** Where grids share a wall, their shares of it change unless they move as one. */
  #keepsItsWeights(): boolean {
    if (this.#faces.some(({ patch }) => patch.pose?.walls)) return false;
    const motions = new Set(this.#faces.map(({ patch }) => JSON.stringify(patch.pose?.placement)));
    if (motions.size > 1 && this.#start.elements.some(({ isInterpolated }) => isInterpolated)) return false;
    return this.#faces.every(({ patch, axis, side }, n) => {
      let same = true;
      forEachPoint(patch.layout, faceBox(patch, 2 * axis + side), (point) => {
        same &&= patch.mask[point] === this.#start.patches[n].mask[point];
      });
      return same;
    });
  }

  #carried(): SurfaceElement[] {
    const moves = this.#faces.flatMap(({ patch: { pose, offset, layout } }, n) => {
      const from = this.#start.patches[n].pose;
      return pose && from ? { offset, end: offset + layout.size, ...movement(from, pose) } : [];
    });
    if (moves.length === 0) return this.#start.elements;
    return this.#start.elements.map((element) => {
      const move = moves.find(({ offset, end }) => element.index >= offset && element.index < end);
      if (!move) return element;
      const area = place({ matrix: move.matrix, shift: element.area.map(() => 0) }, element.area);
      return { ...element, position: place(move, element.position), area };
    });
  }
}
