import type { Store } from './store.ts';

/** What a project knows of a run that was handed to a cluster. Only the user's own data says where a batch is. */
export interface Ticket {
  run: number;
  batch: string;
  task: number;
  /** The bytes of the task's events that are in the project. It changes in the same transaction as they do. */
  merged: number;
}

export class Tickets {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  list(): Ticket[] {
    return this.#store.rows('SELECT * FROM tickets WHERE task >= 0 AND merged >= 0 ORDER BY run');
  }

  write({ run, batch, task, merged }: Ticket): void {
    this.#store.write('REPLACE INTO tickets VALUES (?, ?, ?, ?)', run, batch, task, merged);
  }

  remove(run: number): void {
    this.#store.write('DELETE FROM tickets WHERE run = ?', run);
  }
}
