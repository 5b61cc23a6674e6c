// The two lines of velocity ghosts at fourth order. Henshaw, "A Fourth-Order Accurate Method for the Incompressible
// Navier-Stokes Equations on Overlapping Grids", sections 4.2 and 4.3.
import { addToGhosts, type SlipRule, tiedGhosts } from '../../field/boundary-rules.ts';
import { roughness } from '../../field/differences.ts';
import { type Field, HERE, type Samples } from '../../field/field.ts';
import {
  advection,
  gradient,
  indexVelocity,
  inverseSpacingSquared,
  laplacian,
  outwardNormal,
  splitAtFaces,
} from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward, type Region } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { abs, add, divide, dot, max, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { ClosedBoundary } from './closed-boundaries.ts';
import { advectiveDampingRate, dampingRate } from './damping.ts';
import { lineImpulses, normalChanges } from './divergence-conditions.ts';
import { compileEdgeGhosts } from './edge-ghosts.ts';
import { carryingVelocity, type FlowSetting, totalForce } from './flow-setting.ts';
import { viscousForce } from './forcing.ts';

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
  const edges = compileEdgeGhosts(setting, boundaries, slip);
  const pass = [...tangential, ...wrap, ...normal, ...edges.pass];
  return inSequence(
    faces.length === 0
      ? []
      : [...edges.start, ...findDrive, ...Array.from({ length: PASSES }, () => pass).flat()],
  );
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
