import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { EXPORT_FORMATS, type ExportFormat } from '../../engine/export/formats.ts';
import { emptyGraph } from '../../engine/graph/document.ts';
import type { GridView } from '../../engine/grid/grid-view.ts';
import { NO_CONTENTS } from '../../host/data/contents.ts';
import { Project } from '../../host/project/project.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { withScratchFolder } from '../scratch-folder.ts';

const SIDE = 256;
const FIELDS = ['u', 'v', 'p', 'temperature'];
/** Enough for the garbage collector to have reached its stride. */
const FEW_FRAMES = 40;
const MANY_FRAMES = 5 * FEW_FRAMES;

/** Runs in a process of its own, so that the peak memory is the export's. */
const EXPORT = `
  const [module, project, format, folder] = process.argv.slice(1);
  const { exportRun } = await import(module);
  const start = process.cpuUsage();
  await exportRun(project, { format, folder });
  const { user, system } = process.cpuUsage(start);
  console.log(JSON.stringify({ seconds: (user + system) / 1e6, kilobytes: process.resourceUsage().maxRSS }));`;

function saveRun(path: string, frames: number): string {
  const mask = new Uint8Array(SIDE * SIDE).fill(1);
  const vertices = new Float32Array(3 * mask.length).map(
    (_, n) => [Math.floor(n / 3) % SIDE, Math.floor(n / 3 / SIDE), 0][n % 3] / SIDE,
  );
  const grid: GridView = {
    dimension: 2,
    patches: [{ node: 'a', name: 'square', counts: [SIDE, SIDE, 1], vertices, mask, faces: [] }],
  };
  const graph = emptyGraph();
  const project = Project.create(path, graph);
  const run = project.recorder.add({ graph, contents: NO_CONTENTS });
  project.recorder.append(run, [{ type: 'grid', key: 'grid', grid }]);
  for (let index = 0; index < frames; index++) {
    const fields = FIELDS.map((name, field) => ({
      name,
      values: new Float32Array(mask.length).map((_, n) => Math.sin(n / 50 + index + field)),
    }));
    project.recorder.append(run, [
      { type: 'frame', frame: { index, step: index, time: index, domains: [{ grid: 'grid', fields }] } },
    ]);
  }
  project.close();
  return path;
}

function measure(format: ExportFormat, projects: string[], folder: string): Figure[] {
  const module = new URL('../../host/export/export-run.ts', import.meta.url).href;
  const [few, many] = projects.map((project): { seconds: number; kilobytes: number } => {
    const output = execFileSync(
      process.execPath,
      ['--input-type=module', '-e', EXPORT, module, project, format, folder],
      { encoding: 'utf8' },
    );
    rmSync(folder, { recursive: true });
    return JSON.parse(output);
  });
  return [
    { name: `${format}: a frame`, value: (1000 * many.seconds) / MANY_FRAMES, unit: 'CPU ms' },
    {
      name: `${format}: peak memory, ${MANY_FRAMES} frames over ${FEW_FRAMES}`,
      value: many.kilobytes / few.kilobytes,
      goal: { atMost: 1.5 },
    },
  ];
}

export const benchmark: Benchmark = {
  title: `Exporting ${FIELDS.length} fields on ${SIDE} × ${SIDE} points`,
  run: () =>
    withScratchFolder((folder) => {
      const projects = [FEW_FRAMES, MANY_FRAMES].map((frames) =>
        saveRun(join(folder, `${frames}.patchwork`), frames),
      );
      return EXPORT_FORMATS.flatMap((format) => measure(format, projects, join(folder, 'out')));
    }),
};
