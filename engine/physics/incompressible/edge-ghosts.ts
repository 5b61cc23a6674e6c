// The velocity ghosts of fourth order where two faces meet.
import { addToGhosts, type SlipRule } from '../../field/boundary-rules.ts';
import { along, type Field, impulse, type Offset, type Samples } from '../../field/field.ts';
import { normalDerivative, outwardNormal, splitAtFaces } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, meetings, outward } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { abs, add, divide, dot, less, multiply, type Real, select, subtract } from '../../kernel/real.ts';
import type { ClosedBoundary } from './closed-boundaries.ts';
import { alongDirection, divergenceSlope, solvePair } from './divergence-conditions.ts';
import type { FlowSetting } from './flow-setting.ts';

/** `start` comes before the faces' own ghosts are corrected, and `pass` after each correction. */
export function compileEdgeGhosts(
  { space, velocity: { components } }: FlowSetting,
  boundaries: ClosedBoundary[],
  slip: SlipRule | undefined,
): Record<'start' | 'pass', Sweep[]> {
  const walls = boundaries.filter((boundary) => !boundary.slips);
  const faces = boundaries.flatMap((boundary) => boundary.faces);
  const onEdges = space.onFacesOnce(faces).filter((part) => part.faces.length > 1);
  const slipEnds = space
    .onFacesOnce(space.faces)
    .filter((part) => part.faces.length === 2 && part.faces.some((face) => slip?.faces.includes(face)));
  const pass = [
    space.sweep(onEdges, (at) => fillEdges(at, components)),
    space.sweep(slipEnds, (at) => slip && continueSlip(at, slip, components)),
    ...components.map((field) => () => space.periodicCopies.apply(field.data)),
  ];
  const start =
    onEdges.length + slipEnds.length > 0
      ? [space.sweep(onEdges, (at) => continueWalls(at, walls, components)), ...pass]
      : [];
  return { start, pass };
}

/** Where a wall meets another face, the ghosts in its plane take its given velocity, if the formula has a value there. */
function continueWalls(at: Point, walls: ClosedBoundary[], velocity: Field[]): void {
  for (const face of at.faces) {
    const wall = walls.findLast(({ faces }) =>
      at.faces.some((other) => other !== face && faces.includes(other)),
    );
    if (!wall) continue;
    for (const ghost of [outward(face, 1), outward(face, 2)]) {
      const given = wall.velocity(at.neighbour(ghost));
      const values = at
        .values(velocity, ghost)
        .map((old, a) => select(less(abs(given[a]), Number.MAX_VALUE), given[a], old));
      at.storeAll(velocity, values, ghost);
    }
  }
}

/**
 * Carries a slip wall's condition on beyond its end. Extrapolated ghosts there would let the viscous term back into
 * the pressure, and limit an implicit step. On a skewed grid the condition would reach past the ghosts.
 */
function continueSlip(at: Point, slip: SlipRule, velocity: Field[]): void {
  for (const [face, end] of at.metrics.orthogonal ? [at.faces, at.faces.toReversed()] : []) {
    for (const lines of slip.faces.includes(face) ? [1, 2] : []) {
      const beyond = at.neighbour(outward(end, lines), [face]);
      const response = normalDerivative(beyond, impulse(outward(face)));
      const changes = slip
        .slope(beyond)
        .map((slope, a) =>
          divide(subtract(slope, normalDerivative(beyond, beyond.samples(velocity[a]))), response),
        );
      addToGhosts(
        beyond,
        velocity,
        splitAtFaces(
          beyond,
          changes,
          changes.map(() => 0),
        ),
      );
    }
  }
}

/** The ghosts beyond two faces, by how many lines they lie beyond each. Each follows those that are nearer. */
const BEYOND_BOTH = [
  [1, 1],
  [1, 2],
  [2, 1],
  [2, 2],
];

export function offsetBeyond([first, second]: Face[], i: number, j: number): Offset {
  return along(second.axis, outward(second, j)[second.axis], outward(first, i));
}

/** The field, with its ghosts beyond both faces such that its third differences along one have none along the other. */
function continuedBeyond(faces: Face[], u: Samples): Samples {
  const weights = [1, -3, 3, -1];
  const value = (i: number, j: number): Real => {
    if (i <= 0 || j <= 0) return u(offsetBeyond(faces, i, j));
    const terms = weights.flatMap((first, m) =>
      weights.map((second, n) => (m + n === 0 ? 0 : multiply(-first * second, value(i - m, j - n)))),
    );
    return add(...terms);
  };
  return (offset) => {
    const lines = BEYOND_BOTH.find(([i, j]) => impulse(offsetBeyond(faces, i, j))(offset) === 1);
    return lines ? value(lines[0], lines[1]) : u(offset);
  };
}

/**
 * Beyond an edge or a corner only the mixed derivative is not known from the two faces. Its two parts across the edge
 * make div u stationary there, and its part along the edge is extrapolated. At a vertex it is a derivative along the
 * third face.
 */
function fillEdges(at: Point, velocity: Field[]): void {
  for (const faces of meetings(at.faces).filter((group) => group.length === 2)) {
    const u = velocity.map((field) => continuedBeyond(faces, at.samples(field)));
    const shape: Samples = (offset) =>
      add(...BEYOND_BOTH.map(([i, j]) => multiply(i * j, impulse(offsetBeyond(faces, i, j))(offset))));
    const normals = faces.map((face) => outwardNormal(at, face));
    const sizes =
      at.faces.length > 2
        ? [0, 0]
        : solvePair(
            (trial) => faces.map((face) => divergenceSlope(at, face, trial)),
            u,
            normals.map((normal) => alongDirection(normal, shape)),
          );
    const change = at.axes.map((a) => dot(sizes, [normals[0][a], normals[1][a]]));
    const ghosts = BEYOND_BOTH.map(([i, j]) => offsetBeyond(faces, i, j));
    const values = ghosts.map((ghost) =>
      u.map((samples, a) => add(samples(ghost), multiply(shape(ghost), change[a]))),
    );
    for (const [n, ghost] of ghosts.entries()) at.storeAll(velocity, values[n], ghost);
  }
}
