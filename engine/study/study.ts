import type { Sweep } from '../graph/sweep.ts';

export const MOST_POINTS = 1000;

export type StudyRequest =
  /** The node may be left out if the graph has one sweep. */
  | { kind: 'sweep'; node?: string }
  /** By default, three round the graph's own. */
  | { kind: 'convergence'; resolutions?: number[] };

/** A study before it has runs. */
export interface StudyDesign extends Sweep {
  kind: StudyRequest['kind'];
  name: string;
  /** The id of its sweep node. */
  node?: string;
  /** For each parameter, the names of the alternatives that it picks from, if it works a switch. */
  alternatives: string[][];
  /** Of the scheme, in a convergence study. */
  order?: number;
}

export interface StudyRun {
  /** It may since have been deleted. */
  id: number;
  /** Equal for points that compute the same. */
  key: string;
  /** It was made by itself, before the study, so it outlives the study too. */
  isBorrowed?: true;
}

export interface Study extends StudyDesign {
  id: number;
  /** ISO 8601. */
  startedAt: string;
  /** One for each point. */
  runs: StudyRun[];
}
