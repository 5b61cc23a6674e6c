import { isZero } from '../../expression/algebra.ts';
import type { PointValues } from '../../field/boundary-rules.ts';
import type { Point } from '../../field/point.ts';
import type { Face } from '../../field/region.ts';
import { add, dot, type Real, subtract } from '../../kernel/real.ts';
import { sumOf } from '../../kernel/real-vectors.ts';
import type { FlowBoundarySpec } from '../fluid/spec.ts';
import { SmoothFormula } from '../manufactured.ts';
import { type FlowSetting, velocityGradient } from './flow-setting.ts';
import type { WettedWall } from './wetted-wall.ts';

/** A boundary through which the flow is given: a wall, an inflow or a slip wall. */
export interface ClosedBoundary {
  faces: Face[];
  slips: boolean;
  wetted?: WettedWall;
  velocity: PointValues;
  /** The rate of that velocity at a point that moves with the grid. */
  acceleration: PointValues;
  /** The gradient of the given velocity, of which only the part along the boundary has meaning. */
  slopes(at: Point): Real[][];
}

/** Where two boundaries meet, a wall at rest holds the corner, then a moving wall, then an inflow. */
function cornerRank(boundary: FlowBoundarySpec): number {
  if (boundary.kind !== 'wall') return 0;
  return boundary.velocity.every(isZero) ? 2 : 1;
}

/** Later ones hold the corners. */
export function closedBoundaries(setting: FlowSetting): ClosedBoundary[] {
  const { spec, space, clock, exact, wettedWalls } = setting;
  const taken = wettedWalls.flatMap(({ boundaries }) => boundaries);
  const own = spec.boundaries.flatMap((boundary) => {
    if (boundary.kind === 'outflow') return [];
    const slips = boundary.kind === 'slip';
    const formulas =
      exact?.velocity ??
      (slips ? [] : boundary.velocity).map(
        (formula) => new SmoothFormula(formula, space.axes.length, clock.time),
      );
    const given: ClosedBoundary = {
      faces: space.facesNamed(boundary.boundaries.filter((name) => !taken.includes(name))),
      slips,
      velocity: (at) => at.axes.map((a) => formulas[a]?.value(at) ?? 0),
      acceleration: (at) =>
        at.axes.map((a) =>
          formulas[a] ? add(formulas[a].rate(at), dot(at.gridVelocity, formulas[a].gradient(at))) : 0,
        ),
      slopes: (at) => at.axes.map((a) => formulas[a]?.gradient(at) ?? at.axes.map(() => 0)),
    };
    const closed = exact || boundary.kind === 'inflow' ? given : movingWithGrid(setting, given);
    return { closed, rank: cornerRank(boundary) };
  });
  const wetted = wettedWalls.flatMap((wall) =>
    spec.boundaries.flatMap(({ kind, boundaries }) => {
      const faces = space.facesNamed(boundaries.filter((name) => wall.boundaries.includes(name)));
      return faces.length > 0
        ? { closed: wettedBoundary(setting, wall, faces, kind === 'slip'), rank: 1 }
        : [];
    }),
  );
  return [...own, ...wetted].sort((a, b) => a.rank - b.rank).map(({ closed }) => closed);
}

function wettedBoundary(
  setting: FlowSetting,
  wetted: WettedWall,
  faces: Face[],
  slips: boolean,
): ClosedBoundary {
  return {
    faces,
    slips,
    wetted,
    velocity: (at) => at.values(wetted.velocity),
    acceleration: (at) =>
      at.values(wetted.acceleration).map((entry, a) => add(entry, slips ? turning(at, setting)[a] : 0)),
    slopes: (at) => velocityGradient(at, setting),
  };
}

/** Fluid that slips along a turning wall must turn with it: n . du/dt = n . dw/dt - (u - w) . dn/dt. */
function turning(at: Point, { velocity }: FlowSetting): Real[] {
  const lag = at.gridVelocity.map((w, a) => subtract(w, at.value(velocity.components[a])));
  return at.axes.map((b) =>
    dot(
      at.gridVelocityGradient.map((row) => row[b]),
      lag,
    ),
  );
}

/** A wall's velocity is given relative to its grid, unless that deforms and only slides along it. */
function movingWithGrid(setting: FlowSetting, wall: ClosedBoundary): ClosedBoundary {
  const isCarried = (at: Point): boolean =>
    at.faces.some(
      (face) =>
        wall.faces.includes(face) &&
        (face.patch.pose?.walls?.some((moved) => moved.face === 2 * face.axis + face.side) ?? true),
    );
  return {
    ...wall,
    velocity: (at) => (isCarried(at) ? sumOf(wall.velocity(at), at.gridVelocity) : wall.velocity(at)),
    acceleration: (at) =>
      isCarried(at)
        ? sumOf(wall.slips ? turning(at, setting) : wall.acceleration(at), at.gridAcceleration)
        : wall.acceleration(at),
    slopes: (at) =>
      wall.slopes(at).map((row, a) => (isCarried(at) ? sumOf(row, at.gridVelocityGradient[a]) : row)),
  };
}
