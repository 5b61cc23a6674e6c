import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { runPlan } from '../../engine/plan/run.ts';
import { compileOnHost } from '../../host/compile.ts';
import { exportRun } from '../../host/export/export-run.ts';
import { Project } from '../../host/project/project.ts';
import { FORMAT_VERSION } from '../../host/project/schema.ts';
import { decodeBinary } from '../../host/protocol/binary.ts';
import { jobToResume } from '../../host/run/job.ts';
import { scratchFolder } from '../support/command.ts';

/** The release of format 2 wrote it: `conjugate-heat` on coarse grids, run to its end, and then run and stopped. */
function releasedProject() {
  const path = join(scratchFolder(), 'old.patchwork');
  writeFileSync(path, gunzipSync(readFileSync(new URL('format-2.patchwork.gz', import.meta.url))));
  return path;
}

function rowsOf(path, ...tables) {
  const database = new Database(path, { readonly: true });
  const rows = tables.map((table) => database.prepare(`SELECT * FROM ${table}`).all());
  database.close();
  return rows;
}

const versionOf = (path) => readFileSync(path).readUInt32BE(60);

test('a project of format 2 opens with its graph, grids, frames, series and checkpoint', () => {
  const path = releasedProject();
  const [grids, fields, state] = rowsOf(path, 'grids', 'fields', 'checkpoint_fields');
  expect([versionOf(path), grids.length, fields.length]).toEqual([2, 4, 8]);
  const project = Project.open(path);
  onTestFinished(() => project.close());
  const { runs, recorder } = project;
  expect(versionOf(path)).toBe(FORMAT_VERSION);
  expect(compileOnHost(project.readGraph(), project.contents).diagnostics).toEqual([]);
  expect(runs.list()).toMatchObject([
    { status: 'completed', frameCount: 2, summary: { measures: { error: expect.closeTo(0.00111, 5) } } },
    { status: 'stopped', name: 'Stopped', resumable: true },
  ]);
  for (const { run, key, view } of grids) expect(runs.grid(run, key)).toEqual(decodeBinary(view));
  for (const { run, frame, grid, name, data } of fields)
    expect(runs.field(run, frame, grid, name)).toEqual(decodeBinary(data));
  expect(runs.series(1).series.map(({ times }) => times.length)).toEqual([307, 307, 307]);
  expect(runs.profiles(1)).toHaveLength(1);
  expect(state.length).toBeGreaterThan(0);
  expect(recorder.start(2, 'plan').checkpoint.fields).toEqual(
    Object.fromEntries(state.map(({ name, data }) => [name, decodeBinary(data)])),
  );
});

test('it is exported without being changed', async () => {
  const path = releasedProject();
  const bytes = readFileSync(path);
  const { frames } = await exportRun(path, { format: 'vtk', run: 1, folder: scratchFolder() });
  expect(frames).toBe(2);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test('its stopped run goes on to the end that the release gave it', async () => {
  const project = Project.open(releasedProject());
  onTestFinished(() => project.close());
  const { plan } = jobToResume(project, 2);
  const { steps, measures } = await runPlan(plan, { resume: project.recorder.start(2, 'plan') });
  const unbroken = project.runs.info(1).summary;
  expect(steps).toBe(unbroken.steps);
  expect(measures.error).toBeCloseTo(unbroken.measures.error, 9);
});
