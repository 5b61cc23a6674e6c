import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readGraph } from '../../engine/graph/file.ts';
import { withValues } from '../../engine/study/graphs.ts';
import { writablePath } from '../../host/cli/destinations.ts';
import { Project } from '../../host/project/project.ts';
import { rescueProject } from '../../host/project/rescue.ts';
import { FORMAT_VERSION } from '../../host/project/schema.ts';
import { makeReport } from '../../host/report/report.ts';
import { proposeStudy } from '../../host/study/design.ts';
import { enrolStudy } from '../../host/study/enrol.ts';
import { measureGraph } from '../../host/verify/run-graph.ts';
import { varying } from '../study/support.ts';
import { scratchFolder, startCommand } from '../support/command.ts';
import { endlessGraph, plateGraph, saveGraph } from './graphs.ts';
import { formatOf, releasedProject } from './released.ts';
import { isUnderWay, PATIENTLY, session } from './session.ts';

const PLATE = plateGraph({ endTime: 0.1, frames: 1 });

function opened(path = releasedProject(3)) {
  const project = Project.open(path);
  onTestFinished(() => project.close());
  const enrol = (graph, request = { kind: 'sweep' }) =>
    enrolStudy(project, proposeStudy({ graph, contents: project.contents }, request));
  return { project, enrol };
}

test('a project of format 3 is reported on unchanged, and once migrated lends its run to a study', () => {
  const path = releasedProject(3);
  expect(Project.inspect(path, makeReport)).toMatch(/Run 1 completed at t = 0.1.*alt="temperature"/s);
  expect(formatOf(path)).toBe(3);
  const { project, enrol } = opened(path);
  expect([formatOf(path), project.studies.list(), project.runs.info(1).frameCount]).toEqual([
    FORMAT_VERSION,
    [],
    2,
  ]);
  const { study, pending } = enrol(varying(project.readGraph(), ['diffusivity', '0.1, 0.2']));
  expect([study.runs.map(({ id }) => id), pending]).toEqual([[1, 2], [2]]);
  const rescued = rescueProject(path, `${path}2`).project;
  expect(rescued.studies.list()).toEqual([study]);
  rescued.close();
  expect(project.studies.ownRuns(study.id)).toEqual([2]);
});

test('a point keeps its run through changes of names and layout, but not of what is computed', () => {
  const { project, enrol } = opened();
  const runsFor = (graph, values) =>
    enrol(varying(graph, ['diffusivity', values])).study.runs.map(({ id }) => id);
  expect(runsFor(PLATE, '1, 2, 1')).toEqual([2, 3, 2]);
  const nodes = PLATE.nodes.map((node) => ({ ...node, label: `My ${node.id}`, position: { x: 1, y: 1 } }));
  expect(runsFor({ ...PLATE, nodes }, '3, 2, 1')).toEqual([4, 3, 2]);
  expect(project.studies.list()).toHaveLength(1);
  expect(runsFor(plateGraph({ endTime: 0.2 }), '1')).toEqual([5]);
  expect(project.studies.list()).toHaveLength(2);
});

test('a study that could tell nothing is refused, and leaves nothing behind', () => {
  const { project, enrol } = opened();
  expect(() => enrol(PLATE)).toThrow('no sweep');
  expect(() => enrol(varying(PLATE))).toThrow('varies nothing');
  expect(() => enrol(varying(PLATE, ['diffusivity', '-1, -2']))).toThrow('out of range');
  const idle = { ...PLATE, parameters: [...PLATE.parameters, { name: 'resolution', value: 1 }] };
  expect(() => enrol(idle, { kind: 'convergence' })).toThrow('changes nothing');
  expect([project.runs.count(), project.studies.list()]).toEqual([1, []]);
});

test('on the command line a failed point spoils no other, and a repeat does only what is missing', async () => {
  const folder = scratchFolder();
  const attack = '</title><img src=x onerror="go()">';
  const nodes = PLATE.nodes.map((node) => ({ ...node, label: attack }));
  nodes.at(-1).parameters = { final: 'last', mean: `=${attack}` };
  const graph = { ...PLATE, nodes, title: attack, description: attack };
  const sweep = async (...args) => {
    const { code, stdout } = await startCommand(['sweep', ...args, '--json'], folder).ended;
    return { code, ...JSON.parse(stdout) };
  };
  const first = await sweep(saveGraph(folder, graph), '--vary', 'diffusivity=-1,0.3', '--out', 'p.patchwork');
  expect(first).toMatchObject({
    code: 1,
    status: 'failed',
    points: [{ status: 'failed' }, { status: 'completed' }],
  });
  expect(first.diagnostics[0].message).toMatch(/^At diffusivity −1: .*out of range/);
  expect(first.points[1].measures).toEqual(await measureGraph(withValues(graph, ['diffusivity'], [0.3])));

  writeFileSync(join(folder, 'in.csv'), 'Diffusivity;note\r\n0,3;old\r\n0,6;new\r\n');
  const second = await sweep('p.patchwork', '--table', 'in.csv', '--csv', 'out.csv', '--report', 'r.html');
  expect(second).toMatchObject({
    code: 0,
    ran: 1,
    points: [first.points[1], { values: { diffusivity: 0.6 } }],
  });
  const [heading, row] = readFileSync(join(folder, 'out.csv'), 'utf8').split('\n');
  expect(heading).toMatch(/^diffusivity,last,"'=</);
  expect(row.split(',').slice(0, 2).map(Number)).toEqual([0.3, first.points[1].measures.last]);

  const report = readFileSync(join(folder, 'r.html'), 'utf8');
  expect(report.match(/(?<=<h2>)[^<]*/g)).toEqual([
    'Parameter sweep',
    'Measures',
    'Pictures',
    'Plots',
    'Parameters',
    'Graph',
    'Methods',
  ]);
  expect(report).toMatch(/References<\/h3><ol><li>.*Meng, Banks/);
  expect(report).not.toMatch(/<img src=x|<script|(src|href)="(?!data:)/);
  const saved = readGraph(Buffer.from(/json;base64,([^"]*)/.exec(report)[1], 'base64').toString());
  expect([saved.title, Number(saved.parameters[0].value)]).toEqual([attack, 0.6]);
});

test('a table or a report replaces no project, whatever that is named', () => {
  const path = releasedProject(3);
  const [bare, planned, empty] = ['results', 'planned', 'empty.csv'].map((name) => join(path, '..', name));
  renameSync(path, bare);
  writeFileSync(empty, '');
  expect(() => writablePath(bare, '.html')).toThrow(/name of a project/);
  expect(() => writablePath(planned, '.csv', planned)).toThrow(/name of a project/);
  expect(writablePath(empty, '.csv', planned)).toBe(empty);
});

test('a study is stopped whole, resumed with what was deleted, shared with its runs, and deleted with them', async () => {
  const { ask, until, folder } = await session();
  const graph = varying(endlessGraph(), ['diffusivity', '1 to 3']);
  const states = async () =>
    (await ask('readDocument')).runs.map(({ id, status }) => `${id} ${status}`).join();
  const { id: study } = await ask('startStudy', {
    document: (await ask('readDocument')).id,
    graph,
    request: { kind: 'sweep' },
  });
  await until(isUnderWay);
  expect(await states()).toBe('1 running,2 queued,3 queued');
  await ask('stopStudy', { study });
  await vi.waitUntil(async () => (await states()) === '1 stopped,2 interrupted,3 interrupted', PATIENTLY);
  const sharedWith = async (runs) => {
    const { path } = await ask('shareCopy', { path: join(folder, `${runs.length}.patchwork`), runs });
    return Project.inspect(path, ({ studies }) => studies.list().length);
  };
  expect([await sharedWith([1]), await sharedWith([1, 2, 3])]).toEqual([0, 1]);
  await ask('deleteRun', { run: 2 });
  await ask('resumeStudy', { study });
  expect(await states()).toBe('1 running,3 queued,4 queued');
  expect([await ask('deleteStudy', { study }), await states()]).toEqual([[], '']);
});
