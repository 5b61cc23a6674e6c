// The ways in which a document comes to be open.
import { rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import { emptyGraph } from '../../engine/graph/document.ts';
import { withFile } from '../file-errors.ts';
import { GRAPH_EXTENSION, isAmongExamples, isWritable } from '../files.ts';
import { Project } from '../project/project.ts';
import { rescueProject } from '../project/rescue.ts';
import { Draft, graphFingerprint, type Origin } from './draft.ts';
import { OpenDocument } from './open-document.ts';
import { readSource, type Source } from './source.ts';

/** `make` builds the working project, and says where it came from. By default, all of it is safe there. */
function inNewDraft(
  make: (working: string) => { project: Project; name: string } & Partial<Origin>,
): OpenDocument {
  const draft = Draft.create();
  let made: Project | undefined;
  try {
    const { project, ...origin } = make(draft.projectPath);
    made = project;
    const saved = { savedGraph: graphFingerprint(project.readGraph()), savedRuns: project.runs.mark() };
    draft.writeOrigin({ kind: 'untitled', path: null, ...saved, ...origin });
    return new OpenDocument(project, draft);
  } catch (error) {
    made?.close();
    draft.remove();
    throw error;
  }
}

function copyOf({ kind, path, graph, contents }: Source, working: string): Project {
  if (kind === 'graph') return Project.create(working, graph, contents);
  const copy = Project.inspect(path, (project) => project.copyTo(working));
  // Jobs belong to the original. A copy would take their results from it, or cancel them when it is discarded.
  for (const { run } of copy.tickets.list()) copy.tickets.remove(run);
  return copy;
}

export function openBlank(): OpenDocument {
  return inNewDraft((working) => ({ project: Project.create(working, emptyGraph()), name: 'Untitled' }));
}

/** An example, and a project that may not be written to, open as copies. */
export function openFile(path: string): OpenDocument {
  const source = readSource(path);
  const isExample = isAmongExamples(path);
  if (source.kind === 'project')
    return isWritable(path) && !isExample
      ? new OpenDocument(Project.open(path))
      : openCopy(path, 'is read-only');
  const origin = isExample
    ? ({ kind: 'example', name: basename(path, GRAPH_EXTENSION) } as const)
    : ({ kind: 'graph', name: basename(path), path } as const);
  return inNewDraft((working) => ({ project: copyOf(source, working), ...origin }));
}

export function openCopy(path: string, reason = 'is in use'): OpenDocument {
  const name = basename(path);
  const note = `“${name}” ${reason}, so this is a copy. Save it under a new name to keep your changes.`;
  return inNewDraft((working) => ({
    project: copyOf(readSource(path), working),
    name: `Copy of ${name}`,
    note,
  }));
}

export function openRescued(path: string): OpenDocument {
  return inNewDraft((working) => {
    const { project, report } = rescueProject(path, working);
    const note = `This copy was recovered from “${basename(path)}”, which is unchanged. ${report}`;
    return { project, name: `Recovered ${basename(path)}`, note, savedGraph: '', savedRuns: '' };
  });
}

export function openUpload(name: string, bytes: Uint8Array): OpenDocument {
  return inNewDraft((working) => {
    const upload = `${working}.upload`;
    withFile(upload, () => writeFileSync(upload, bytes));
    try {
      return { project: copyOf(readSource(upload), working), name: `Copy of ${name}` };
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(
            error.message.replaceAll(upload, () => name),
            '',
          )
        : error;
    } finally {
      rmSync(upload);
    }
  });
}

export function openDraft(draft: Draft): OpenDocument {
  return new OpenDocument(Project.open(draft.projectPath), draft);
}
