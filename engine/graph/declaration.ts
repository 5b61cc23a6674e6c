import type { Place } from '../diagnostic.ts';
import type { Expression } from '../expression/expression.ts';
import type { Dimension } from '../geometry/mapping-spec.ts';
import type { Sketch } from '../geometry/sketch.ts';
import type { OversetGridSpec } from '../grid/grid-spec.ts';
import type { Imported } from '../import/imported.ts';
import type { OutputSpec } from '../output/spec.ts';
import type { RunPlan } from '../plan/plan.ts';
import type { NodeDescription, NodeFamily, ParameterDescription, PortTypeDescription } from './catalogue.ts';
import type { Numeric, ParameterValue } from './document.ts';
import type { GraphParameters } from './graph-parameters.ts';
import type { Sweep } from './sweep.ts';

export interface PortType<Value> extends PortTypeDescription {
  /** Never set. It tells the type checker what travels along such a wire. */
  readonly carries?: Value;
}

export interface OutputDeclaration {
  type: PortType<unknown>;
  label: string;
  help: string;
}

export interface InputDeclaration extends OutputDeclaration {
  /** Takes any number of wires, and gives a list. */
  multiple?: true;
  optional?: true;
}

type WithoutName<Description> = Description extends unknown ? Omit<Description, 'name'> : never;
export type ParameterDeclaration = WithoutName<ParameterDescription>;

type Inputs = Record<string, InputDeclaration>;
type Outputs = Record<string, OutputDeclaration>;
type Parameters = Record<string, ParameterDeclaration>;

interface ValueOfKind {
  number: number;
  vector: number[];
  points: number[][];
  text: string;
  file: Imported;
  formula: Expression;
  vectorFormula: Expression[];
  choice: string;
  switch: boolean;
  name: string;
  face: string;
  boundaries: string[];
  field: string;
  lists: Numeric[][];
  table: Numeric[][];
}

export type EvaluatedParameter = ValueOfKind[keyof ValueOfKind];

type Carried<Port> = Port extends { type: PortType<infer Value> } ? Value : never;

type InputValues<Ports extends Inputs> = {
  [Name in keyof Ports]: Ports[Name] extends { multiple: true }
    ? Carried<Ports[Name]>[]
    : Carried<Ports[Name]> | (Ports[Name] extends { optional: true } ? undefined : never);
};

export type ParameterValues<Declared extends Parameters> = {
  [Name in keyof Declared]: Declared[Name] extends { options: { value: infer Choice }[] }
    ? Choice
    : Declared[Name] extends { accepts: infer Kind }
      ? Extract<Imported, { kind: Kind }>
      : ValueOfKind[Declared[Name]['kind']];
};

/** Least values that a node asks of all nodes upstream. Where several ask, the greatest holds. */
export interface Needs {
  layers?: number;
  interpolationWidth?: number;
  /** Asked by a scheme whose dissipation needs more layers than its differences do. */
  order?: number;
  /** Asked by a scheme for which the cells are spectral elements. */
  elementDegree?: number;
  /** Asked by a scheme whose donors must all be solved for. */
  explicitInterpolation?: 1;
  /** Asked by a coupler that will deform the grid, so that matrices change at every step. */
  deformingGrid?: 1;
}

/** What the formulas and names in a node's parameters are checked against. It flows downstream. */
export interface Setting {
  dimension?: Dimension;
  boundaries?: string[];
  fields?: string[];
}

export interface NodeContext {
  node: string;
  label: string;
  needs: Needs;
  /** Bytes that a run may take on this machine. */
  memoryLimit: number;
  /** The graph's parameters, for a node that parses text itself. */
  scope: GraphParameters;
  warn(cause: string, remedy: string, place?: Place): void;
}

export interface NodeResult<Values = Record<string, unknown>> {
  outputs: Values;
  summary?: string;
  preview?: OversetGridSpec;
  sketch?: () => Sketch;
  setting?: Setting;
  /** An overset grid that this node defines. */
  grid?: OversetGridSpec;
  /** What a stepper adds to the plan. */
  run?: Omit<RunPlan, 'outputs'>;
  /** What an output node adds to the plan. */
  records?: OutputSpec[];
  sweep?: Sweep;
}

/** How a node that was saved with one version becomes one of the next. */
export interface Migration {
  /** Gets only the values that were saved, which may be expressions. If a default changed, set the old one. */
  parameters?(saved: Record<string, ParameterValue>): Record<string, ParameterValue>;
  /** New names of ports, by their old names. */
  inputs?: Record<string, string>;
  outputs?: Record<string, string>;
}

export interface NodeDeclaration<
  In extends Inputs = Inputs,
  Out extends Outputs = Outputs,
  Declared extends Parameters = Parameters,
> {
  type: `${NodeFamily}.${string}`;
  version: number;
  label: string;
  help: string;
  equations?: string[];
  reference?: string;
  /** By the version that each leads to: one for every version from 2 up. */
  migrations?: Record<number, Migration>;
  /** Sources compile in this order, so put a grid before the conditions that are checked against it. */
  inputs: In;
  outputs: Out;
  parameters: Declared;
  needs?(parameters: ParameterValues<Declared>): Needs;
  /**
   * Called once the inputs and parameters are sound. It refuses by throwing an `InputError`, whose place is
   * this node unless it names another. Its result is kept for later compilations, so it must depend on its
   * arguments alone and change none of them.
   */
  compile(
    inputs: InputValues<In>,
    parameters: ParameterValues<Declared>,
    context: NodeContext,
  ): NodeResult<{ [Name in keyof Out]: Carried<Out[Name]> }>;
}

/** Checks a node's `compile` against its ports and parameters. */
export function defineNode<
  const In extends Inputs,
  const Out extends Outputs,
  const Declared extends Parameters,
>(declaration: NodeDeclaration<In, Out, Declared>): NodeDeclaration {
  // The compiler passes only values of the declared types.
  return declaration as unknown as NodeDeclaration;
}

/** The options of a choice, from labels by value. */
export function options<Value extends string>(
  labels: Record<Value, string>,
): { value: Value; label: string }[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

export function familyOf(type: string): NodeFamily {
  return type.split('.')[0] as NodeFamily;
}

export function describeDeclaration(declaration: NodeDeclaration): NodeDescription {
  const { type, version, label, help, equations, reference } = declaration;
  return {
    type,
    version,
    family: familyOf(type),
    label,
    help,
    ...(equations === undefined ? {} : { equations }),
    ...(reference === undefined ? {} : { reference }),
    inputs: Object.entries(declaration.inputs).map(([name, port]) => ({
      name,
      multiple: false,
      optional: false,
      ...port,
      type: port.type.name,
    })),
    outputs: Object.entries(declaration.outputs).map(([name, port]) => ({
      name,
      ...port,
      type: port.type.name,
    })),
    parameters: Object.entries(declaration.parameters).map(([name, parameter]) => ({ name, ...parameter })),
  };
}
