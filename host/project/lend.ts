import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bundle } from '../data/contents.ts';
import { Project } from './project.ts';

/** Lends the project at `path`, made with this graph if it is new. Without a path, it lasts only as long as `use`. */
export async function withProject<Result>(
  path: string | undefined,
  { graph, contents }: Bundle,
  use: (project: Project) => Promise<Result>,
): Promise<Result> {
  const folder = path === undefined ? mkdtempSync(join(tmpdir(), 'patchwork-')) : '';
  let project: Project | undefined;
  try {
    const file = path ?? join(folder, 'scratch.patchwork');
    project = existsSync(file) ? Project.open(file) : Project.create(file, graph, contents);
    return await use(project);
  } finally {
    project?.close();
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
