import { sequence } from '../../arrays.ts';
import { InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { SurfaceElement } from '../../field/surface.ts';
import { dot, minus, norm, plus, times, type Vector, vectorOf } from '../../geometry/vector.ts';
import type { RigidBodySpec } from './body-spec.ts';
import type { Screw } from './screw.ts';

export interface MassProperties {
  mass: number;
  /** Zero for a surface that is not closed, such as the face of a piston. */
  volume: number;
  /** The point whose motion is followed: the hinge, or else the centre of mass. */
  reference: Vector;
  /** From the reference point. */
  centreOfMass: Vector;
  centroid: Vector;
  /** By rows, in the body's frame. */
  matrix: Screw[];
}

/** The normals of a closed surface sum to less than this share of its area. */
const CLOSED = 0.02;
const ORIGIN: Vector = [0, 0, 0];

/** By the divergence theorem, a function of degree k in x integrates as f x . n / (d + k) over the surface. */
export function massProperties(spec: RigidBodySpec, elements: SurfaceElement[]): MassProperties {
  const dimension = elements[0].position.length;
  const sum = (term: (position: Vector, area: Vector) => Vector): Vector =>
    elements.reduce(
      (total, { position, area }) => plus(total, term(vectorOf(position), vectorOf(area))),
      ORIGIN,
    );
  const [surface] = sum((_, area) => [norm(area), 0, 0]);
  const middle = sum((position, area) => times(norm(area) / surface, position));
  const isClosed = norm(sum((_, area) => area)) < CLOSED * surface;
  const over = (from: Vector, degree: number, f: (x: Vector) => Vector): Vector =>
    sum((position, area) =>
      times(-dot(minus(position, from), area) / (dimension + degree), f(minus(position, from))),
    );
  const volume = isClosed ? over(middle, 0, () => [1, 0, 0])[0] : 0;
  const centroid =
    volume > 0
      ? plus(
          middle,
          over(middle, 1, (x) => x),
          1 / volume,
        )
      : middle;

  const { mass: given, constraint } = spec;
  if (given.kind === 'density' && !(volume > 0)) {
    throw new InputError(
      `The surface of ${quote(spec.name)} does not enclose a body, so its mass cannot come from its shape.`,
      'Give its mass and moments of inertia.',
      { node: spec.node, parameter: 'massFrom' },
    );
  }
  const mass = given.kind === 'given' ? given.mass : given.density * volume;
  const centre = given.kind === 'given' ? plus(centroid, vectorOf(given.offset)) : centroid;
  const reference = constraint.kind === 'hinge' ? vectorOf(constraint.point) : centre;
  const moments = sequence(3).map((a): Vector => {
    const axis = vectorOf(sequence(3).map((b) => Number(a === b)));
    if (given.kind === 'given') return times(given.moments[a], axis);
    return times(
      given.density,
      over(reference, 2, (x) => plus(times(dot(x, x), axis), x, -x[a])),
    );
  });
  const matrix = sequence(6).map((row) =>
    row < 3 ? sequence(6).map((n) => (n === row ? mass : 0)) : [...ORIGIN, ...moments[row - 3]],
  );
  return {
    mass,
    volume: Math.max(0, volume),
    reference,
    centreOfMass: minus(centre, reference),
    centroid: minus(centroid, reference),
    matrix,
  };
}
