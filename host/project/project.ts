import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { type Contents, NO_CONTENTS } from '../data/contents.ts';
import { withFile } from '../file-errors.ts';
import { canonicalPath, replaceFile } from '../files.ts';
import { checkIsProject, connect } from './connection.ts';
import { FileStore } from './file-store.ts';
import { History, parseStoredGraph } from './history.ts';
import { RunReader } from './run-reader.ts';
import { RunWriter } from './run-writer.ts';
import { FORMAT_VERSION, formatVersion, migrate } from './schema.ts';
import { Store } from './store.ts';
import { StudyStore } from './study-store.ts';
import { Tickets } from './tickets.ts';
import { lockForWriting } from './writer-lock.ts';

/** An open .patchwork file. Every change is on disk when its method returns. */
export class Project {
  readonly store: Store;
  readonly history: History;
  readonly files: FileStore;
  readonly runs: RunReader;
  readonly recorder: RunWriter;
  readonly studies: StudyStore;
  readonly tickets: Tickets;
  readonly contents: Contents = (hash) => this.files.read(hash);
  #release?: () => void;

  constructor(store: Store, release?: () => void) {
    this.store = store;
    this.history = new History(store);
    this.files = new FileStore(store);
    this.runs = new RunReader(store);
    this.recorder = new RunWriter(store);
    this.studies = new StudyStore(store);
    this.tickets = new Tickets(store);
    this.#release = release;
  }

  /** Opens it as its only writer, and brings an older format up to date. */
  static open(path: string): Project {
    checkIsProject(path);
    return Project.#lock(canonicalPath(path), () => {});
  }

  /** Opens it for reading, even while another process writes to it. An older format is read from a copy. */
  static read(path: string): Project {
    checkIsProject(path);
    const database = connect(path);
    if (formatVersion(database) < FORMAT_VERSION) return Project.#readMigrated(new Store(path, database));
    database.pragma('query_only = ON');
    return new Project(new Store(path, database));
  }

  static inspect<T>(path: string, look: (project: Project) => T): T {
    const project = Project.read(path);
    try {
      return look(project);
    } finally {
      project.close();
    }
  }

  static #readMigrated(old: Store): Project {
    const folder = mkdtempSync(join(tmpdir(), 'patchwork-'));
    const remove = (): void => rmSync(folder, { recursive: true, force: true });
    try {
      const copy = join(folder, 'migrated');
      withFile(old.path, () => old.copyTo(copy));
      const database = connect(copy);
      withFile(copy, () => migrate(database));
      return new Project(new Store(old.path, database), remove);
    } catch (error) {
      remove();
      throw error;
    } finally {
      old.close();
    }
  }

  /** Replaces whatever is at `path`. */
  static create(path: string, graph: GraphDocument, contents: Contents = NO_CONTENTS): Project {
    return Project.build(path, (project) => project.storeGraph(graph, contents));
  }

  /** Replaces whatever is at `path` with what `fill` puts into an empty project, once all of that is written. */
  static build(path: string, fill: (project: Project) => void): Project {
    return Project.#replace(path, (temporary) => {
      const database = new Database(temporary);
      try {
        // Deleting a run can give its space back only if this is set before the first table.
        database.pragma('auto_vacuum = INCREMENTAL');
        database.pragma('journal_mode = MEMORY');
        const store = new Store(path, database);
        store.transaction(() => {
          migrate(database);
          fill(new Project(store));
        });
      } finally {
        database.close();
      }
    });
  }

  static #replace(path: string, write: (temporary: string) => void): Project {
    const target = canonicalPath(path);
    return Project.#lock(target, () =>
      replaceFile(target, (temporary) => {
        write(temporary);
        // SQLite would play the old file's journal back into the new one.
        rmSync(`${target}-journal`, { force: true });
      }),
    );
  }

  static #lock(path: string, prepare: () => void): Project {
    const unlock = lockForWriting(path);
    let database: Database.Database | undefined;
    try {
      prepare();
      const connected = connect(path);
      database = connected;
      withFile(path, () => migrate(connected));
      return new Project(new Store(path, connected), unlock);
    } catch (error) {
      database?.close();
      unlock();
      throw error;
    }
  }

  get path(): string {
    return this.store.path;
  }

  /** Replaces whatever is at `path` with a copy, and opens that. */
  copyTo(path: string): Project {
    return Project.#replace(path, (temporary) => this.store.copyTo(temporary));
  }

  readGraph(): GraphDocument {
    return this.history.readLatest();
  }

  readRunGraph(run: number): GraphDocument {
    return parseStoredGraph(this.runs.graphText(run), this.path);
  }

  /** With `amend`, the graph takes the place of the latest version in the history. */
  storeGraph(graph: GraphDocument, contents: Contents = NO_CONTENTS, amend = false): void {
    this.store.transaction(() => {
      this.files.adopt({ graph, contents });
      this.history.append(graph, amend);
    });
  }

  /** Drops unused data files and gives free space back. Only the page's undo list could still want them. */
  tidy(): void {
    try {
      this.files.prune();
      this.store.releaseSpace();
    } catch (error) {
      // A full or failing disk must not keep a project from closing.
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** Gives up the claim on the file's name. */
  release(): void {
    this.#release?.();
    this.#release = undefined;
  }

  close(): void {
    this.store.close();
    this.release();
  }
}
