import type { Vector } from '../../engine/geometry/vector.ts';
import type { ParameterDescription } from '../../engine/graph/catalogue.ts';
import type { Numeric, ParameterValue } from '../../engine/graph/document.ts';
import { describeNode, setNodeParameter } from '../../engine/graph/edits.ts';
import { findNode } from '../../engine/graph/sheets.ts';
import { applicableParameters, evaluatedValue, valueIn } from '../../engine/graph/shown-values.ts';
import { reportOn, useAnalysis } from '../state/analysis.ts';
import { withToggled } from '../state/boundaries.ts';
import { type EditorState, edit, soleSelectedNode } from '../state/editor.ts';

import { inSpace } from './vectors.ts';

type Kind = ParameterDescription['kind'];

/** A parameter of the selected node that the viewer can edit. */
export interface SelectedParameter<Wanted extends Kind> {
  node: string;
  parameter: Extract<ParameterDescription, { kind: Wanted }>;
  value: ParameterValue;
}

/** The first that applies. Its parts keep their identity while it is not edited. */
export function selectedParameter<Wanted extends Kind>(
  state: EditorState,
  kind: Wanted,
): SelectedParameter<Wanted> | undefined {
  const path = soleSelectedNode(state);
  const node = path === undefined ? undefined : findNode(state.history.present, path);
  const description = node && describeNode(state.catalogue, node);
  if (path === undefined || !node || !description) return undefined;
  const parameter = applicableParameters(node, description).find(
    (candidate): candidate is SelectedParameter<Wanted>['parameter'] => candidate.kind === kind,
  );
  return parameter && { node: path, parameter, value: valueIn(node, parameter) };
}

export function setParameter<Wanted extends Kind>(
  { node, parameter }: SelectedParameter<Wanted>,
  value: ParameterValue,
  gesture?: string,
): void {
  edit((graph) => setNodeParameter(graph, node, parameter.name, value), gesture);
}

export function pointsIn({ value }: SelectedParameter<'points'>): Numeric[][] {
  return Array.isArray(value) ? value.map((point) => (Array.isArray(point) ? point : [])) : [];
}

/** NaN stands for a coordinate that cannot be worked out. */
export function positionsIn(
  target: SelectedParameter<'points'>,
  constants: Record<string, number>,
): Vector[] {
  return pointsIn(target).map((point) =>
    inSpace(point.map((value) => evaluatedValue(value, constants) ?? Number(value))),
  );
}

export function boundariesIn({ value }: SelectedParameter<'boundaries'>): string[] {
  return Array.isArray(value) ? value.map(String) : [];
}

export function toggleBoundary(target: SelectedParameter<'boundaries'>, name: string): void {
  const known = reportOn(useAnalysis.getState(), target.node)?.boundaries ?? [];
  setParameter(target, withToggled(boundariesIn(target), name, known, target.parameter.default));
}
