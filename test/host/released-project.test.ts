import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { runPlan } from '../../engine/plan/run.ts';
import { compileOnHost } from '../../host/compile.ts';
import { exportRun } from '../../host/export/export-run.ts';
import { Project } from '../../host/project/project.ts';
import { rescueProject } from '../../host/project/rescue.ts';
import { FORMAT_VERSION } from '../../host/project/schema.ts';
import { decodeBinary } from '../../host/protocol/binary.ts';
import { jobToResume } from '../../host/run/job.ts';
import { scratchFolder } from '../support/command.ts';
import { formatOf, releasedProject } from './released.ts';

function rowsOf(path, ...tables) {
  const database = new Database(path, { readonly: true });
  const rows = tables.map((table) => database.prepare(`SELECT * FROM ${table}`).all());
  database.close();
  return rows;
}

test('a project of format 2 opens with its graph, grids, frames, series and checkpoint', () => {
  const path = releasedProject(2);
  const [grids, fields, state] = rowsOf(path, 'grids', 'fields', 'checkpoint_fields');
  expect([formatOf(path), grids.length, fields.length]).toEqual([2, 4, 8]);
  const project = Project.open(path);
  onTestFinished(() => project.close());
  const { runs, recorder } = project;
  expect(formatOf(path)).toBe(FORMAT_VERSION);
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
  const path = releasedProject(2);
  const bytes = readFileSync(path);
  const { frames } = await exportRun(path, { format: 'vtk', run: 1, folder: scratchFolder() });
  expect(frames).toBe(2);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test('recovering it reports no loss, and that its stopped run has to start over', () => {
  const path = releasedProject(2);
  const { project, report } = rescueProject(path, `${path}2`);
  project.close();
  expect(report).toMatch(/2 runs .* All of it could be read. Resuming a run starts it over.$/);
});

test('its stopped run goes on to the end that the release gave it', async () => {
  const project = Project.open(releasedProject(2));
  onTestFinished(() => project.close());
  const { plan } = jobToResume(project, 2);
  const { steps, measures } = await runPlan(plan, { resume: project.recorder.start(2, 'plan') });
  const unbroken = project.runs.info(1).summary;
  expect(steps).toBe(unbroken.steps);
  expect(measures.error).toBeCloseTo(unbroken.measures.error, 9);
});
