import type { ParameterValue } from '../../engine/graph/document.ts';

/**
 * Each node type with its parameters, and the port types of its inputs and outputs. A build replaces this loose
 * declaration with the exact one, which scripts/node-types.ts writes from the nodes themselves.
 */
export type NodeTypes = Record<
  string,
  {
    parameters: Record<string, ParameterValue>;
    /** An input that takes many wires has its port type in a list. */
    inputs: Record<string, [string]>;
    outputs: Record<string, string>;
    /** The port type of the first output. */
    gives: string;
  }
>;
