import { basename, resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import type { GraphDocument, GraphFile, Numeric, ParameterValue } from '../../engine/graph/document.ts';
import { validateGraph } from '../../engine/graph/schema.ts';
import { embedFile } from '../../nodes/embedded-files.ts';
import { catalogue } from '../../nodes/index.ts';
import { readDataFile } from '../data/read-file.ts';
import type { NodeTypes } from './node-types.ts';

export type NodeType = keyof NodeTypes;

/** An output of a node, ready to be wired into an input of the same port type. */
export interface Output<PortType = string> {
  node: string;
  port: string;
  type: PortType;
}

/** A node of a graph. It stands for its first output too. */
export interface NodeHandle<Type extends NodeType = NodeType> extends Output<NodeTypes[Type]['gives']> {
  outputs: { [Port in keyof NodeTypes[Type]['outputs']]: Output<NodeTypes[Type]['outputs'][Port]> };
}

type Wires<Input> = Input extends [infer PortType] ? Output<PortType> | Output<PortType>[] : Output<Input>;

export type NodeInputs<Type extends NodeType> = {
  [Port in keyof NodeTypes[Type]['inputs']]?: Wires<NodeTypes[Type]['inputs'][Port]>;
};

/** Makes a graph node by node, from the geometry to the outputs. */
export class Graph {
  readonly #builder: GraphBuilder;
  readonly #files = new Map<string, GraphFile>();

  constructor(title = 'Untitled', description = '') {
    this.#builder = new GraphBuilder(catalogue, title, description);
  }

  /** Adds a value that any expression may use, and that `set` may replace. Returns its name. */
  parameter(name: string, value: Numeric, help?: string): string {
    this.#builder.parameter(name, value, help);
    return name;
  }

  /** Takes a copy of a data file into the graph. Returns the name to give a node's file parameter. */
  file(path: string, name = basename(path)): string {
    const file = embedFile(name, readDataFile(resolve(path)));
    if ((this.#files.get(name) ?? file).hash !== file.hash)
      throw new InputError(`The graph has another file ${quote(name)}.`, 'Give this one a name of its own.');
    this.#files.set(name, file);
    return name;
  }

  /** Parameters that are left out take their defaults. */
  add<Type extends NodeType>(
    type: Type,
    parameters: NodeTypes[Type]['parameters'] = {},
    inputs: NodeInputs<Type> = {},
    naming: { id?: string; label?: string } = {},
  ): NodeHandle<Type> {
    const wires = Object.entries(inputs as Record<string, Output | Output[] | undefined>).map(
      ([input, sources = []]) => [input, [sources].flat().map(({ node, port }) => ({ node, port }))],
    );
    const given = Object.entries<ParameterValue>(parameters).filter(([, value]) => value !== undefined);
    const node = this.#builder.add(type, Object.fromEntries(given), {
      ...naming,
      inputs: Object.fromEntries(wires),
    });
    const ports = catalogue.nodes.find((described) => described.type === type)?.outputs ?? [];
    const outputs = ports.map(({ name, type: portType }) => ({ node, port: name, type: portType }));
    const byName = Object.fromEntries(outputs.map((output) => [output.port, output]));
    return { node, ...outputs.at(0), outputs: byName } as NodeHandle<Type>;
  }

  /** A copy of the graph so far, laid out for the editor. */
  build(): GraphDocument {
    const files = [...this.#files.values()];
    return validateGraph({ ...this.#builder.build(), ...(files.length > 0 && { files }) });
  }
}
