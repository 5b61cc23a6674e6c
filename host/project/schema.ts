import Database from 'better-sqlite3';

/** "PTWK", in the header of every project. */
export const APPLICATION_ID = 0x5054574b;

/**
 * Entry n takes a project from format version n to n + 1. Only append: projects are recognised by
 * comparing their tables with what these make.
 */
const MIGRATIONS: string[] = [
  `CREATE TABLE graphs (id INTEGER PRIMARY KEY, stored_at TEXT NOT NULL, graph TEXT NOT NULL) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY, started_at TEXT NOT NULL, overrides TEXT NOT NULL, progress TEXT, summary TEXT,
     revision INTEGER NOT NULL, graph TEXT NOT NULL) STRICT;
   CREATE TABLE grids (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, key TEXT NOT NULL, view BLOB NOT NULL,
     PRIMARY KEY (run, key)) STRICT;
   CREATE TABLE frames (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, frame INTEGER NOT NULL, step INTEGER NOT NULL,
     time REAL NOT NULL, domains TEXT NOT NULL, PRIMARY KEY (run, frame)) STRICT;
   CREATE TABLE fields (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, frame INTEGER NOT NULL, grid TEXT NOT NULL,
     name TEXT NOT NULL, data BLOB NOT NULL, PRIMARY KEY (run, frame, grid, name)) STRICT;
   CREATE TABLE series (
     id INTEGER PRIMARY KEY, run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     samples BLOB NOT NULL) STRICT;
   CREATE INDEX series_by_run ON series (run, id);
   CREATE TABLE profiles (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, node TEXT NOT NULL, profile BLOB NOT NULL,
     PRIMARY KEY (run, node)) STRICT;`,

  `CREATE TABLE files (hash TEXT PRIMARY KEY, data BLOB NOT NULL) STRICT;
   CREATE TABLE checkpoints (
     run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, time REAL NOT NULL,
     last_series INTEGER NOT NULL, head BLOB NOT NULL) STRICT;
   CREATE TABLE checkpoint_fields (
     run INTEGER NOT NULL REFERENCES checkpoints ON DELETE CASCADE, name TEXT NOT NULL, data BLOB NOT NULL,
     PRIMARY KEY (run, name)) STRICT;
   CREATE TABLE last_deleted_run (id INTEGER NOT NULL) STRICT;
   INSERT INTO last_deleted_run VALUES (0);
   ALTER TABLE frames ADD COLUMN label TEXT;
   ALTER TABLE runs ADD COLUMN name TEXT NOT NULL DEFAULT '';
   ALTER TABLE runs ADD COLUMN attempt INTEGER NOT NULL DEFAULT 1;
   ALTER TABLE runs ADD COLUMN plan TEXT;
   ALTER TABLE runs ADD COLUMN resumable INTEGER NOT NULL DEFAULT 1;
   UPDATE runs SET resumable = 0 WHERE summary NOTNULL;`,

  `CREATE TABLE shapes (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, hash TEXT NOT NULL, patch TEXT NOT NULL,
     vertices BLOB NOT NULL, PRIMARY KEY (run, hash)) STRICT;
   CREATE INDEX shapes_by_patch ON shapes (run, patch);`,

  `CREATE TABLE studies (
     id INTEGER PRIMARY KEY, started_at TEXT NOT NULL, graph TEXT NOT NULL,
     study TEXT NOT NULL) STRICT;`,

  `CREATE TABLE tickets (
     run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, batch TEXT NOT NULL, task INTEGER NOT NULL,
     merged INTEGER NOT NULL) STRICT;`,
];

export const FORMAT_VERSION = MIGRATIONS.length;

export function formatVersion(database: Database.Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

export function migrate(database: Database.Database, target = FORMAT_VERSION): void {
  const pending = MIGRATIONS.slice(formatVersion(database), target);
  if (pending.length === 0) return;
  database.transaction(() => {
    for (const statements of pending) database.exec(statements);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${target}`);
  })();
}

/** Exactly our tables: a view or a trigger would be a stranger's code that our statements set off. */
export function hasExpectedSchema(database: Database.Database): boolean {
  const model = new Database(':memory:');
  try {
    migrate(model, formatVersion(database));
    return describeSchema(database) === describeSchema(model);
  } finally {
    model.close();
  }
}

function describeSchema(database: Database.Database): string {
  const query = `SELECT sql FROM sqlite_schema
    WHERE sql NOTNULL AND NOT (type = 'table' AND name IN ('sqlite_stat1', 'sqlite_stat4')) ORDER BY name`;
  return database.prepare(query).pluck().all().join(';').replace(/\s+/g, ' ');
}
