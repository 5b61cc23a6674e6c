import { dimensionOf, facesOf } from '../../engine/geometry/spec-queries.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';

/** What a grid has when no model asks for more. */
export const PLAIN_GRID = { layers: 1, interpolationWidth: 3 } as const;

/** A grid that shows components as they are, each whole. */
export function previewOf(components: ComponentGridSpec[]): OversetGridSpec {
  const [{ node, mapping }] = components;
  return {
    node,
    dimension: dimensionOf(mapping),
    components,
    interpolation: 'implicit',
    ...PLAIN_GRID,
    unjoined: true,
  };
}

/** The name of the n-th of the things that one node gives. */
export function numbered(label: string, n: number, count: number): string {
  return count === 1 ? label : `${label} ${n + 1}`;
}

export function boundaryNames(components: ComponentGridSpec[]): string[] {
  const faces = components.flatMap(({ mapping }) => facesOf(mapping));
  return [...new Set(faces.flatMap((face) => (face.kind === 'boundary' ? [face.name] : [])))];
}
