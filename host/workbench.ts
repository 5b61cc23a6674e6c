import { dirname, resolve } from 'node:path';
import type { GraphDocument } from '../engine/graph/document.ts';
import { CLUSTER_MEMORY_BYTES, compileAnywhere, compileOnHost, setOpenContents } from './compile.ts';
import type { OpenDocument } from './document/open-document.ts';
import { openCopy, openFile, openRescued } from './document/opening.ts';
import { rememberRecent } from './document/recent.ts';
import { canonicalPath } from './files.ts';
import type { Project } from './project/project.ts';
import type { DocumentState, DocumentStatus, HostEvent, RunDetails, RunInfo } from './protocol.ts';
import { Refusal, toFailure } from './refusal.ts';
import { jobToResume, requireJob } from './run/job.ts';
import { RunQueue } from './run/queue.ts';

/** What one host works on: the open document, its runs, and those who want to hear of changes. */
export class Workbench {
  /** Where relative paths and file dialogs start. */
  readonly startFolder: string;
  readonly #listeners = new Set<(event: HostEvent) => void>();
  #open: { document: OpenDocument; runs: RunQueue };

  constructor(document: OpenDocument, startFolder: string) {
    this.startFolder = startFolder;
    this.#open = this.#adopt(document);
    this.#remember();
  }

  get document(): OpenDocument {
    return this.#open.document;
  }

  get runs(): RunQueue {
    return this.#open.runs;
  }

  get project(): Project {
    return this.document.project;
  }

  get status(): DocumentStatus {
    return this.document.status;
  }

  get state(): DocumentState {
    return {
      ...this.status,
      graph: this.document.graph,
      runs: this.runs.list(),
      studies: this.project.studies.list(),
    };
  }

  /** The folder that a file dialog should show. */
  get folder(): string {
    const { path } = this.status;
    return path === null ? this.startFolder : dirname(path);
  }

  resolve(path: string): string {
    return resolve(this.startFolder, path);
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: (event: HostEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  announce(event: HostEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  async openFile(file: string, discard?: boolean, as?: 'copy' | 'rescue'): Promise<DocumentState> {
    const path = this.resolve(file);
    if (as) return this.replace(as === 'copy' ? openCopy(path) : openRescued(path), discard);
    return canonicalPath(path) === this.project.path ? this.state : this.replace(openFile(path), discard);
  }

  async replace(document: OpenDocument, discard?: boolean): Promise<DocumentState> {
    if (discard && this.status.kind !== 'project') await this.#abandonJobs();
    await this.runs.close();
    const previous = this.document;
    this.#remember();
    this.#open = this.#adopt(document);
    previous.close(discard);
    this.#remember();
    const { state } = this;
    this.announce({ type: 'document', document: state });
    return state;
  }

  storeGraph(documentId: string, graph: GraphDocument): DocumentStatus {
    if (documentId !== this.document.id)
      throw new Refusal('stale', 'That document is no longer open.', 'Open it again to change it.');
    this.document.storeGraph(graph);
    return this.#announceStatus();
  }

  save(overwrite?: boolean): DocumentStatus {
    this.document.save(overwrite);
    return this.#announceStatus();
  }

  saveAs(file: string, overwrite = false, graph?: GraphDocument): DocumentStatus {
    this.document.saveAs(this.resolve(file), overwrite, graph);
    this.#remember();
    return this.#announceStatus();
  }

  startRun(documentId: string, edited: GraphDocument, threads?: number): RunInfo {
    this.storeGraph(documentId, edited);
    const { graph, contents } = this.document;
    const job = requireJob(compileOnHost(graph, contents));
    const run = this.runs.add(this.project.recorder.add({ graph, contents }), { ...job, threads });
    this.#announceStatus();
    return run;
  }

  /** A run that the cluster does not take is not kept. */
  async submitRun(documentId: string, edited: GraphDocument, cluster: string): Promise<RunInfo> {
    this.storeGraph(documentId, edited);
    const { document, runs } = this.#open;
    const { graph, contents } = document;
    requireJob(compileAnywhere({ graph, contents }));
    const run = document.project.recorder.add({ graph, contents });
    try {
      await runs.start([run], { cluster });
      return runs.info(run);
    } catch (error) {
      await runs.remove(run);
      throw error;
    } finally {
      this.#announceStatus();
    }
  }

  async resubmitRun(run: number, cluster: string): Promise<RunInfo> {
    const { runs } = this;
    if (!runs.holds(run)) jobToResume(this.project, run, CLUSTER_MEMORY_BYTES);
    await runs.start([run], { cluster });
    this.#announceStatus();
    return runs.info(run);
  }

  resumeRun(run: number): RunInfo {
    if (this.runs.holds(run)) return this.runs.steer(run, 'resume');
    const resumed = this.runs.add(run, jobToResume(this.project, run));
    this.#announceStatus();
    return resumed;
  }

  async deleteRun(run: number): Promise<RunInfo[]> {
    await this.runs.remove(run);
    this.#announceStatus();
    return this.runs.list();
  }

  readRun(run: number): RunDetails {
    const { project } = this;
    const graph = project.readRunGraph(run);
    return {
      ...this.runs.info(run),
      graph,
      overrides: project.runs.overrides(run),
      grids: project.runs.gridKeys(run),
    };
  }

  /** Says whether unsaved work stays behind as a draft. */
  async close(): Promise<{ leftDraft: boolean }> {
    await this.runs.close();
    const leftDraft = this.document.hasUnsavedWork;
    this.#remember();
    this.document.close();
    return { leftDraft };
  }

  #adopt(document: OpenDocument): { document: OpenDocument; runs: RunQueue } {
    setOpenContents(document.contents);
    const runs = new RunQueue(
      () => document.project,
      (event) => this.announce(event),
    );
    return { document, runs };
  }

  /** Jobs whose runs are thrown away would compute for nobody. */
  async #abandonJobs(): Promise<void> {
    const { clusters } = this.runs;
    await clusters.abandon(clusters.runs).catch((error) => {
      const message = `The jobs of the discarded runs were not cancelled. ${toFailure(error).message}`;
      this.announce({ type: 'notice', diagnostic: { severity: 'warning', message } });
    });
  }

  #remember(): void {
    const { kind, path } = this.status;
    if (path !== null && (kind === 'project' || kind === 'graph'))
      rememberRecent({ path, kind, title: this.document.graph.title });
  }

  #announceStatus(): DocumentStatus {
    const { status } = this;
    this.announce({ type: 'status', status });
    return status;
  }
}
