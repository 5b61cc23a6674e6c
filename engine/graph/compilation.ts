import type { Diagnostic } from '../diagnostic.ts';
import type { Dimension } from '../geometry/mapping-spec.ts';
import type { Sketch } from '../geometry/sketch.ts';
import type { OversetGridSpec } from '../grid/grid-spec.ts';
import type { SizeEstimate } from '../plan/estimate.ts';
import type { RunPlan } from '../plan/plan.ts';
import type { NodeFamily } from './catalogue.ts';
import type { GraphDocument } from './document.ts';
import type { Sweep } from './sweep.ts';

/** What the editor can show about one node. */
export interface NodeReport {
  /** One line on its result, such as "128 × 24 cells". */
  summary?: string;
  /** For a mapping, a component grid or an overset grid: a grid that shows it. */
  preview?: OversetGridSpec;
  /** For a curve or a body. It stays on the host, which draws it on request. */
  sketch?: () => Sketch;
  /** How many components its spatial vectors have, where its wires settle that. */
  dimension?: Dimension;
  /** The names that its `boundaries` parameters can pick from. */
  boundaries?: string[];
  /** The names that its `field` parameters can pick from. */
  fields?: string[];
  /** Changes whenever its result may have, but not with names or layout. Given if it compiles. */
  fingerprint?: string;
  /** It is bypassed, has nothing to work on because its source is, or serves only what a switch passes over. */
  leftOut?: true;
  /** For a switch, the names of what it chooses from. */
  alternatives?: string[];
  sweep?: Sweep;
  /** For an instance of a group, the value of each parameter that is a constant. */
  parameters?: Record<string, number>;
}

/** A node that takes part in the run. */
export interface PlanStep {
  node: string;
  label: string;
  family: NodeFamily;
  /** For a grid, before holes are cut. */
  points?: number;
}

/** All that compiling a graph finds out. Keys are the user's names, so look them up with `Object.hasOwn`. */
export interface Compilation {
  /** Errors first. */
  diagnostics: Diagnostic[];
  /** Given only if there is no error. */
  plan?: RunPlan;
  estimate?: SizeEstimate;
  /** Bytes that a run may take. */
  memoryLimit: number;
  /** Each after its sources. */
  steps: PlanStep[];
  /** The graph with its nodes brought up to date, if any was of an older version. */
  upgraded?: GraphDocument;
  /** The value of each graph parameter that is a constant. */
  parameters: Record<string, number>;
  /** One for each overset grid node that compiles, even if the rest of the graph does not. */
  grids: OversetGridSpec[];
  /** By node id. That of a node inside a group is a path, as in `instance/inner`. */
  nodes: Record<string, NodeReport>;
}
