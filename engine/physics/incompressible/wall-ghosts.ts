// The two lines of velocity ghosts at fourth order. Henshaw, "A Fourth-Order Accurate Method for the Incompressible
// Navier-Stokes Equations on Overlapping Grids", sections 4.2 and 4.3.
import { addToGhosts, type SlipRule, tiedGhosts } from '../../field/boundary-rules.ts';
import { roughness } from '../../field/differences.ts';
import { along, type Field, HERE, impulse, type Offset, type Samples } from '../../field/field.ts';
import {
  advection,
  divergence,
  gradient,
  indexVelocity,
  inverseSpacingSquared,
  laplacian,
  normalDerivative,
  outwardNormal,
  secondDerivative,
  splitAtFaces,
} from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, meetings, outward, type Region } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import {
  abs,
  add,
  divide,
  dot,
  less,
  max,
  multiply,
  type Real,
  select,
  subtract,
} from '../../kernel/real.ts';
import { advectiveDampingRate, dampingRate } from './damping.ts';
import { carryingVelocity, type FlowSetting, totalForce } from './flow-setting.ts';
import { viscousForce } from './forcing.ts';
import type { ClosedBoundary } from './velocity-conditions.ts';

/** Each pass solves every point's conditions with its neighbours' ghosts held. One is enough on an orthogonal grid. */
const PASSES = 2;
/** The sixth difference of the tangential velocity vanishes at the second ghost. */
const EXTRAPOLATION_WIDTH = 6;
/** The viscous term's pull on the first ghost, against the published damping rate, on square cells. */
const PULL_PER_DAMPING = 5 / 12;

/**
 * Corrects ghosts that have been extrapolated. Along a wall they follow from the momentum equation, with the pressure
 * as it stands. Across any closed boundary they follow from div u = 0 and its normal derivative.
 */
export function compileWallGhosts(
  setting: FlowSetting,
  boundaries: ClosedBoundary[],
  slip: SlipRule | undefined,
): Sweep {
  const { space } = setting;
  const { components } = setting.velocity;
  const walls = boundaries.filter((boundary) => !boundary.slips);
  const wallFaces = walls.flatMap((wall) => wall.faces);
  const faces = boundaries.flatMap((boundary) => boundary.faces);
  const clearOf = (others: Face[], some: Face[]): Region =>
    some.flatMap((face) =>
      space.onFaces(
        [face],
        undefined,
        others.filter(({ axis }) => axis !== face.axis),
      ),
    );
  const block = space.scratch(components.length);
  const { size } = space.grid;
  const scratch = components.map((_, n): Field => ({ data: block.subarray(n * size, (n + 1) * size) }));

  const findDrive = walls.map((wall) =>
    space.sweep(clearOf(faces, wall.faces), (at) =>
      at.storeAll(scratch, drive(at, setting, wall), outward(at.face)),
    ),
  );
  // Where a wall ends on a closed face, its momentum equation would only repeat that face's pressure condition. Where
  // a face ends on a wall, its ghosts continue that wall's velocity.
  const [onWalls, onClosed] = [clearOf(faces, wallFaces), clearOf(wallFaces, faces)];
  // The changes are found before any is made, since each point reads its neighbours' ghosts.
  const tangential = [
    space.sweep(onWalls, (at) =>
      at.storeAll(
        scratch,
        tangentialChange(at, setting, at.values(scratch, outward(at.face))),
        outward(at.face, 2),
      ),
    ),
    space.sweep(onWalls, (at) =>
      addToGhosts(
        at,
        components,
        at.values(scratch, outward(at.face, 2)),
        tiedGhosts(at, EXTRAPOLATION_WIDTH),
      ),
    ),
  ];
  const pair = scratch.slice(0, 2);
  const normal = [
    space.sweep(onClosed, (at) => at.storeAll(pair, normalChanges(at, components), outward(at.face, 2))),
    space.sweep(onClosed, (at) => {
      const changes = at.values(pair, outward(at.face, 2));
      addToGhosts(at, components, outwardNormal(at), (offset) =>
        dot(
          changes,
          lineImpulses(at).map((shape) => shape(offset)),
        ),
      );
    }),
  ];
  const wrap = components.map((field) => () => space.periodicCopies.apply(field.data));
  const onEdges = space.onFacesOnce(faces).filter((part) => part.faces.length > 1);
  const slipEnds = space
    .onFacesOnce(space.faces)
    .filter((part) => part.faces.length === 2 && part.faces.some((face) => slip?.faces.includes(face)));
  const edges = [
    space.sweep(onEdges, (at) => fillEdges(at, components)),
    space.sweep(slipEnds, (at) => slip && continueSlip(at, slip, components)),
    ...wrap,
  ];
  const start =
    onEdges.length + slipEnds.length > 0
      ? [space.sweep(onEdges, (at) => continueWalls(at, walls, components)), ...edges]
      : [];
  const pass = [...tangential, ...wrap, ...normal, ...edges];
  return inSequence(
    faces.length === 0 ? [] : [...start, ...findDrive, ...Array.from({ length: PASSES }, () => pass).flat()],
  );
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

/**
 * A pull of the first ghost towards its extrapolated value. One part makes advection across an inflow implicit, and
 * keeps it from cancelling the viscous term where fluid leaves. The other answers damping beyond the published rate,
 * which would feed the ghosts back to themselves through the pressure.
 */
function restraint(at: Point, setting: FlowSetting, u: Samples): Real {
  const crossing = abs(indexVelocity(at, carryingVelocity(at, setting))[at.face.axis]);
  const damping = add(dampingRate(at, setting), advectiveDampingRate(at, setting, outward(at.face, -1)));
  const published = multiply(at.uniform(setting.spec.viscosity), inverseSpacingSquared(at));
  const pull = add(
    multiply(1 / 6, crossing),
    multiply(PULL_PER_DAMPING, max(0, subtract(damping, published))),
  );
  return multiply(pull, u(outward(at.face)));
}

/** The terms of the momentum equation that stay as they are while the ghosts are corrected. */
function drive(at: Point, setting: FlowSetting, wall: ClosedBoundary): Real[] {
  const [force, viscousPart] = [totalForce(at, setting), viscousForce(at, setting, setting.clock.time)];
  const [acceleration, pressureGradient] = [
    wall.acceleration(at),
    gradient(at, at.samples(setting.pressure)),
  ];
  return setting.velocity.components.map((field, a) => {
    const u = at.samples(field);
    const carried = add(advection(at, carryingVelocity(at, setting), u), restraint(at, setting, u));
    return subtract(add(force[a], viscousPart[a]), add(acceleration[a], pressureGradient[a], carried));
  });
}

/** With BWENO, a fourth difference takes over from the viscous term in a boundary layer that is too thin for the grid. */
function wallDissipation(at: Point, setting: FlowSetting, u: Samples): Real {
  if (setting.spec.advection !== 'bweno') return 0;
  const [here, within] = [HERE, outward(at.face, -1)].map((offset) =>
    indexVelocity(at, carryingVelocity(at, setting, offset)),
  );
  const shear = here.map((speed, m) => abs(subtract(within[m], speed))).reduce(max);
  return multiply(shear, add(...at.axes.map((m) => roughness(u, m, 2))));
}

function tangentialChange(at: Point, setting: FlowSetting, given: Real[]): Real[] {
  const form = (u: Samples): Real =>
    add(
      multiply(at.uniform(setting.spec.viscosity), laplacian(at, u)),
      restraint(at, setting, u),
      wallDissipation(at, setting, u),
    );
  const scale = divide(-1, form(tiedGhosts(at, EXTRAPOLATION_WIDTH)));
  const changes = setting.velocity.components.map((field, a) =>
    multiply(scale, add(given[a], form(at.samples(field)))),
  );
  return splitAtFaces(
    at,
    changes,
    changes.map(() => 0),
  );
}

function lineImpulses(at: Point): Samples[] {
  return [1, 2].map((line) => impulse(outward(at.face, line)));
}

function divergenceSlope(at: Point, face: Face, u: Samples[]): Real {
  const slopes = at.axes.map((a) => add(...at.axes.map((b) => secondDerivative(at, u[b], a, b))));
  return dot(outwardNormal(at, face), slopes);
}

function scaled(direction: Real[], shape: Samples): Samples[] {
  return direction.map((component) => (offset) => multiply(component, shape(offset)));
}

/** How much of each of two changes to add to the velocity, so that two linear forms of it vanish. */
function solvePair(forms: (u: Samples[]) => Real[], u: Samples[], changes: Samples[][]): Real[] {
  const [[a, c], [b, d]] = changes.map(forms);
  const [first, second] = forms(u);
  const scale = divide(1, subtract(multiply(a, d), multiply(b, c)));
  return [
    multiply(scale, subtract(multiply(b, second), multiply(d, first))),
    multiply(scale, subtract(multiply(c, first), multiply(a, second))),
  ];
}

function normalChanges(at: Point, velocity: Field[]): Real[] {
  return solvePair(
    (u) => [divergence(at, u), divergenceSlope(at, at.face, u)],
    velocity.map((field) => at.samples(field)),
    lineImpulses(at).map((shape) => scaled(outwardNormal(at), shape)),
  );
}

/** The ghosts beyond two faces, by how many lines they lie beyond each. Each follows those that are nearer. */
const BEYOND_BOTH = [
  [1, 1],
  [1, 2],
  [2, 1],
  [2, 2],
];

function offsetBeyond([first, second]: Face[], i: number, j: number): Offset {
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
            normals.map((normal) => scaled(normal, shape)),
          );
    const change = at.axes.map((a) => dot(sizes, [normals[0][a], normals[1][a]]));
    const ghosts = BEYOND_BOTH.map(([i, j]) => offsetBeyond(faces, i, j));
    const values = ghosts.map((ghost) =>
      u.map((samples, a) => add(samples(ghost), multiply(shape(ghost), change[a]))),
    );
    for (const [n, ghost] of ghosts.entries()) at.storeAll(velocity, values[n], ghost);
  }
}
