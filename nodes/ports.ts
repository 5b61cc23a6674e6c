import type { Expression } from '../engine/expression/expression.ts';
import type { PortType } from '../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../engine/grid/grid-spec.ts';
import type { SeriesReference } from '../engine/output/spec.ts';
import type { FlowBoundarySpec } from '../engine/physics/fluid/spec.ts';
import type { FlowSpec } from '../engine/physics/incompressible/spec.ts';
import type { ScalarBoundarySpec, UnknownSpec } from '../engine/physics/scalar/spec.ts';
import type { RunPlan, SystemSpec } from '../engine/plan/plan.ts';
import { GEOMETRY_PORT_TYPES } from './geometry/ports.ts';
import { GAS_PORT_TYPES } from './physics/gas/ports.ts';
import { RIGID_BODY } from './physics/rigid/ports.ts';
import { MATERIAL, SOLID_CONDITION } from './physics/solid/ports.ts';

/** What a model is told about its boundaries, its start, or its exact solution. */
export type Condition<Boundary, Initial, Exact> = { node: string; label: string } & (
  | { role: 'boundary'; boundary: Boundary }
  | { role: 'initial'; initial: Initial }
  | { role: 'exact'; exact: Exact }
);

export type FlowCondition = Condition<FlowBoundarySpec, Expression[], NonNullable<FlowSpec['exact']>>;
export type ScalarCondition = Condition<
  ScalarBoundarySpec,
  UnknownSpec['initial'],
  NonNullable<UnknownSpec['exact']>
> & {
  /** The unknowns that it applies to. None means all. */
  unknowns: string[];
};

export interface Series {
  reference: SeriesReference;
  endTime: number;
}

export type Solution = Omit<RunPlan, 'outputs'>;

export const OVERSET_GRID: PortType<OversetGridSpec> = {
  name: 'overset-grid',
  label: 'Overset grid',
  help: 'Overlapping patches that together cover the domain.',
};

export const FLOW_CONDITION: PortType<FlowCondition> = {
  name: 'flow-condition',
  label: 'Flow condition',
  help: 'A boundary condition, the initial state or an exact solution of a flow.',
};

export const SCALAR_CONDITION: PortType<ScalarCondition> = {
  name: 'scalar-condition',
  label: 'Condition',
  help: 'A boundary condition, the initial state or an exact solution of a temperature, a wave or any other scalar field.',
};

export const MODEL: PortType<SystemSpec> = {
  name: 'model',
  label: 'Model',
  help: 'Equations on a grid with their conditions, or several such joined by a coupler.',
};

export const SOLUTION: PortType<Solution> = {
  name: 'solution',
  label: 'Solution',
  help: 'The fields of a model as they develop in time.',
};

export const SERIES: PortType<Series> = {
  name: 'series',
  label: 'Series',
  help: 'One number against time.',
};

export const PORT_TYPES: PortType<unknown>[] = [
  ...GEOMETRY_PORT_TYPES,
  OVERSET_GRID,
  FLOW_CONDITION,
  SCALAR_CONDITION,
  MATERIAL,
  SOLID_CONDITION,
  ...GAS_PORT_TYPES,
  RIGID_BODY,
  MODEL,
  SOLUTION,
  SERIES,
];
