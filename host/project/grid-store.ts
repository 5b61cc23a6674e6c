import { createHash } from 'node:crypto';
import type { GridView, PatchView } from '../../engine/grid/grid-view.ts';
import { damaged } from '../file-errors.ts';
import { encodeBinary } from '../protocol/binary.ts';
import { fieldRecord, gridRecord, type PackedPatch, type PackedVertices } from './records.ts';
import { axesOf, maskOf, placed, placementOf, runsOf, verticesOnAxes } from './shapes.ts';
import type { Store } from './store.ts';

/**
 * The grids of a run, of which each frame may have its own. Vertices are kept once, as a shape, however many
 * grids have them and wherever they are moved. The caller provides the transaction.
 */
export class GridStore {
  readonly #store: Store;
  readonly #run: number;

  constructor(store: Store, run: number) {
    this.#store = store;
    this.#run = run;
  }

  /** A key stands for one grid, so one that comes again, as after a resume, is not written twice. */
  write(key: string, { dimension, patches }: GridView): void {
    const store = this.#store;
    if (store.rows('SELECT 1 FROM grids WHERE run = ? AND key = ?', this.#run, key).length > 0) return;
    const packed = patches.map((patch): PackedPatch => {
      const { vertices: _, mask, ...rest } = patch;
      return { ...rest, runs: runsOf(mask), ...this.#pack(patch, dimension) };
    });
    store.write(
      'INSERT INTO grids VALUES (?, ?, ?)',
      this.#run,
      key,
      encodeBinary({ dimension, patches: packed }),
    );
  }

  /** `what` names the grid in a message. */
  unpack(stored: Uint8Array, what: string): GridView {
    const { dimension, patches } = this.#store.decode(gridRecord, stored, what);
    return {
      dimension,
      patches: patches.map((patch) => ('runs' in patch ? this.#unpack(patch, what) : patch)),
    };
  }

  #pack(patch: PatchView, dimension: number): PackedVertices {
    const axes = axesOf(patch);
    if (axes) return { axes };
    const [store, run] = [this.#store, this.#run];
    const { node, name, counts, vertices } = patch;
    const hash = createHash('sha256').update(vertices).digest('hex').slice(0, 32);
    if (store.rows('SELECT 1 FROM shapes WHERE run = ? AND hash = ?', run, hash).length > 0)
      return { shape: hash };
    const owner = JSON.stringify([node, name, counts]);
    const sql = 'SELECT hash FROM shapes WHERE run = ? AND patch = ? ORDER BY rowid DESC LIMIT 1';
    const [latest] = store.rows<{ hash: string }>(sql, run, owner);
    const placement =
      latest && placementOf(this.#shape(latest.hash, `a grid of run ${run}`), vertices, dimension);
    if (placement) return { shape: latest.hash, placement };
    store.write('INSERT INTO shapes VALUES (?, ?, ?, ?)', run, hash, owner, encodeBinary(vertices));
    return { shape: hash };
  }

  #unpack({ runs, axes, shape = '', placement, ...patch }: PackedPatch, what: string): PatchView {
    const [ni, nj, nk] = patch.counts;
    const vertices = axes ? verticesOnAxes(axes, patch.counts) : this.#shape(shape, what);
    if (vertices.length !== 3 * ni * nj * nk) throw damaged(this.#store.path, `${what} cannot be read`);
    return {
      ...patch,
      vertices: placement ? placed(vertices, placement) : vertices,
      mask: maskOf(runs, ni * nj * nk),
    };
  }

  #shape(hash: string, what: string): Float32Array {
    const sql = 'SELECT vertices FROM shapes WHERE run = ? AND hash = ?';
    const [row] = this.#store.rows<{ vertices: Uint8Array }>(sql, this.#run, hash);
    if (!row) throw damaged(this.#store.path, `${what} has lost its vertices`);
    return this.#store.decode(fieldRecord, row.vertices, what);
  }
}
