import type { GraphDocument, GraphFile } from '../../engine/graph/document.ts';
import type { Imported } from '../../engine/import/imported.ts';
import { IMPORT_LIMITS } from '../../engine/import/limits.ts';
import type { Study } from '../../engine/study/study.ts';
import type { RunInfo } from './runs.ts';

/** The most that a request may carry. Bytes travel as MessagePack, and all else as JSON. */
export const REQUEST_LIMITS = { jsonBytes: 16 * 2 ** 20, fileBytes: IMPORT_LIMITS.bytes } as const;

/** In the gallery's order. */
export const EXAMPLE_TOPICS = [
  'Flow',
  'Moving bodies',
  'Shocks and detonations',
  'Solids',
  'Waves',
  'Heat',
  'Other equations',
] as const;

export type ExampleTopic = (typeof EXAMPLE_TOPICS)[number];

/** What an example took as shipped, on one core of the machine that made its picture. */
export interface RunningTime {
  cpuSeconds: number;
  /** From the pace of its first part. It ends sooner if it becomes steady. */
  isEstimate?: true;
  /** If it is the time of a whole sweep. */
  runs?: number;
}

export interface ExampleInfo {
  name: string;
  title: string;
  description: string;
  /** The heading under which the gallery lists it. */
  topic: ExampleTopic;
  /** An address for an image. */
  picture: string | null;
  runningTime: RunningTime | null;
}

/**
 * A project is saved in place at every edit. Anything else (new, example, JSON graph) lives in a working
 * file, which stays behind as a draft for as long as it holds something that no file of the user's does.
 */
export interface DocumentStatus {
  /** Changes with each new or opened document, but not with Save As. */
  id: string;
  kind: 'untitled' | 'example' | 'graph' | 'project';
  /** For the title bar: the file's name, the example's name or `Untitled`. */
  name: string;
  /** Null for `untitled` and `example`, for which Save must act as Save As. */
  path: string | null;
  /** The graph has edits that are not in the file. Never so for a project. */
  unsaved: boolean;
  /** There are runs, and no project file holds them. */
  unsavedRuns: boolean;
  /** Why this is a copy, and not the file that was asked for. */
  note?: string;
}

export interface DocumentState extends DocumentStatus {
  graph: GraphDocument;
  /** Oldest first. */
  runs: RunInfo[];
  /** The one that was last started comes last. */
  studies: Study[];
}

/** Unsaved work that an earlier document left behind. Offer these at start-up. */
export interface DraftInfo {
  id: string;
  name: string;
  title: string;
  /** ISO 8601. */
  modifiedAt: string;
  runCount: number;
}

export interface RecentInfo {
  path: string;
  name: string;
  title: string;
  kind: 'project' | 'graph';
  /** ISO 8601. */
  openedAt: string;
}

/** A state of the graph in the document's history. */
export interface VersionInfo {
  id: number;
  /** ISO 8601. */
  storedAt: string;
  /** How it differs from the version before it. Empty for the oldest. */
  changes: string[];
}

export interface FolderEntry {
  name: string;
  path: string;
  kind: 'folder' | 'project' | 'graph';
}

export interface FolderListing {
  path: string;
  parent: string | null;
  /** The platform's path separator. */
  separator: string;
  /** Folders first, then by name. Hidden and other files are left out. */
  entries: FolderEntry[];
  /** Home, the folder that Patchwork was started in, and the like. */
  places: { label: string; path: string }[];
}

export interface ImportedFile {
  /** For the graph's `files`. Its name may be changed: the hash finds the bytes. */
  file: GraphFile;
  kind: Imported['kind'];
  /** What the reader assumed or repaired. */
  notes: string[];
}

/**
 * Replacing the document stops its run, which keeps its results: ask first if one is going. Unsaved work
 * stays as a draft, unless `discard` is set. If the request fails, the document stays as it was.
 */
interface Replacing {
  discard?: boolean;
}

/** NAME.json gets the graph alone. Anything else is a project, and `.patchwork` is added if missing. */
interface Target {
  path: string;
  /** Without it, a file that exists is refused with `exists`. */
  overwrite?: boolean;
}

interface Upload {
  name: string;
  bytes: Uint8Array;
}

type Nothing = Record<string, never>;

export interface DocumentRequests {
  listExamples(body: Nothing): ExampleInfo[];
  /** Newest first. Files that have gone are left out. */
  listRecent(body: Nothing): RecentInfo[];
  forgetRecent(body: { path: string }): Nothing;
  /** Newest first, without the current document. */
  listDrafts(body: Nothing): DraftInfo[];
  discardDraft(body: { id: string }): Nothing;
  /** By default the document's folder, or else the folder that Patchwork was started in. */
  listFolder(body: { path?: string }): FolderListing;

  readDocument(body: Nothing): DocumentState;
  newDocument(body: Replacing): DocumentState;
  /** A project or a JSON graph. A project that is `busy` opens as a `copy`, and a `damaged` one as a `rescue`. */
  openFile(body: Replacing & { path: string; as?: 'copy' | 'rescue' }): DocumentState;
  /** A copy of a project or a graph whose path the page cannot know. */
  openUpload(body: Replacing & Upload): DocumentState;
  openExample(body: Replacing & { name: string }): DocumentState;
  openDraft(body: Replacing & { id: string }): DocumentState;

  /** Send it after each edit, one at a time. The answer means that it is on disk. It need not compile. */
  storeGraph(body: { document: string; graph: GraphDocument; window?: string }): DocumentStatus;
  /** Refused with `needs-path` without a path, and with `exists` if something else has changed the file. */
  save(body: { overwrite?: boolean }): DocumentStatus;
  /**
   * A project gets the history and all runs, also one that is going. A project that is saved as JSON stays the
   * open document. `graph` brings edits along that could not be stored, as on a full disk.
   */
  saveAs(body: Target & { graph?: GraphDocument }): DocumentStatus;
  /** Writes the graph, its data files and the given runs, without the history. The document stays as it is. */
  shareCopy(body: Target & { runs: number[] }): { path: string; bytes: number };

  /** Newest first, a page at a time. `before` is the id of the last version of the page before. */
  listVersions(body: { before?: number }): { versions: VersionInfo[]; more: boolean };
  /** `changes` are what restoring it would do to the present graph. */
  readVersion(body: { version: number }): { graph: GraphDocument; changes: string[] };

  /** Checks that the bytes can be read, and keeps them in the document. It does not change the graph. */
  importFile(body: Upload): ImportedFile;
  /** Sets data files aside, where any document that later lists their hashes finds them. */
  copyFiles(body: { hashes: string[] }): Nothing;
}
