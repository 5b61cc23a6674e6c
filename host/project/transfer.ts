import type { Project } from './project.ts';
import type { Store, Value } from './store.ts';

/** Copies the rows that meet `condition` one at a time, so that a large run never is in memory whole. */
export function copyRows(from: Store, to: Store, table: string, condition: string, ...values: Value[]): void {
  const rowIds = from.rows<{ id: number }>(`SELECT rowid AS id FROM ${table} WHERE ${condition}`, ...values);
  for (const { id } of rowIds.sort((a, b) => a.id - b.id))
    for (const row of from.rows<Record<string, Value>>(`SELECT * FROM ${table} WHERE rowid = ?`, id)) {
      const columns = Object.keys(row);
      const sql = `INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => '?')})`;
      to.write(sql, ...Object.values(row));
    }
}

const RESULT_TABLES = [
  'shapes',
  'grids',
  'frames',
  'fields',
  'series',
  'profiles',
  'checkpoints',
  'checkpoint_fields',
];

/** A run with its number, results and data files. */
export function copyRun(from: Project, to: Project, run: number): void {
  to.files.adopt({ graph: from.readRunGraph(run), contents: from.contents });
  copyRows(from.store, to.store, 'runs', 'id = ?', run);
  for (const table of RESULT_TABLES) copyRows(from.store, to.store, table, 'run = ?', run);
}

/** A study goes with its runs, so it is copied only if they all have been. */
export function copyStudy(from: Project, to: Project, study: number): void {
  const [before, after] = [from, to].map(({ store }) => store.rows<{ id: number }>('SELECT id FROM runs'));
  const { runs } = from.studies.read(study);
  const countIn = (rows: { id: number }[]): number =>
    runs.filter((run) => rows.some(({ id }) => id === run.id)).length;
  if (countIn(after) === 0 || countIn(after) < countIn(before)) return;
  to.files.adopt({ graph: from.studies.graph(study), contents: from.contents });
  copyRows(from.store, to.store, 'studies', 'id = ?', study);
  // The number of a run that was deleted must not pass to a new one.
  to.store.write('UPDATE last_deleted_run SET id = max(id, ?)', Math.max(...runs.map(({ id }) => id)));
}
