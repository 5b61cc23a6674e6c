import Database from 'better-sqlite3';
import { InputError } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { withFile } from '../file-errors.ts';
import { Refusal } from '../refusal.ts';
import { checkFormat, checkIsProject } from './connection.ts';
import { Project } from './project.ts';
import { Store } from './store.ts';
import { copyRows, copyStudy } from './transfer.ts';

/** Copies what can still be read of a damaged project, which is left as it is. `report` says how much that was. */
export function rescueProject(path: string, target: string): { project: Project; report: string } {
  checkIsProject(path);
  const database = withFile(path, () => new Database(path, { readonly: true }));
  try {
    // With this, SQLite reads a file that is shorter than its header says.
    database.unsafeMode(true).pragma('writable_schema = ON');
    database.pragma('trusted_schema = OFF');
    database.pragma('cell_size_check = ON');
    try {
      withFile(path, () => checkFormat(database, path));
    } catch (error) {
      throw isDamage(error) ? beyondRescue(path) : error;
    }
    let report = '';
    const project = Project.build(target, (to) => {
      report = new Rescue(new Project(new Store(path, database)), to).run();
    });
    return { project, report };
  } finally {
    database.close();
  }
}

function isDamage(error: unknown): boolean {
  return error instanceof Refusal && (error.code === 'damaged' || error.code === 'not-found');
}

function beyondRescue(path: string): InputError {
  return new InputError(`No graph can be read from "${path}".`, 'Restore it from a backup.');
}

/** Each piece is copied and read back in a transaction of its own, which damage undoes. */
class Rescue {
  readonly #from: Project;
  readonly #to: Project;
  #losses = 0;

  constructor(from: Project, to: Project) {
    this.#from = from;
    this.#to = to;
  }

  run(): string {
    const [from, to] = [this.#from, this.#to];
    let isLatest = false;
    const isListed = this.#each<number>('SELECT id AS key FROM graphs ORDER BY id', [], (id) => {
      isLatest = false;
      copyRows(from.store, to.store, 'graphs', 'id = ?', id);
      this.#files(to.history.read(id));
      isLatest = true;
    });
    this.#each<number>('SELECT id AS key FROM runs ORDER BY id', [], (run) => this.#run(run));
    if (this.#hasTable('studies'))
      this.#each<number>('SELECT id AS key FROM studies', [], (study) => copyStudy(from, to, study));
    const runs = to.runs.list();
    if (to.history.list(1).length === 0) {
      if (runs.length === 0) throw beyondRescue(from.path);
      to.storeGraph(to.readRunGraph(runs[runs.length - 1].id));
    }
    const frames = runs.reduce((sum, { frameCount }) => sum + frameCount, 0);
    const graph = isLatest && isListed ? 'the latest graph' : 'the last graph that could be read';
    const lost = this.#losses === 0 ? 'All of it could be read.' : 'What could not be read is left out.';
    const restart = runs.some(({ resumable }) => resumable) ? ' Resuming a run starts it over.' : '';
    return `It has ${graph}, ${countOf(runs.length, 'run')} and ${countOf(frames, 'frame')}. ${lost}${restart}`;
  }

  /** A project of an older format lacks some. */
  #hasTable(name: string): boolean {
    return this.#from.store.rows('SELECT 1 FROM sqlite_schema WHERE name = ?', name).length > 0;
  }

  #files(graph: GraphDocument): void {
    for (const file of graph.files ?? [])
      this.#attempt(() =>
        this.#to.files.adopt({ graph: { ...graph, files: [file] }, contents: this.#from.contents }),
      );
  }

  /** Checkpoints are left out: a run could not go on from one with frames or samples missing. */
  #run(run: number): void {
    const { runs, store } = this.#to;
    const copy = (table: string, column: string, key: string | number): void =>
      copyRows(this.#from.store, store, table, `run = ? AND ${column} = ?`, run, key);
    copyRows(this.#from.store, store, 'runs', 'id = ?', run);
    this.#files(this.#to.readRunGraph(run));
    runs.overrides(run);
    if (!this.#attempt(() => runs.info(run)))
      store.write('UPDATE runs SET progress = NULL, summary = NULL WHERE id = ?', run);
    if (this.#hasTable('shapes'))
      this.#each<string>('SELECT hash AS key FROM shapes WHERE run = ?', [run], (hash) =>
        copy('shapes', 'hash', hash),
      );
    this.#each<string>('SELECT key FROM grids WHERE run = ?', [run], (key) => {
      copy('grids', 'key', key);
      runs.grid(run, key);
    });
    const grids = new Set(runs.gridKeys(run));
    this.#each<number>('SELECT frame AS key FROM frames WHERE run = ?', [run], (frame) => {
      for (const table of ['frames', 'fields']) copy(table, 'frame', frame);
      for (const { grid, fields } of runs.frames(run, frame)[0]?.domains ?? []) {
        if (!grids.has(grid)) runs.grid(run, grid);
        for (const field of fields) runs.field(run, frame, grid, field);
      }
    });
    this.#each<number>('SELECT id AS key FROM series WHERE run = ?', [run], (id) => {
      copy('series', 'id', id);
      runs.series(run, id - 1);
    });
    this.#each<string>('SELECT node AS key FROM profiles WHERE run = ?', [run], (node) => {
      copy('profiles', 'node', node);
      runs.profiles(run);
    });
  }

  /** Says whether the list itself could be read to its end. */
  #each<Key>(sql: string, values: number[], copy: (key: Key) => void): boolean {
    const keys: Key[] = [];
    const isWhole = this.#attempt(() =>
      this.#from.store.forEach<{ key: Key }>(sql, values, ({ key }) => keys.push(key)),
    );
    for (const key of keys) this.#attempt(() => copy(key));
    return isWhole;
  }

  #attempt(work: () => unknown): boolean {
    try {
      this.#to.store.transaction(work);
      return true;
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.#losses++;
      return false;
    }
  }
}
