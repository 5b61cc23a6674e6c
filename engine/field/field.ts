import type { Triple } from '../grid/overset-grid.ts';
import type { Real } from '../kernel/real.ts';

/** One value for each point of each patch, ghosts included, by global index. */
export interface Field {
  data: Float64Array;
}

/** Fields that lie end to end in `block`, so that one linear system can couple them. */
export interface FieldGroup {
  components: Field[];
  block: Float64Array;
}

/** A step in index space. */
export type Offset = Triple;

/** Something that has a value at a point's neighbours: a field, or a formula of fields. */
export type Samples = (offset: Offset) => Real;

export const HERE: Offset = [0, 0, 0];

export function along(axis: number, steps: number, from: Offset = HERE): Offset {
  const offset: [number, number, number] = [...from];
  offset[axis] += steps;
  return offset;
}

/** One at `offset` and zero elsewhere. A linear operator turns it into its coefficient there. */
export function impulse(offset: Offset): Samples {
  return (other) => (other.every((steps, axis) => steps === offset[axis]) ? 1 : 0);
}

/** One field as a group, for a scalar problem. */
export function alone(field: Field): FieldGroup {
  return { components: [field], block: field.data };
}
