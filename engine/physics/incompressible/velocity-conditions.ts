import {
  addToGhosts,
  BoundaryRules,
  type MixedRule,
  type PointValues,
  type ValueRule,
} from '../../field/boundary-rules.ts';
import { impulse } from '../../field/field.ts';
import {
  divergence,
  gradient,
  metricTensor,
  normalDerivative,
  outwardNormal,
} from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, dot, max, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import { closedBoundaries } from './closed-boundaries.ts';
import { offsetBeyond } from './edge-ghosts.ts';
import { carryingVelocity, type FlowSetting } from './flow-setting.ts';
import { compileWallGhosts } from './wall-ghosts.ts';

/** The cell Reynolds number at which half of the slope is carried through an outflow. */
const HALF_CARRIED = 4;

/**
 * du/dn at an outflow. It is zero where viscosity rules or the fluid comes back in. Where the fluid leaves fast it is
 * the slope just within, since forcing zero there would send wiggles of two cells' length upstream.
 */
function carriedSlope(at: Point, setting: FlowSetting): Real[] {
  const { spec, velocity } = setting;
  const { axis } = at.face;
  const leaving = max(0, dot(outwardNormal(at), carryingVelocity(at, setting)));
  const viscous = multiply(at.uniform((HALF_CARRIED * spec.viscosity) ** 2), metricTensor(at, axis, axis));
  const share = divide(multiply(leaving, leaving), add(multiply(leaving, leaving), viscous));
  const ghost = outward(at.face);
  return velocity.components.map((field) => {
    const continued = subtract(multiply(2, at.value(field)), at.value(field, outward(at.face, -1)));
    return multiply(
      share,
      normalDerivative(at.withOrder(2), (offset) =>
        offset[axis] === ghost[axis] ? continued : at.value(field, offset),
      ),
    );
  });
}

export function velocityRules(setting: FlowSetting): BoundaryRules {
  const { spec, space, exact } = setting;
  const closed = closedBoundaries(setting);
  const slope: PointValues = (at) => at.axes.map((a) => exact?.velocity[a].normalDerivative(at) ?? 0);
  const noSlip = closed
    .filter((boundary) => !boundary.slips)
    .map(({ faces, velocity, wetted }): ValueRule | MixedRule =>
      wetted?.yields
        ? { kind: 'mixed', faces, valueWeight: 0, slopeWeight: 1, ...wetted.yields }
        : { kind: 'value', faces, value: velocity },
    );
  const outflows = (isOpening?: true): Face[] =>
    space.facesNamed(
      spec.boundaries.flatMap((boundary) =>
        boundary.kind === 'outflow' && boundary.isOpening === isOpening ? boundary.boundaries : [],
      ),
    );
  const outflow: MixedRule = {
    kind: 'mixed',
    faces: outflows(),
    valueWeight: 0,
    slopeWeight: 1,
    data: exact ? slope : (at) => carriedSlope(at, setting),
  };
  const open = outflows(true);
  const slipping = closed.filter((boundary) => boundary.slips);
  const value: PointValues = (at) =>
    slipping.findLast(({ faces }) => at.faces.some((face) => faces.includes(face)))?.velocity(at) ??
    at.axes.map((a) => exact?.velocity[a].value(at) ?? 0);
  const faces = [...slipping.flatMap((boundary) => boundary.faces), ...open];
  return new BoundaryRules(space, [...noSlip, outflow], { kind: 'slip', faces, value, slope, open });
}

/** Boundary values, interpolation, then ghosts: tangential ones, normal ones from div u = 0, corners. */
export function compileVelocityConditions(setting: FlowSetting, rules: BoundaryRules): Sweep {
  const { space } = setting;
  const { components } = setting.velocity;
  if (space.order > 2)
    return inSequence([
      rules.compileCompletion(components),
      compileWallGhosts(setting, closedBoundaries(setting), rules.slip),
    ]);
  // Beyond a wall that yields, the pressure's condition is stable only with extrapolated ghosts.
  const untied = new BoundaryRules(
    space,
    [...rules.values, ...rules.mixed.filter(({ ties }) => !ties)],
    rules.slip,
  );
  const closed = closedBoundaries(setting);
  const closedFaces = closed.flatMap((boundary) => boundary.faces);
  // At a corner the first face takes up all the divergence. A wetted wall must, or it feels a false viscous push there.
  const wettedFirst = closed
    .toSorted((one, other) => Number(!one.wetted) - Number(!other.wetted))
    .flatMap((boundary) => boundary.faces);
  const removeDivergence = space.sweep(space.onFaces(wettedFirst), (at) => {
    const response = gradient(at, impulse(outward(at.face)));
    const samples = components.map((component) => at.samples(component));
    const size = negate(divide(divergence(at, samples), dot(response, response)));
    addToGhosts(
      at,
      components,
      response.map((direction) => multiply(size, direction)),
    );
  });
  return inSequence([
    untied.compileCompletion(components, removeDivergence),
    compileCornerGhosts(setting, closedFaces),
  ]);
}

/**
 * The viscous part of dp/dn is a derivative along the wall, and sums to nothing round the boundary. It does so
 * discretely if, at a corner, each wall's shear is linear along that wall. That fixes the ghost on the diagonal, to
 * third order. Any other choice turns a jump in the velocity, as at the end of a lid, into a source of mass.
 */
function compileCornerGhosts({ space, velocity: { components } }: FlowSetting, faces: Face[]): Sweep {
  const corners = space.onFacesOnce(faces).filter((part) => part.faces.length === 2);
  const setGhosts = space.sweep(corners, (at) => {
    const [first, second] = at.faces;
    const keepingShearLinear = (wall: Face, end: Face): Real[] =>
      components.map((field) => {
        const shear = (lines: number): Real =>
          subtract(
            at.value(field, offsetBeyond([wall, end], 1, lines)),
            at.value(field, offsetBeyond([wall, end], -1, lines)),
          );
        return add(
          at.value(field, offsetBeyond([wall, end], -1, 1)),
          subtract(multiply(2, shear(0)), shear(-1)),
        );
      });
    const [alongFirst, alongSecond] = [keepingShearLinear(first, second), keepingShearLinear(second, first)];
    const normal = outwardNormal(at, first);
    const change = subtract(dot(normal, alongSecond), dot(normal, alongFirst));
    at.storeAll(
      components,
      alongFirst.map((value, a) => add(value, multiply(change, normal[a]))),
      offsetBeyond([first, second], 1, 1),
    );
  });
  if (corners.length === 0) return setGhosts;
  return inSequence([setGhosts, ...components.map((field) => () => space.periodicCopies.apply(field.data))]);
}
