import type { GraphDocument } from '../../engine/graph/document.ts';
import type { Study, StudyRequest } from '../../engine/study/study.ts';

/** A study's points are runs of the document, and report as any other. `cluster` is where they go. */
export interface StudyRequests {
  /** Stores `graph`, and queues those points that no run has computed. `not-runnable` has its diagnostics. */
  startStudy(body: {
    document: string;
    graph: GraphDocument;
    request: StudyRequest;
    cluster?: string;
  }): Study;
  /** Queues what is missing or has failed, from the graph that the study kept. `finer` adds a resolution. */
  resumeStudy(body: { study: number; finer?: boolean; cluster?: string }): Study;
  stopStudy(body: { study: number }): Study;
  /** With the runs that served it alone. Answers with the studies that are left. */
  deleteStudy(body: { study: number }): Study[];
  readStudyTable(body: { study: number }): { csv: string };
  /** On a run, by default the last that completed, and on the latest study of each kind and sweep node. */
  makeReport(body: { run?: number; study?: number }): { html: string };
}
