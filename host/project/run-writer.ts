import { writeGraph } from '../../engine/graph/file.ts';
import type { Frame, RunEvent, RunOptions, RunSummary } from '../../engine/plan/events.ts';
import type { Bundle } from '../data/contents.ts';
import { encodeBinary } from '../protocol/binary.ts';
import type { Override } from '../protocol.ts';
import { Checkpoints } from './checkpoints.ts';
import { FileStore } from './file-store.ts';
import { GridStore } from './grid-store.ts';
import { RunReader } from './run-reader.ts';
import type { Store } from './store.ts';
import { Tickets } from './tickets.ts';

/** Each method is one transaction. */
export class RunWriter {
  readonly #store: Store;
  readonly #checkpoints: Checkpoints;

  constructor(store: Store) {
    this.#store = store;
    this.#checkpoints = new Checkpoints(store);
  }

  /** Adds a run that has not started, and returns its id. */
  add(bundle: Bundle, overrides: Override[] = [], name = ''): number {
    const store = this.#store;
    return store.transaction(() => {
      new FileStore(store).adopt(bundle);
      return store.write(
        `INSERT INTO runs (id, started_at, overrides, revision, graph, name, attempt)
         VALUES (1 + max((SELECT id FROM last_deleted_run), (SELECT coalesce(max(id), 0) FROM runs)), ?, ?, 0, ?, ?, 0)`,
        new Date().toISOString(),
        JSON.stringify(overrides),
        writeGraph(bundle.graph),
        name,
      );
    });
  }

  /** Takes the run back to its checkpoint, or to nothing, and returns what it is to go on from. */
  start(run: number, planHash: string): RunOptions['resume'] {
    const store = this.#store;
    return store.transaction(() => {
      const { checkpoint, lastSeries = 0 } = this.#checkpoints.read(run) ?? {};
      for (const table of ['frames', 'fields'])
        store.write(`DELETE FROM ${table} WHERE run = ? AND frame >= ?`, run, checkpoint?.frames ?? 0);
      store.write('DELETE FROM series WHERE run = ? AND id > ?', run, lastSeries);
      new Tickets(store).remove(run);
      if (!checkpoint) {
        for (const table of ['grids', 'shapes', 'profiles'])
          store.write(`DELETE FROM ${table} WHERE run = ?`, run);
        const now = new Date().toISOString();
        store.write('UPDATE runs SET progress = NULL, started_at = ? WHERE id = ?', now, run);
      }
      store.write(
        'UPDATE runs SET summary = NULL, attempt = attempt + 1, revision = revision + 1, plan = ? WHERE id = ?',
        planHash,
        run,
      );
      return checkpoint && { checkpoint, series: new RunReader(store).series(run).series };
    });
  }

  append(run: number, events: RunEvent[]): void {
    this.#store.transaction(() => {
      for (const event of events) this.#writeEvent(run, event);
      if (events.some(({ type }) => type !== 'progress' && type !== 'checkpoint'))
        this.#store.write('UPDATE runs SET revision = revision + 1 WHERE id = ?', run);
    });
  }

  /** A run that cannot be resumed has no use for its checkpoint. */
  finish(run: number, summary: RunSummary, resumable: boolean): void {
    this.#store.transaction(() => {
      this.append(run, [{ type: 'finished', summary }]);
      this.#store.write('UPDATE runs SET resumable = ? WHERE id = ?', Number(resumable), run);
      if (!resumable) this.#checkpoints.remove(run);
    });
  }

  rename(run: number, name: string): void {
    this.#store.write('UPDATE runs SET name = ? WHERE id = ?', name, run);
  }

  remove(run: number): void {
    this.#store.transaction(() => {
      this.#store.write('DELETE FROM runs WHERE id = ?', run);
      this.#store.write('UPDATE last_deleted_run SET id = max(id, ?)', run);
      this.#store.releaseSpace();
    });
  }

  #writeEvent(run: number, event: RunEvent): unknown {
    const store = this.#store;
    switch (event.type) {
      case 'grid':
        return new GridStore(store, run).write(event.key, event.grid);
      case 'frame':
        return this.#writeFrame(run, event.frame);
      case 'series':
        return store.write('INSERT INTO series VALUES (NULL, ?, ?)', run, encodeBinary(event.samples));
      case 'profile': {
        const { profile } = event;
        return store.write(
          'REPLACE INTO profiles VALUES (?, ?, ?)',
          run,
          profile.node,
          encodeBinary(profile),
        );
      }
      case 'checkpoint':
        return this.#checkpoints.write(run, event.checkpoint);
      case 'progress':
        return store.write('UPDATE runs SET progress = ? WHERE id = ?', JSON.stringify(event.progress), run);
      case 'finished':
        return store.write('UPDATE runs SET summary = ? WHERE id = ?', JSON.stringify(event.summary), run);
    }
  }

  #writeFrame(run: number, { index, step, time, label, domains }: Frame): void {
    const store = this.#store;
    const names = JSON.stringify(
      domains.map(({ grid, fields }) => ({ grid, fields: fields.map(({ name }) => name) })),
    );
    store.write(
      'REPLACE INTO frames VALUES (?, ?, ?, ?, ?, ?)',
      run,
      index,
      step,
      time,
      names,
      label ?? null,
    );
    for (const { grid, fields } of domains)
      for (const { name, values } of fields)
        store.write(
          'REPLACE INTO fields VALUES (?, ?, ?, ?, ?)',
          run,
          index,
          grid,
          name,
          encodeBinary(values),
        );
  }
}
