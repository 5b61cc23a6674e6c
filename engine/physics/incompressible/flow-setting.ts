import type { PointValues } from '../../field/boundary-rules.ts';
import { type Field, type FieldGroup, HERE, type Offset } from '../../field/field.ts';
import { gradient } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space } from '../../field/space.ts';
import { add, multiply, type Real, subtract } from '../../kernel/real.ts';
import type { ExactFlow } from '../fluid/exact-flow.ts';
import type { Clock } from '../model.ts';
import type { FlowSpec } from './spec.ts';
import type { WettedWall } from './wetted-wall.ts';

/** A force per unit mass. The pressure equation needs its divergence. */
export interface BodyForce {
  value: PointValues;
  divergence: (at: Point) => Real;
}

/** What the parts of the flow model share. */
export interface FlowSetting {
  readonly spec: FlowSpec;
  readonly space: Space;
  readonly clock: Clock;
  readonly velocity: FieldGroup;
  /** The kinematic pressure, p / rho. */
  readonly pressure: Field;
  readonly exact: ExactFlow | undefined;
  readonly forces: BodyForce[];
  readonly wettedWalls: WettedWall[];
  readonly dampingLimit: number;
}

/** du_a / dx_b at [a][b]. */
export function velocityGradient(at: Point, { velocity }: FlowSetting): Real[][] {
  return velocity.components.map((component) => gradient(at, at.samples(component)));
}

/** The velocity that carries momentum past the grid. Stokes flow carries none of its own. */
export function carryingVelocity(at: Point, { spec, velocity }: FlowSetting, offset: Offset = HERE): Real[] {
  const own = spec.equations === 'stokes' ? [] : at.values(velocity.components, offset);
  return at.gridVelocityAt(offset).map((w, a) => subtract(own[a] ?? 0, w));
}

/** The divergence of u . grad u, for a velocity without divergence. */
export function advectionDivergence({ spec }: FlowSetting, slopes: Real[][]): Real {
  if (spec.equations === 'stokes') return 0;
  return add(...slopes.flatMap((row, a) => row.map((slope, b) => multiply(slope, slopes[b][a]))));
}

export function totalForce(at: Point, { forces }: FlowSetting): Real[] {
  const values = forces.map((force) => force.value(at));
  return at.axes.map((a) => add(...values.map((value) => value[a])));
}
