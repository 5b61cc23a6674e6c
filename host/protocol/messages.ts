import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Catalogue } from '../../engine/graph/catalogue.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { ClusterRequests } from './clusters.ts';
import type { DocumentRequests, DocumentState, DocumentStatus } from './documents.ts';
import type { PreviewRequests } from './preview.ts';
import type { RunInfo, RunRequests } from './runs.ts';
import type { StudyRequests } from './studies.ts';

/** The compilation without its bulky parts. */
export type CompileResult = Omit<Compilation, 'plan'> & { runnable: boolean };

/** Each request, as a function from its body to its answer. */
export interface Requests
  extends ClusterRequests,
    DocumentRequests,
    PreviewRequests,
    RunRequests,
    StudyRequests {
  catalogue(body: Record<string, never>): Catalogue;
  compile(body: { graph: GraphDocument }): CompileResult;
}

export type RequestName = keyof Requests;
export type RequestBody<Name extends RequestName> = Parameters<Requests[Name]>[0];
export type Answer<Name extends RequestName> = ReturnType<Requests[Name]>;

export type HostEvent =
  /** First on every connection, and whenever the document is replaced or its studies change. Adopt the graph only if the id is new. */
  | { type: 'document'; document: DocumentState }
  /** The name or the unsaved state has changed. */
  | { type: 'status'; status: DocumentStatus }
  /** The graph was stored by the window of this id. */
  | { type: 'edit'; window: string }
  /** A run of the current document is new or has changed. At most about ten a second. */
  | { type: 'run'; run: RunInfo }
  | { type: 'run-deleted'; run: number }
  | { type: 'export-progress'; percent: number }
  /** Something to tell the user, such as a queued run that could not start. */
  | { type: 'notice'; diagnostic: Diagnostic };

/** `stale` means that the request was for a document that is no longer open. */
export type FailureCode =
  | 'invalid'
  | 'forbidden'
  | 'not-found'
  | 'exists'
  | 'needs-path'
  | 'busy'
  | 'damaged'
  | 'not-runnable'
  | 'stale'
  | 'too-large'
  | 'internal';

/** The body of every answer with a status of 400 or more. `message` is fit to show. */
export interface Failure {
  code: FailureCode;
  message: string;
  diagnostics: Diagnostic[];
}
