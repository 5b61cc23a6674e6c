import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../engine/diagnostic.ts';
import { emptyGraph } from '../../engine/graph/document.ts';
import { writeGraph } from '../../engine/graph/file.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { HISTORY_LENGTH } from '../../host/project/history.ts';
import { Project } from '../../host/project/project.ts';
import { rescueProject } from '../../host/project/rescue.ts';
import { FORMAT_VERSION, migrate } from '../../host/project/schema.ts';
import { encodeBinary } from '../../host/protocol/binary.ts';
import { scratchFolder } from '../support/command.ts';
import { formatOf } from './released.ts';

const patch = {
  node: 'square',
  name: "'); DROP TABLE runs; --",
  counts: [2, 1, 1],
  vertices: Float32Array.of(0, 0, 0, 1, 0, 0),
  mask: Uint8Array.of(1, 2),
  faces: [{ kind: 'boundary', name: 'wall' }],
};
const grid = { dimension: 2, patches: [patch] };
const samples = (times, values) => ({
  node: 'probe',
  label: 'Probe',
  times: Float64Array.from(times),
  channels: [{ name: '__proto__', values: Float64Array.from(values) }],
});
const frame = {
  index: 0,
  step: 7,
  time: 0.5,
  domains: [{ grid: 'g', fields: [{ name: 'p', values: Float32Array.of(9, 1.5, Number.NaN).subarray(1) }] }],
};

const bundle = (title) => ({ graph: emptyGraph(title), contents: NO_CONTENTS });

function projectWithRun() {
  const path = join(scratchFolder(), 'a.patchwork');
  const project = Project.create(path, emptyGraph('First'));
  const run = project.recorder.add(bundle('As run'), [{ name: 'n', value: '2' }]);
  project.recorder.append(run, [
    { type: 'grid', key: 'g', grid },
    { type: 'frame', frame },
    { type: 'series', samples: samples([0, 1], [5, 6]) },
    { type: 'series', samples: samples([2], [7]) },
  ]);
  project.close();
  return path;
}

function alter(path, sql) {
  const database = new Database(path);
  database.exec(sql);
  database.close();
}

function readEverything(path) {
  const project = Project.open(path);
  try {
    const { runs } = project;
    return {
      graph: project.readGraph(),
      runGraph: project.readRunGraph(1),
      list: runs.list(),
      overrides: runs.overrides(1),
      grid: runs.grid(1, 'g'),
      frames: runs.frames(1),
      field: runs.field(1, 0, 'g', 'p'),
      series: runs.series(1).series,
      later: runs.series(1, 1).series,
    };
  } finally {
    project.close();
  }
}

test('a project gives back what it was given, is one file, and is unchanged by reading', () => {
  const path = projectWithRun();
  const bytes = readFileSync(path);
  const read = readEverything(path);
  expect(read).toMatchObject({
    graph: { title: 'First' },
    runGraph: { title: 'As run' },
    list: [{ id: 1, status: 'interrupted', frameCount: 1 }],
    overrides: [{ name: 'n', value: '2' }],
    frames: [{ index: 0, step: 7, time: 0.5, domains: [{ grid: 'g', fields: ['p'] }] }],
    field: Float32Array.of(1.5, Number.NaN),
    series: [samples([0, 1, 2], [5, 6, 7])],
    later: [samples([2], [7])],
  });
  expect([...read.grid.patches[0].mask]).toEqual([1, 2]);
  expect(read.grid.patches[0]).toMatchObject({ name: patch.name, vertices: patch.vertices });
  expect(readdirSync(dirname(path))).toEqual(['a.patchwork']);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

function openFresh() {
  const project = Project.create(join(scratchFolder(), 'a.patchwork'), emptyGraph('First'));
  onTestFinished(() => project.close());
  return project;
}

test('a full history keeps the newest versions, and the one at the end of each day', () => {
  const { history, store } = openFresh();
  const start = Date.now();
  store.transaction(() => {
    for (let day = 0; day < 4; day++)
      for (let edit = 0; edit < 200; edit++) {
        const now = new Date(start + 1000 * (86_400 * day + 5 * edit + 1));
        for (const _twice of [1, 2]) history.append(emptyGraph(`${day}.${edit}`), false, now);
      }
  });
  const titles = history.list().map(({ id }) => history.read(id).title);
  expect(titles).toHaveLength(HISTORY_LENGTH);
  expect(titles.slice(0, 100)).toEqual(Array.from({ length: 100 }, (_, n) => `3.${199 - n}`));
  expect(titles).toEqual(expect.arrayContaining(['First', '0.199', '1.199', '2.199']));
});

test('starting again takes a run back to its checkpoint', () => {
  const { recorder, runs } = openFresh();
  const run = recorder.add(bundle('Run'));
  expect(recorder.start(run, 'plan')).toBeUndefined();
  const checkpoint = {
    step: 7,
    time: 1,
    frames: 1,
    fields: { u: Float64Array.of(Math.PI, 1e-320) },
    scalars: { steps: [0.1, Infinity] },
  };
  recorder.append(run, [
    { type: 'frame', frame: { ...frame, label: 'Mode 1' } },
    { type: 'series', samples: samples([0, 1], [5, 6]) },
    { type: 'checkpoint', checkpoint: { ...checkpoint, fields: { old: Float64Array.of(1) } } },
    { type: 'checkpoint', checkpoint },
    { type: 'frame', frame: { ...frame, index: 1 } },
    { type: 'series', samples: samples([2], [7]) },
  ]);
  expect(recorder.start(run, 'plan')).toEqual({ checkpoint, series: [samples([0, 1], [5, 6])] });
  expect(runs.frames(run)).toMatchObject([{ index: 0, label: 'Mode 1' }]);
  expect(() => runs.field(run, 1, 'g', 'p')).toThrow(/has no field/);
  expect(runs.info(run)).toMatchObject({ attempt: 2, checkpointTime: 1, resumable: true });
});

test('deleting a run gives its space back, and its number is not used again', () => {
  const { recorder, runs, path } = openFresh();
  const before = statSync(path).size;
  const run = recorder.add(bundle('Large'));
  const domains = [{ grid: 'g', fields: [{ name: 'p', values: new Float32Array(250_000) }] }];
  recorder.append(run, [{ type: 'frame', frame: { ...frame, domains } }]);
  expect(runs.sizes()[0].bytes).toBeCloseTo(1e6, -2);
  recorder.remove(run);
  expect(statSync(path).size).toBe(before);
  expect(recorder.add(bundle('Next'))).toBe(run + 1);
});

describe('a project of format 1', () => {
  function oldProject() {
    const path = join(scratchFolder(), 'old.patchwork');
    const database = new Database(path);
    migrate(database, 1);
    const insert = (table, ...values) =>
      database.prepare(`INSERT INTO ${table} VALUES (${values.map(() => '?')})`).run(...values);
    insert('graphs', 1, '2026-01-01T00:00:00Z', writeGraph(emptyGraph('Old')));
    insert('runs', 1, '2026-01-01T00:00:00Z', '[]', null, null, 3, writeGraph(emptyGraph('As run')));
    insert('grids', 1, 'g', encodeBinary(grid));
    insert('frames', 1, 0, 7, 0.5, '[{"grid":"g","fields":["p"]}]');
    insert('fields', 1, 0, 'g', 'p', encodeBinary(Float32Array.of(1, 2)));
    database.close();
    return path;
  }

  test('is brought up to date when it is opened, with all that it held', () => {
    const path = oldProject();
    expect(readEverything(path)).toMatchObject({
      graph: { title: 'Old' },
      list: [{ id: 1, name: '', attempt: 1, frameCount: 1, checkpointTime: null }],
      field: Float32Array.of(1, 2),
    });
    expect(formatOf(path)).toBe(FORMAT_VERSION);
    expect(readEverything(path).runGraph.title).toBe('As run');
  });

  test('is left as it is by a reader', () => {
    const path = oldProject();
    expect(Project.inspect(path, ({ runs }) => runs.frames(1))).toMatchObject([{ step: 7 }]);
    expect(formatOf(path)).toBe(1);
  });

  test('stays whole in format 1 if the migration fails half way', () => {
    const path = oldProject();
    const bytes = readFileSync(path);
    const database = new Database(path);
    database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true }) + 3}`);
    expect(() => migrate(database)).toThrow(/full/);
    database.close();
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});

describe('rescue', () => {
  function rescue(path) {
    const bytes = readFileSync(path);
    const { project, report } = rescueProject(path, join(scratchFolder(), 'rescued.patchwork'));
    onTestFinished(() => project.close());
    expect(readFileSync(path).equals(bytes)).toBe(true);
    return { project, report };
  }

  test('keeps the graph and the early frames of a download that was cut short', () => {
    const path = projectWithRun();
    const project = Project.open(path);
    const values = Float32Array.from({ length: 20_000 }, (_, n) => n);
    for (let index = 1; index <= 10; index++)
      project.recorder.append(1, [
        {
          type: 'frame',
          frame: { ...frame, index, domains: [{ grid: 'g', fields: [{ name: 'p', values }] }] },
        },
      ]);
    project.close();
    truncateSync(path, statSync(path).size - 200_000);
    expect(() => Project.open(path)).toThrow(/damaged/);
    const { project: rescued, report } = rescue(path);
    expect(report).toMatch(/the latest graph, 1 run and 8 frames.*left out/);
    expect(rescued.runs.field(1, 7, 'g', 'p')).toEqual(values);
  });

  test("falls back on an earlier version, or else on a run's graph", () => {
    const path = projectWithRun();
    alter(path, `INSERT INTO graphs VALUES (2, '', '{"spoilt'); UPDATE runs SET summary = '['`);
    const { project, report } = rescue(path);
    expect(report).toMatch(/the last graph that could be read, 1 run and 1 frame/);
    expect(project.readGraph().title).toBe('First');
    alter(path, 'DELETE FROM graphs');
    expect(rescue(path).project.readGraph().title).toBe('As run');
    alter(path, 'DELETE FROM runs');
    expect(() => rescue(path)).toThrow(/No graph can be read/);
  });
});

test('a project has one writer at a time, and any number of readers', () => {
  const path = projectWithRun();
  const first = Project.open(path);
  expect(() => Project.open(path)).toThrow(/open in another Patchwork/);
  expect(() => Project.create(path, emptyGraph())).toThrow(/open in another Patchwork/);
  expect(Project.inspect(path, (project) => project.readGraph().title)).toBe('First');
  first.close();
  Project.open(path).close();
});

describe('a file is refused by name and left untouched when it is', () => {
  test.each([
    ['empty', (path) => writeFileSync(path, ''), /is empty/],
    ['text', (path) => writeFileSync(path, 'Shopping list'), /not a Patchwork project/],
    ['cut within its header', (path) => truncateSync(path, 40), /damaged/],
    ['cut short', (path) => truncateSync(path, 9000), /damaged/],
    ["another program's database", (path) => alter(path, 'PRAGMA application_id = 7'), /another program/],
    ['from a newer version', (path) => alter(path, 'PRAGMA user_version = 999'), /newer Patchwork.*Update/],
    ['short of a table', (path) => alter(path, 'DROP TABLE frames'), /damaged/],
    [
      'rigged with a trigger',
      (path) => alter(path, 'CREATE TRIGGER t AFTER INSERT ON graphs BEGIN DELETE FROM runs; END'),
      /damaged/,
    ],
    ['without a graph', (path) => alter(path, 'DELETE FROM graphs'), /no graph/],
    [
      'spoilt in a summary',
      (path) => alter(path, `UPDATE runs SET summary = '{"status":1}'`),
      /run 1 cannot be read/,
    ],
    [
      'spoilt in a field',
      (path) => alter(path, `UPDATE fields SET data = x'ddffffffff'`),
      /field "p".*cannot be read/,
    ],
  ])('%s', (_name, spoil, message) => {
    const path = projectWithRun();
    spoil(path);
    const bytes = readFileSync(path);
    expect(() => readEverything(path)).toThrow(message);
    expect(() => readEverything(path)).toThrow(path);
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['a.patchwork']);
  });
});

test('random damage gives a readable project or a message, never another error', () => {
  const path = projectWithRun();
  const sound = readFileSync(path);
  const used = [...sound.keys()].filter((offset) => sound[offset] !== 0);
  const flips = fc.array(fc.tuple(fc.nat(used.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.property(flips, (changes) => {
    const bytes = Buffer.from(sound);
    for (const [index, value] of changes) bytes[used[index]] = value;
    writeFileSync(path, bytes);
    try {
      readEverything(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      try {
        rescueProject(path, `${path}.rescued`).project.close();
      } catch (refusal) {
        if (!(refusal instanceof InputError)) throw refusal;
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});
