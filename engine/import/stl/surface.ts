import { doubled } from '../../arrays.ts';
import type { ImportedSurface } from '../imported.ts';

function hashOf(words: Int32Array, start: number): number {
  let hash = 0;
  for (let n = start; n < start + 6; n++) {
    hash = Math.imul(hash ^ words[n], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Gathers the corners of triangles, and merges those that are exactly equal. */
export class SurfaceBuilder {
  corners = 0;
  #vertexCount = 0;
  #triangles: Int32Array;
  #vertices: Float64Array;
  /** The bits of the vertices, to hash them by. */
  #words: Int32Array;
  /** An open-addressed table of vertex numbers, plus one. It is never more than half full. */
  #slots: Int32Array;

  /** `triangles` may be a guess. */
  constructor(triangles: number) {
    const vertices = 2 ** Math.ceil(Math.log2(triangles + 3));
    this.#triangles = new Int32Array(3 * triangles + 3);
    this.#vertices = new Float64Array(3 * vertices);
    this.#words = new Int32Array(this.#vertices.buffer);
    this.#slots = new Int32Array(2 * vertices);
  }

  add(x: number, y: number, z: number): void {
    if (this.corners === this.#triangles.length) this.#triangles = doubled(this.#triangles);
    if (3 * this.#vertexCount === this.#vertices.length) this.#grow();
    // The corner is tried as the next vertex. Adding zero turns -0 into 0.
    const next = this.#vertexCount;
    this.#vertices[3 * next] = x + 0;
    this.#vertices[3 * next + 1] = y + 0;
    this.#vertices[3 * next + 2] = z + 0;
    const vertex = this.#enter(next);
    if (vertex === next) this.#vertexCount++;
    this.#triangles[this.corners++] = vertex;
  }

  finish(format: 'ascii' | 'binary', notes: string[]): ImportedSurface {
    const vertices = this.#vertices.slice(0, 3 * this.#vertexCount);
    return {
      kind: 'stl',
      vertices,
      triangles: this.#triangles.slice(0, this.corners),
      encoding: { format },
      notes,
    };
  }

  /** The earlier vertex that equals this one, or else itself, which then joins the table. */
  #enter(vertex: number): number {
    const slots = this.#slots;
    const vertices = this.#vertices;
    const own = 3 * vertex;
    let slot = hashOf(this.#words, 2 * own) & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (
        vertices[at] === vertices[own] &&
        vertices[at + 1] === vertices[own + 1] &&
        vertices[at + 2] === vertices[own + 2]
      )
        return slots[slot] - 1;
    }
    slots[slot] = vertex + 1;
    return vertex;
  }

  #grow(): void {
    this.#vertices = doubled(this.#vertices);
    this.#words = new Int32Array(this.#vertices.buffer);
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let vertex = 0; vertex < this.#vertexCount; vertex++) this.#enter(vertex);
  }
}
