import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { fileHash, readStoredFile } from '../../nodes/embedded-files.ts';
import { clipboardContents } from '../data/clipboard.ts';
import { type Bundle, type Contents, unpack } from '../data/contents.ts';
import { canonicalPath, kindByName, saveTarget, withKnownExtension } from '../files.ts';
import { Project } from '../project/project.ts';
import { copyRun, copyStudy } from '../project/transfer.ts';
import type { Answer, DocumentStatus, ImportedFile } from '../protocol.ts';
import { Refusal } from '../refusal.ts';
import { type Draft, graphFingerprint, type Origin } from './draft.ts';
import { writeGraphFile } from './graph-file.ts';
import { readSource } from './source.ts';
import { Gesture } from './versions.ts';

/** A graph and its runs, always backed by a project: the user's own, or else a draft's. */
export class OpenDocument {
  readonly id = randomUUID();
  /** Files that the project lacks may have been copied, with their nodes, from another. */
  readonly contents: Contents = (hash) => this.#project.files.read(hash) ?? clipboardContents(hash);
  #project: Project;
  #graph: GraphDocument;
  #working?: { draft: Draft; origin: Origin };
  #gesture?: Gesture;

  constructor(project: Project, draft?: Draft) {
    this.#project = project;
    try {
      this.#graph = project.readGraph();
      // Damage is better found now, while the previous document is still open.
      project.runs.list();
      project.studies.list();
    } catch (error) {
      project.close();
      throw error;
    }
    this.#working = draft && { draft, origin: draft.readOrigin() };
  }

  get project(): Project {
    return this.#project;
  }

  get graph(): GraphDocument {
    return this.#graph;
  }

  get status(): DocumentStatus {
    const { id } = this;
    if (!this.#working) {
      const { path } = this.#project;
      return { id, kind: 'project', name: basename(path), path, unsaved: false, unsavedRuns: false };
    }
    const { savedGraph, savedRuns, ...origin } = this.#working.origin;
    const unsaved = graphFingerprint(this.#graph) !== savedGraph;
    return { id, ...origin, unsaved, unsavedRuns: !['', savedRuns].includes(this.#project.runs.mark()) };
  }

  get hasUnsavedWork(): boolean {
    const { unsaved, unsavedRuns } = this.status;
    return unsaved || unsavedRuns;
  }

  storeGraph(edited: GraphDocument): void {
    const { graph, contents } = unpack(edited, this.contents);
    const gesture = new Gesture(this.#graph, graph);
    this.#project.storeGraph(graph, contents, gesture.continues(this.#gesture));
    this.#graph = graph;
    this.#gesture = gesture;
  }

  importFile(name: string, bytes: Uint8Array): ImportedFile {
    const file = { name, hash: fileHash(bytes) };
    const { kind, notes } = readStoredFile(file, () => bytes);
    this.#project.files.add(file.hash, bytes);
    return { file, kind, notes };
  }

  save(overwrite = false): void {
    const { kind, path } = this.status;
    if (path === null) throw new Refusal('needs-path', 'This document has no file yet.', 'Use Save as.');
    if (kind !== 'graph') return;
    if (!overwrite && this.#wasChangedElsewhere(path))
      throw new Refusal(
        'exists',
        `"${path}" was changed by another program or window.`,
        'Replace it, or use Save as.',
      );
    this.#saveGraph(path, { graph: this.#graph, contents: this.contents });
  }

  /** `edited` goes straight to the new file, since the present one may be unable to take it. */
  saveAs(wanted: string, overwrite: boolean, edited = this.#graph): void {
    const bundle = unpack(edited, this.contents);
    if (this.#isOwnFile(wanted)) this.storeGraph(edited);
    else if (kindByName(wanted) === 'graph') this.#saveGraph(saveTarget(wanted, overwrite), bundle);
    else if (canonicalPath(withKnownExtension(wanted)) === this.#project.path) this.#recreate(bundle);
    else this.#moveTo(this.#project.copyTo(saveTarget(wanted, overwrite)), bundle);
  }

  shareCopy(wanted: string, overwrite: boolean, runs: number[]): Answer<'shareCopy'> {
    if (this.#isOwnFile(wanted) || canonicalPath(wanted) === this.status.path)
      throw new InputError('That is the file of this document.', 'Give the copy another name.');
    const isGraph = kindByName(wanted) === 'graph';
    if (isGraph && runs.length > 0)
      throw new InputError('A JSON graph holds no results.', 'End the name with .patchwork.');
    const path = saveTarget(wanted, overwrite);
    if (isGraph) writeGraphFile(path, { graph: this.#graph, contents: this.contents });
    else
      Project.build(path, (copy) => {
        copy.storeGraph(this.#graph, this.contents);
        for (const run of new Set(runs)) copyRun(this.#project, copy, run);
        for (const { id } of this.#project.studies.list()) copyStudy(this.#project, copy, id);
      }).close();
    return { path, bytes: statSync(path).size };
  }

  /** The draft stays behind if it holds unsaved work, unless that is to be discarded. */
  close(discard = false): void {
    const keep = !discard && this.hasUnsavedWork;
    if (!this.#working && !discard) this.#project.tidy();
    this.#project.close();
    if (!keep) this.#working?.draft.remove();
  }

  #isOwnFile(wanted: string): boolean {
    const path = canonicalPath(withKnownExtension(wanted));
    return path === this.#project.path && existsSync(path);
  }

  #wasChangedElsewhere(path: string): boolean {
    try {
      return (
        existsSync(path) && graphFingerprint(readSource(path).graph) !== this.#working?.origin.savedGraph
      );
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  }

  #saveGraph(path: string, bundle: Bundle): void {
    writeGraphFile(canonicalPath(path), bundle);
    if (!this.#working) return;
    const { draft, origin } = this.#working;
    const savedGraph = graphFingerprint(bundle.graph);
    this.#working.origin = {
      kind: 'graph',
      name: basename(path),
      path,
      savedGraph,
      savedRuns: origin.savedRuns,
    };
    draft.writeOrigin(this.#working.origin);
  }

  /** The project's file has gone, and its name is wanted again. Our own lock on that name must go first. */
  #recreate(bundle: Bundle): void {
    const { path } = this.#project;
    this.#project.release();
    this.#moveTo(this.#project.copyTo(path), bundle);
  }

  #moveTo(project: Project, { graph, contents }: Bundle): void {
    try {
      project.storeGraph(graph, contents);
    } catch (error) {
      project.close();
      throw error;
    }
    this.close(true);
    this.#project = project;
    this.#graph = graph;
    this.#working = undefined;
    this.#gesture = undefined;
  }
}
