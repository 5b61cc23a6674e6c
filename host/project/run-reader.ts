import type { GridView } from '../../engine/grid/grid-view.ts';
import type { Profile, SeriesSamples } from '../../engine/plan/events.ts';
import { joinSeries } from '../protocol/series.ts';
import type { Answer, FrameInfo, Override, RunInfo } from '../protocol.ts';
import { Refusal } from '../refusal.ts';
import { GridStore } from './grid-store.ts';
import * as records from './records.ts';
import type { Store } from './store.ts';

type RunRow = Omit<RunInfo, 'status' | 'progress' | 'summary' | 'resumable'> & {
  progress: string | null;
  summary: string | null;
  resumable: number;
};

type FrameRow = Omit<FrameInfo, 'domains' | 'label'> & { domains: string; label: string | null };

const SELECT_RUNS = `SELECT id, name, started_at AS startedAt, progress, summary, revision, attempt, resumable,
  (SELECT count(*) FROM frames WHERE run = runs.id) AS frameCount,
  (SELECT time FROM checkpoints WHERE run = runs.id) AS checkpointTime FROM runs`;

const BULK = {
  grids: 'view',
  shapes: 'vertices',
  fields: 'data',
  series: 'samples',
  profiles: 'profile',
  checkpoint_fields: 'data',
};

export class RunReader {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  count(): number {
    return this.#store.rows<{ runs: number }>('SELECT count(*) AS runs FROM runs')[0].runs;
  }

  /** A run without a summary reads as interrupted. Only its supervisor knows that it is still going. */
  list(): RunInfo[] {
    return this.#store.rows<RunRow>(`${SELECT_RUNS} ORDER BY id`).map((row) => this.#toInfo(row));
  }

  info(run: number): RunInfo {
    return this.#toInfo(this.#one<RunRow>(`run ${run}`, `${SELECT_RUNS} WHERE id = ?`, run));
  }

  /** Changes when a run is added, deleted, named or resumed. Empty without runs. */
  mark(): string {
    const rows = this.#store.rows('SELECT id, name, attempt FROM runs ORDER BY id');
    return rows.length === 0 ? '' : JSON.stringify(rows);
  }

  sizes(): Answer<'measureRuns'> {
    const sums = Object.entries(BULK).map(
      ([table, column]) => `(SELECT total(length(${column})) FROM ${table} WHERE run = runs.id)`,
    );
    return this.#store.rows(`SELECT id AS run, ${sums.join(' + ')} AS bytes FROM runs ORDER BY id`);
  }

  /** The hash of the plan with which the run last started. */
  planHash(run: number): string | null {
    return this.#one<{ plan: string | null }>(`run ${run}`, 'SELECT plan FROM runs WHERE id = ?', run).plan;
  }

  graphText(run: number): string {
    return this.#one<{ graph: string }>(`run ${run}`, 'SELECT graph FROM runs WHERE id = ?', run).graph;
  }

  overrides(run: number): Override[] {
    const what = `run ${run}`;
    const row = this.#one<{ overrides: string }>(what, 'SELECT overrides FROM runs WHERE id = ?', run);
    return this.#store.decode(records.overridesRecord, row.overrides, what);
  }

  gridKeys(run: number): string[] {
    const rows = this.#store.rows<{ key: string }>('SELECT key FROM grids WHERE run = ? ORDER BY rowid', run);
    return rows.map(({ key }) => key);
  }

  grid(run: number, key: string): GridView {
    const what = `grid "${key}" of run ${run}`;
    const row = this.#one<{ view: Uint8Array }>(
      what,
      'SELECT view FROM grids WHERE run = ? AND key = ?',
      run,
      key,
    );
    return new GridStore(this.#store, run).unpack(row.view, what);
  }

  frames(run: number, from = 0): FrameInfo[] {
    const sql = `SELECT frame AS "index", step, time, domains, label FROM frames
      WHERE run = ? AND frame >= ? ORDER BY frame`;
    // Nearly all frames have the same fields, and checking each anew would slow the opening of a long run.
    const decoded = new Map<string, FrameInfo['domains']>();
    return this.#store.rows<FrameRow>(sql, run, from).map(({ index, step, time, label, domains: text }) => {
      const domains =
        decoded.get(text) ?? this.#store.decode(records.domainsRecord, text, `frame ${index} of run ${run}`);
      decoded.set(text, domains);
      return label === null ? { index, step, time, domains } : { index, step, time, label, domains };
    });
  }

  field(run: number, frame: number, grid: string, name: string): Float32Array {
    const what = `field "${name}" in frame ${frame} of run ${run}`;
    const sql = 'SELECT data FROM fields WHERE run = ? AND frame = ? AND grid = ? AND name = ?';
    const { data } = this.#one<{ data: Uint8Array }>(what, sql, run, frame, grid, name);
    return this.#store.decode(records.fieldRecord, data, what);
  }

  series(run: number, after = 0): Answer<'readSeries'> {
    const sql = 'SELECT id, samples FROM series WHERE run = ? AND id > ? ORDER BY id';
    const rows = this.#store.rows<{ id: number; samples: Uint8Array }>(sql, run, after);
    const pieces: SeriesSamples[] = rows.map(({ samples }) =>
      this.#store.decode(records.samplesRecord, samples, `a series of run ${run}`),
    );
    return { cursor: rows.at(-1)?.id ?? after, series: joinSeries(pieces) };
  }

  profiles(run: number): Profile[] {
    return this.#store
      .rows<{ profile: Uint8Array }>('SELECT profile FROM profiles WHERE run = ? ORDER BY node', run)
      .map(({ profile }) => this.#store.decode(records.profileRecord, profile, `a profile of run ${run}`));
  }

  #one<Row>(what: string, sql: string, ...values: (string | number)[]): Row {
    const [row] = this.#store.rows<Row>(sql, ...values);
    if (row === undefined) throw new Refusal('not-found', `This project has no ${what}.`, 'Choose another.');
    return row;
  }

  #toInfo(row: RunRow): RunInfo {
    const what = `run ${row.id}`;
    const progress =
      row.progress === null ? null : this.#store.decode(records.progressRecord, row.progress, what);
    const summary =
      row.summary === null ? null : this.#store.decode(records.summaryRecord, row.summary, what);
    const status = summary?.status ?? 'interrupted';
    return { ...row, progress, summary, status, resumable: row.resumable === 1 };
  }
}
