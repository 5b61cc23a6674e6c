// Values and errors that are read from a model's fields, and not from its outputs.
import type { Expression } from '../../engine/expression/expression.ts';
import type { Field } from '../../engine/field/field.ts';
import { forEachPoint } from '../../engine/field/region.ts';
import type { Space } from '../../engine/field/space.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import { createErrorNorm } from '../../engine/output/error-norm.ts';
import type { Reading } from '../../engine/output/field-reader.ts';
import type { Clock } from '../../engine/physics/model.ts';
import { finalModel } from './run-graph.ts';

/** The first unknown at the end of a run, at each point where it is solved for. */
export function finalField(graph: GraphDocument): { position: number[]; value: number }[] {
  const { space, unknowns } = finalModel(graph);
  const points: { position: number[]; value: number }[] = [];
  forEachPoint(space.interior(), (index, patch) =>
    points.push({
      position: space.positionOf(patch, index - patch.offset),
      value: unknowns.components[0].data[index],
    }),
  );
  return points;
}

/** Interpolated. It is undefined outside the domain. */
export function valueAt(space: Space, { data }: Pick<Field, 'data'>, position: number[]): number | undefined {
  const stencil = space.locate(position);
  return stencil?.weights.reduce((sum, weight, n) => sum + weight * data[stencil.indices[n]], 0);
}

/** As an Error node gives it, but only when it is asked for. `exact` stands in for the model's own solution. */
export function errorNorm(
  readings: Reading[],
  clock: Clock,
  norm: 'l2' | 'maximum',
  exact?: Expression,
): () => number {
  const sampler = createErrorNorm(
    { kind: 'error', node: '', label: '', field: '', norm, exact },
    readings,
    clock,
  );
  return () => sampler.sample()[0];
}
