import { InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { Field } from '../../field/field.ts';
import { outward } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import type { SurfaceElement } from '../../field/surface.ts';
import { type Rotation, rotate } from '../../geometry/rotation.ts';
import { cross, distance, dot, minus, norm, times, type Vector, vectorOf } from '../../geometry/vector.ts';
import { indexAlong } from '../../grid/layout.ts';
import type { RigidBodySpec } from './body-spec.ts';
import { rotatedScrew, type Screw, STILL } from './screw.ts';

/** A point's share of a body's surface, in the frame in which the body was drawn. */
export interface BodyElement {
  /** Global. */
  index: number;
  /** From the body's reference point. */
  arm: Vector;
  /** Into the body. */
  normal: Vector;
  area: number;
  /** To the next grid line. */
  spacing: number;
  /** The load on the body for a unit pressure here. */
  load: Screw;
}

/** A surface is round if its distances from the reference point differ by less than this share. */
const ROUND = 0.01;

/** The elements of a list that lie on some patches. */
export function elementsOn(
  space: Space,
  spec: RigidBodySpec,
  patches: number[],
  all: SurfaceElement[],
): SurfaceElement[] {
  const own = patches.map((number) => space.grid.patches[number]);
  const found = all.filter(({ index }) =>
    own.some(({ offset, layout }) => index >= offset && index < offset + layout.size),
  );
  if (found.length > 0) return found;
  throw new InputError(
    `No part of the surface of ${quote(spec.name)} is in the fluid.`,
    'Move the body into the domain.',
    {
      node: spec.node,
    },
  );
}

/** Integrals over a body's surface. The weights are found once, since the body carries them along. */
export class BodySurface {
  readonly elements: BodyElement[];
  readonly radius: number;
  readonly isRound: boolean;

  /** The space must be at t = 0. */
  constructor(space: Space, elements: SurfaceElement[], centre: Vector) {
    this.elements = elements.map(({ index, position, area }) => {
      const [arm, vector] = [minus(vectorOf(position), centre), vectorOf(area)];
      const normal = times(1 / norm(vector), vector);
      const load = [...vector, ...cross(arm, vector)];
      return { index, arm, normal, area: norm(vector), spacing: spacingAt(space, index, normal), load };
    });
    const lengths = this.elements.map(({ arm }) => norm(arm));
    this.radius = lengths.reduce((a, b) => Math.max(a, b));
    this.isRound = lengths.every((length) => length > (1 - ROUND) * this.radius);
  }

  pressureLoad({ data }: Field, orientation: Rotation): Screw {
    const sum = [...STILL];
    for (const { index, load } of this.elements) for (let n = 0; n < 6; n++) sum[n] += data[index] * load[n];
    return rotatedScrew(orientation, sum);
  }

  /** The integral of the size of a field. */
  magnitude({ data }: Field): number {
    return this.elements.reduce((sum, { index, area }) => sum + area * Math.abs(data[index]), 0);
  }

  /** Of a force per unit area, which is given along the fixed axes. */
  tractionLoad(traction: Field[], orientation: Rotation): Screw {
    const sum = [...STILL];
    for (const { index, arm, area } of this.elements) {
      const force: Vector = [traction[0].data[index], traction[1].data[index], traction[2]?.data[index] ?? 0];
      const torque = cross(rotate(orientation, arm), force);
      for (let a = 0; a < 3; a++) {
        sum[a] += area * force[a];
        sum[a + 3] += area * torque[a];
      }
    }
    return sum;
  }

  /**
   * The integral of weight g g^T with g = (d, arm x d), in the body's frame. The direction d is the normal, or in
   * turn each of those along the surface.
   */
  tensor(part: 'normal' | 'tangential', weightOf: (element: BodyElement) => number): Screw[] {
    const matrix = STILL.map(() => [...STILL]);
    const add = ({ arm }: BodyElement, direction: Vector, weight: number): void => {
      const g = [...direction, ...cross(arm, direction)];
      for (let row = 0; row < 6; row++) for (let n = 0; n < 6; n++) matrix[row][n] += weight * g[row] * g[n];
    };
    for (const element of this.elements) {
      const weight = element.area * weightOf(element);
      add(element, element.normal, part === 'normal' ? weight : -weight);
      for (let a = 0; part === 'tangential' && a < 3; a++)
        add(element, [Number(a === 0), Number(a === 1), Number(a === 2)], weight);
    }
    return matrix;
  }
}

/** Of the faces that a point lies on, the one that faces the same way counts. */
function spacingAt(space: Space, index: number, normal: Vector): number {
  let [best, facing] = [Number.NaN, -Infinity];
  for (const face of space.faces) {
    const { patch, axis, side } = face;
    const { layout } = patch;
    const local = index - patch.offset;
    if (local < 0 || local >= layout.size || indexAlong(layout, local, axis) !== side * layout.cells[axis])
      continue;
    const within = local - outward(face)[axis] * layout.strides[axis];
    const [here, there] = [local, within].map((point) => vectorOf(space.positionOf(patch, point)));
    const height = dot(minus(here, there), normal);
    if (height / distance(here, there) > facing) [best, facing] = [height, height / distance(here, there)];
  }
  return best;
}
