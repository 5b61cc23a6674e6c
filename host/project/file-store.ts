import { fileHash } from '../../nodes/embedded-files.ts';
import type { Bundle } from '../data/contents.ts';
import { damaged } from '../file-errors.ts';
import type { Store } from './store.ts';

/** The bytes of a project's data files. Each is kept once, however many versions and runs use it. */
export class FileStore {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  read(hash: string): Uint8Array | undefined {
    const [row] = this.#store.rows<{ data: Uint8Array }>('SELECT data FROM files WHERE hash = ?', hash);
    if (row && fileHash(row.data) !== hash) throw damaged(this.#store.path, 'an imported file has changed');
    return row?.data;
  }

  /** Replacing what is there lets a fresh import mend a damaged file. */
  add(hash: string, bytes: Uint8Array): void {
    this.#store.write('REPLACE INTO files VALUES (?, ?)', hash, bytes);
  }

  /** Takes the graph's files that it does not have yet. */
  adopt({ graph, contents }: Bundle): void {
    for (const { hash } of graph.files ?? []) {
      if (this.#store.rows('SELECT 1 FROM files WHERE hash = ?', hash).length > 0) continue;
      const bytes = contents(hash);
      if (bytes) this.add(hash, bytes);
    }
  }

  /** Drops the files that no version, run or study lists. */
  prune(): void {
    const unused = this.#store.rows<{ hash: string }>(`SELECT hash FROM files
      WHERE NOT EXISTS (SELECT 1 FROM graphs WHERE instr(graph, hash))
      AND NOT EXISTS (SELECT 1 FROM runs WHERE instr(graph, hash))
      AND NOT EXISTS (SELECT 1 FROM studies WHERE instr(graph, hash))`);
    for (const { hash } of unused) this.#store.write('DELETE FROM files WHERE hash = ?', hash);
  }
}
