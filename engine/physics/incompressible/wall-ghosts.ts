// The two lines of velocity ghosts at fourth order. Henshaw, "A Fourth-Order Accurate Method for the Incompressible
// Navier-Stokes Equations on Overlapping Grids", sections 4.2 and 4.3.
import { addToGhosts, inSequence, tiedGhosts } from '../../field/boundary-rules.ts';
import { roughness } from '../../field/differences.ts';
import { along, type Field, HERE, impulse, type Offset, type Samples } from '../../field/field.ts';
import {
  advection,
  divergence,
  gradient,
  indexVelocity,
  inverseSpacingSquared,
  laplacian,
  outwardNormal,
  secondDerivative,
  splitAtFaces,
} from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward, type Region } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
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
export function compileWallGhosts(setting: FlowSetting, boundaries: ClosedBoundary[]): Sweep {
  const { space } = setting;
  const { components } = setting.velocity;
  const walls = boundaries.filter((boundary) => !boundary.slips);
  const wallFaces = walls.flatMap((wall) => wall.faces);
  const faces = boundaries.flatMap((boundary) => boundary.faces);
  // Beyond the end of a wall, the ghosts of another face continue that wall's velocity.
  const clearOfWalls = (some: Face[]): Region =>
    some.flatMap((face) =>
      space.onFaces(
        [face],
        undefined,
        wallFaces.filter(({ axis }) => axis !== face.axis),
      ),
    );
  const block = space.scratch(components.length);
  const { size } = space.grid;
  const scratch = components.map((_, n): Field => ({ data: block.subarray(n * size, (n + 1) * size) }));

  const findDrive = walls.map((wall) =>
    space.sweep(clearOfWalls(wall.faces), (at) =>
      at.storeAll(scratch, drive(at, setting, wall), outward(at.face)),
    ),
  );
  // The changes are found before any is made, since each point reads its neighbours' ghosts.
  const [onWalls, onClosed] = [clearOfWalls(wallFaces), clearOfWalls(faces)];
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
  const meetings = space.onFacesOnce(faces).filter((part) => part.faces.length > 1);
  const onEdges = meetings.filter((part) => part.faces.length === 2);
  const edges = [
    ...components.map((field) => () => space.cornerExtrapolation.applyInOrder(field.data)),
    space.sweep(onEdges, (at) => correctEdge(at, components)),
    ...wrap,
  ];
  const start =
    meetings.length > 0
      ? [space.sweep(meetings, (at) => continueWalls(at, walls, components)), ...edges]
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

/**
 * Beyond an edge or a corner only the mixed derivative is not known from the two faces. Its two parts across the edge
 * make div u stationary there, and its part along the edge stays extrapolated.
 */
function correctEdge(at: Point, velocity: Field[]): void {
  const [first, second] = at.faces;
  const linesBeyond = (face: Face, offset: Offset): number =>
    Math.max(0, offset[face.axis] * outward(face)[face.axis]);
  const shape: Samples = (offset) =>
    at.axes.some((m) => m !== first.axis && m !== second.axis && offset[m] !== 0)
      ? 0
      : linesBeyond(first, offset) * linesBeyond(second, offset);
  const normals = at.faces.map((face) => outwardNormal(at, face));
  const sizes = solvePair(
    (u) => at.faces.map((face) => divergenceSlope(at, face, u)),
    velocity.map((field) => at.samples(field)),
    normals.map((normal) => scaled(normal, shape)),
  );
  const change = at.axes.map((a) => dot(sizes, [normals[0][a], normals[1][a]]));
  const ghosts = [1, 2].flatMap((i) =>
    [1, 2].map((j) => along(second.axis, outward(second, j)[second.axis], outward(first, i))),
  );
  const values = ghosts.map((ghost) =>
    at.values(velocity, ghost).map((value, a) => add(value, multiply(shape(ghost), change[a]))),
  );
  for (const [n, ghost] of ghosts.entries()) at.storeAll(velocity, values[n], ghost);
}
