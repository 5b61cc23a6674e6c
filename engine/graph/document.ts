import type { ReferenceData } from '../chart/reference-data.ts';

export const GRAPH_FORMAT = 'patchwork-graph';
export const GRAPH_FORMAT_VERSION = 1;

/** A number, or an expression as the user typed it. */
export type Numeric = number | string;
export type ParameterValue = Numeric | boolean | Numeric[] | Numeric[][];

/** A named value that any expression in the graph may use. */
export interface GraphParameter {
  name: string;
  value: Numeric;
  /** The value of a `file` parameter is the name of one of the graph's files, not an expression. */
  kind?: 'file';
  /** The ends of its slider. The value may lie beyond them. */
  range?: [low: number, high: number];
  help?: string;
}

/** An imported data file. The host keeps its bytes, by their hash. */
export interface GraphFile {
  /** Unique in the graph. */
  name: string;
  /** SHA-256, in hexadecimal. */
  hash: string;
  /** The bytes in base 64. Only a JSON graph on disk carries them. */
  data?: string;
}

export interface Position {
  x: number;
  y: number;
}

export interface GraphNode {
  /** Unique on its sheet, and never changed by renaming. */
  id: string;
  type: string;
  version: number;
  label?: string;
  /** It hands on an input of its output's type, and does nothing else. */
  bypassed?: true;
  position: Position;
  /** Parameters that are left out take the declaration's default. */
  parameters: Record<string, ParameterValue>;
  /** Measured or published values, drawn on an output node's plot. */
  references?: ReferenceData[];
}

export interface PortReference {
  node: string;
  port: string;
}

export interface Wire {
  from: PortReference;
  to: PortReference;
}

/** Text on the canvas, for people alone. */
export interface GraphNote {
  id: string;
  text: string;
  position: Position;
  size: { width: number; height: number };
}

/** What one canvas shows: the top of a graph, or the inside of a group. */
export interface Sheet {
  parameters: GraphParameter[];
  nodes: GraphNode[];
  wires: Wire[];
  notes?: GraphNote[];
}

/**
 * A sheet that nodes of the type `group.ID` stand for. Its terminals are their ports, and its parameters are
 * theirs, with the values here as defaults.
 */
export interface GraphGroup extends Sheet {
  id: string;
  title: string;
  description: string;
}

export interface GraphDocument extends Sheet {
  format: typeof GRAPH_FORMAT;
  version: typeof GRAPH_FORMAT_VERSION;
  title: string;
  description: string;
  groups?: GraphGroup[];
  files?: GraphFile[];
}

export function emptyGraph(title = 'Untitled'): GraphDocument {
  return {
    format: GRAPH_FORMAT,
    version: GRAPH_FORMAT_VERSION,
    title,
    description: '',
    parameters: [],
    nodes: [],
    wires: [],
  };
}
