import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { readGraph, writeGraph } from '../../engine/graph/file.ts';
import { GRAPH_LIMITS } from '../../engine/graph/limits.ts';
import { damaged } from '../file-errors.ts';
import { Refusal } from '../refusal.ts';
import type { Store } from './store.ts';

export const HISTORY_LENGTH = 500;
/** The newest versions, which thinning leaves alone. */
const ALWAYS_KEPT = 100;

export interface StoredVersion {
  id: number;
  storedAt: string;
}

export function parseStoredGraph(text: string, path: string): GraphDocument {
  try {
    // Damage to a row can leave anything in the place of its text.
    return readGraph(String(text));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal('damaged', `The graph in "${path}" cannot be read.`, error.message);
  }
}

/** The versions of a project's graph. The one with the highest id is the present one. */
export class History {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Newest first. */
  list(count = HISTORY_LENGTH + 1, before = Number.MAX_SAFE_INTEGER): StoredVersion[] {
    const sql = 'SELECT id, stored_at AS storedAt FROM graphs WHERE id < ? ORDER BY id DESC LIMIT ?';
    return this.#store.rows<StoredVersion>(sql, before, count);
  }

  read(version: number): GraphDocument {
    const text = this.#text(version);
    if (text === undefined)
      throw new Refusal('not-found', 'That version is no longer in the history.', 'Choose another.');
    return parseStoredGraph(text, this.#store.path);
  }

  readLatest(): GraphDocument {
    const [latest] = this.list(1);
    if (!latest) throw damaged(this.#store.path, 'it holds no graph');
    return this.read(latest.id);
  }

  /** With `amend`, it takes the place of the latest version. */
  append(graph: GraphDocument, amend = false, now = new Date()): void {
    const text = writeGraph(graph);
    if (text.length > GRAPH_LIMITS.bytes)
      throw new InputError('The graph has grown too large to be read back.', 'Shorten its longest texts.');
    const [latest] = this.list(1);
    if (latest && text === this.#text(latest.id)) return;
    this.#store.transaction(() => {
      this.#store.write('INSERT INTO graphs VALUES (NULL, ?, ?)', now.toISOString(), text);
      const surplus = amend ? latest?.id : leastWorthKeeping(this.list(), now);
      if (surplus !== undefined) this.#store.write('DELETE FROM graphs WHERE id = ?', surplus);
    });
  }

  #text(version: number): string | undefined {
    return this.#store.rows<{ graph: string }>('SELECT graph FROM graphs WHERE id = ?', version)[0]?.graph;
  }
}

/**
 * In a full history, the version that stood for the shortest time against its age. So the past thins out
 * evenly on a logarithmic scale, and the state at the end of a day's work outlasts the steps towards it.
 */
function leastWorthKeeping(versions: StoredVersion[], now: Date): number | undefined {
  if (versions.length <= HISTORY_LENGTH) return undefined;
  let least = { id: versions[ALWAYS_KEPT].id, worth: Infinity };
  for (let at = ALWAYS_KEPT; at < versions.length - 1; at++) {
    const stored = Date.parse(versions[at].storedAt);
    const worth = (Date.parse(versions[at - 1].storedAt) - stored) / Math.max(1, now.getTime() - stored);
    if (worth < least.worth) least = { id: versions[at].id, worth };
  }
  return least.id;
}
