import { z } from 'zod';
import { GRAPH_LIMITS } from '../../engine/graph/limits.ts';
import { abandonJobs } from '../cluster/cluster-runs.ts';
import { copyToClipboard } from '../data/clipboard.ts';
import { Draft } from '../document/draft.ts';
import { examplePath, listExamples } from '../document/examples.ts';
import { listFolder } from '../document/folders.ts';
import { openBlank, openDraft, openUpload } from '../document/opening.ts';
import { forgetRecent, listRecent } from '../document/recent.ts';
import { discardDraft, listDrafts } from '../document/recovery.ts';
import { listVersions, readVersion } from '../document/versions.ts';
import type { DocumentRequests } from '../protocol.ts';
import type { Workbench } from '../workbench.ts';
import { graph, index, path, type Routes, route, text } from './route.ts';

const flag = z.boolean().optional();
const upload = { name: text.min(1).max(255), bytes: z.instanceof(Uint8Array) };

function nothing(_result: unknown): Record<string, never> {
  return {};
}

export function documentRoutes(bench: Workbench): Routes<keyof DocumentRequests> {
  return {
    listExamples: route({}, listExamples),
    listRecent: route({}, listRecent),
    forgetRecent: route({ path }, (body) => nothing(forgetRecent(body.path))),
    listDrafts: route({}, listDrafts),
    discardDraft: route({ id: text }, async (body) => {
      await abandonJobs(Draft.find(body.id).projectPath);
      return nothing(discardDraft(body.id));
    }),
    listFolder: route({ path: path.optional() }, (body) =>
      listFolder(bench.resolve(body.path ?? bench.folder), bench.startFolder),
    ),

    readDocument: route({}, () => bench.state),
    newDocument: route({ discard: flag }, (body) => bench.replace(openBlank(), body.discard)),
    openFile: route({ path, discard: flag, as: z.enum(['copy', 'rescue']).optional() }, (body) =>
      bench.openFile(body.path, body.discard, body.as),
    ),
    openUpload: route({ ...upload, discard: flag }, (body) =>
      bench.replace(openUpload(body.name, body.bytes), body.discard),
    ),
    openExample: route({ name: text, discard: flag }, (body) =>
      bench.openFile(examplePath(body.name), body.discard),
    ),
    openDraft: route({ id: text, discard: flag }, (body) =>
      bench.replace(openDraft(Draft.find(body.id)), body.discard),
    ),

    storeGraph: route({ document: text, graph, window: text.default('') }, (body) => {
      const status = bench.storeGraph(body.document, body.graph);
      bench.announce({ type: 'edit', window: body.window });
      return status;
    }),
    save: route({ overwrite: flag }, (body) => bench.save(body.overwrite)),
    saveAs: route({ path, overwrite: flag, graph: graph.optional() }, (body) =>
      bench.saveAs(body.path, body.overwrite, body.graph),
    ),
    shareCopy: route({ path, overwrite: flag, runs: z.array(index) }, (body) =>
      bench.document.shareCopy(bench.resolve(body.path), body.overwrite ?? false, body.runs),
    ),

    listVersions: route({ before: index.optional() }, (body) =>
      listVersions(bench.project.history, body.before),
    ),
    readVersion: route({ version: index }, (body) => readVersion(bench.project.history, body.version)),

    importFile: route(upload, (body) => bench.document.importFile(body.name, body.bytes)),
    copyFiles: route({ hashes: z.array(z.hash('sha256')).max(GRAPH_LIMITS.files) }, (body) =>
      nothing(copyToClipboard(body.hashes, bench.document.contents)),
    ),
  };
}
