import type { Imported } from '../import/imported.ts';
import type { Numeric } from './document.ts';

/** The node declarations as plain data, from which the editor draws its palette, ports and forms. */
export interface Catalogue {
  families: { name: PaletteFamily; label: string }[];
  portTypes: PortTypeDescription[];
  nodes: NodeDescription[];
}

export type NodeFamily = 'geometry' | 'grid' | 'physics' | 'coupler' | 'stepper' | 'output' | 'study';

/** Groups and their terminals come from the graph, not from declarations. */
export type PaletteFamily = NodeFamily | 'group';

export interface PortTypeDescription {
  name: string;
  label: string;
  help: string;
}

export interface PortDescription {
  name: string;
  label: string;
  /** A wire joins two ports of the same type. */
  type: string;
  help: string;
}

export interface InputDescription extends PortDescription {
  multiple: boolean;
  optional: boolean;
}

/**
 * A `spatial` vector has as many components as its node has dimensions. In 2D a third entry is ignored, and
 * in 3D a missing one takes its default.
 */
export interface VectorShape {
  default: Numeric[];
  components: string[];
  spatial?: boolean;
}

export type ParameterKind =
  /** An expression of graph parameters. */
  | { kind: 'number'; default: Numeric; min?: number; above?: number; max?: number; integer?: boolean }
  /** One such expression for each entry of `components`. */
  | ({ kind: 'vector'; min?: number; integer?: boolean } & VectorShape)
  /** A list of at least `fewest` such vectors. The viewer lets the user drag them. */
  | { kind: 'points'; default: Numeric[][]; components: string[]; fewest: number }
  /** An expression that may also use `variables`, such as x, y and t. */
  | { kind: 'formula'; default: Numeric; variables: string[] }
  | ({ kind: 'vectorFormula'; variables: string[] } & VectorShape)
  /** Lines of text that the node parses itself. Its diagnostics carry spans. */
  | { kind: 'text'; default: string; singleLine?: boolean }
  /** The name of one of the graph's files, or of a graph parameter that holds such a name. */
  | { kind: 'file'; default: string; accepts: Imported['kind'] }
  | { kind: 'choice'; default: string; options: { value: string; label: string }[] }
  | { kind: 'switch'; default: boolean }
  /** A name for a measure. Empty means that the measure is not wanted, where `optional`. */
  | { kind: 'name'; default: string; optional?: boolean }
  /** What a face of a mapping is: a boundary's name, `overlap` or `periodic`. */
  | { kind: 'face'; default: string }
  /** Names of boundaries of the grid. */
  | { kind: 'boundaries'; default: string[] }
  /** Rows of a graph parameter's name and the text of the values that it takes. */
  | { kind: 'lists'; default: Numeric[][] }
  /** A row of names of graph parameters, and then rows of their values. */
  | { kind: 'table'; default: Numeric[][] }
  /** The name of a field of the wired solution. Empty leaves the choice open, where `optional`. */
  | { kind: 'field'; default: string; optional?: boolean };

export type ParameterDescription = ParameterKind & {
  name: string;
  label: string;
  help: string;
  /** The ends of a number's slider, where its bounds do not give them. */
  range?: [low: number, high: number];
  /** Folded away in the inspector until asked for. */
  advanced?: boolean;
  /** Read by the page alone, and never by `compile`. Changing it makes no result stale. */
  viewOnly?: boolean;
  /** Whether a convergence study raises or lowers it, in a graph that has no `resolution` of its own. */
  refines?: 'up' | 'down';
  /** Applies only while another parameter of the node has one of these values. */
  when?: { parameter: string; isOneOf: (string | boolean)[] };
};

export interface NodeDescription {
  type: string;
  version: number;
  family: PaletteFamily;
  label: string;
  help: string;
  /** Lines of mathematics in plain Unicode. */
  equations?: string[];
  /** The paper behind the method, by author and title. */
  reference?: string;
  inputs: InputDescription[];
  outputs: PortDescription[];
  parameters: ParameterDescription[];
}
