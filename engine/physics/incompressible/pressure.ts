import {
  BoundaryRules,
  type MixedRule,
  type PointValues,
  type ValueRule,
} from '../../field/boundary-rules.ts';
import { EllipticSolver } from '../../field/elliptic.ts';
import { FaceLinks } from '../../field/face-links.ts';
import { alone, type Field } from '../../field/field.ts';
import {
  advection,
  divergence,
  gradient,
  laplacian,
  outwardNormal,
  secondDerivative,
} from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { inSequence } from '../../field/sweep.ts';
import { add, divide, dot, min, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import type { FlowBoundarySpec } from '../fluid/spec.ts';
import { type ClosedBoundary, closedBoundaries } from './closed-boundaries.ts';
import { advectiveDampingRate, dampingRate } from './damping.ts';
import {
  advectionDivergence,
  carryingVelocity,
  type FlowSetting,
  totalForce,
  velocityGradient,
} from './flow-setting.ts';
import { viscousForce } from './forcing.ts';
import type { WettedWall } from './wetted-wall.ts';

type Outflow = Extract<FlowBoundarySpec, { kind: 'outflow' }>;

/**
 * On a wall, derivatives along it come from the given velocity, and the normal stretching from div u = 0.
 * Differences across a jump in that velocity, as at the end of a lid, would act as a source of mass.
 */
function wallGradient(at: Point, setting: FlowSetting, walls: ClosedBoundary[]): Real[][] {
  return at.faces.reduce(
    (slopes, face) => {
      const n = outwardNormal(at, face);
      const given = (walls.find((wall) => wall.faces.includes(face)) as ClosedBoundary).slopes(at);
      const across = slopes.map((row, a) => subtract(dot(row, n), dot(given[a], n)));
      const excess = add(dot(across, n), ...given.map((row, a) => row[a]));
      return given.map((row, a) =>
        row.map((slope, b) => add(slope, multiply(subtract(across[a], multiply(excess, n[a])), n[b]))),
      );
    },
    velocityGradient(at, setting),
  );
}

/** lap p = alpha div u - grad u : (grad u)^T + div F, on the boundary points too. */
export class PressureEquation {
  readonly #setting: FlowSetting;
  readonly #solver: EllipticSolver;
  readonly #rightSide: Field;
  readonly #writeRightSide: Sweep;
  readonly #project: Sweep[];
  readonly #links = new Map<WettedWall, FaceLinks>();

  constructor(setting: FlowSetting, capsDamping: boolean) {
    const { spec, space, clock, pressure, velocity } = setting;
    this.#setting = setting;
    for (const wall of setting.wettedWalls)
      if (wall.compliance) this.#links.set(wall, new FaceLinks(space, wall.compliance));
    const rules = this.#rules(
      (at, boundary) => this.#normalGradient(at, boundary),
      (at, outflow) => this.#outflowData(at, outflow),
    );
    const rightSide = space.field(1);
    this.#rightSide = rightSide;
    this.#solver = new EllipticSolver(space, {
      node: spec.node,
      rules,
      identity: 0,
      unknown: alone(pressure),
      rightSide: alone(rightSide),
      solver: spec.solver,
      stage: 'pressure solve',
    });
    const writeSource = (at: Point, slopes: Real[][]): void => {
      const cap = divide(at.uniform(setting.dampingLimit), at.uniform(clock.step));
      const advective = advectiveDampingRate(at, setting);
      // An explicit step is chosen to bear the viscous rate.
      const alpha = capsDamping
        ? min(add(dampingRate(at, setting), advective), cap)
        : add(dampingRate(at, setting), min(advective, cap));
      const damping = multiply(alpha, add(...slopes.map((row, a) => row[a])));
      const forcing = add(...setting.forces.map((force) => force.divergence(at)));
      at.store(rightSide, add(subtract(damping, advectionDivergence(setting, slopes)), forcing));
    };
    const walls = closedBoundaries(setting).filter((boundary) => !boundary.slips);
    const wallFaces = walls.flatMap((wall) => wall.faces);
    this.#writeRightSide = inSequence([
      space.sweep(space.interior([...wallFaces, ...rules.valueFaces]), (at) =>
        writeSource(at, velocityGradient(at, setting)),
      ),
      space.sweep(space.onFacesOnce(wallFaces, rules.valueFaces), (at) =>
        writeSource(
          at,
          spec.wallSource === 'differences'
            ? velocityGradient(at, setting)
            : wallGradient(at, setting, walls),
        ),
      ),
    ]);

    const u = velocity.components;
    const excessFlux = (at: Point, boundary: ClosedBoundary): Real =>
      subtract(dot(outwardNormal(at), at.values(u)), dot(outwardNormal(at), boundary.velocity(at)));
    const writeProjectionData = this.#solver.compileBoundaryData(this.#rules(excessFlux, () => 0));
    this.#project = [
      space.sweep(rules.region, (at) =>
        at.store(
          rightSide,
          divergence(
            at,
            u.map((field) => at.samples(field)),
          ),
        ),
      ),
      () => this.#solver.solve(1, writeProjectionData),
      space.sweep(space.interior(), (at) => {
        const slope = gradient(at, at.samples(pressure));
        at.storeAll(
          u,
          at.values(u).map((value, a) => subtract(value, slope[a])),
        );
      }),
    ];
  }

  /** An iterative solver calls `adjust` as it goes, which may change the walls' accelerations. */
  solve(adjust?: () => void): void {
    this.#writeRightSide();
    this.#solver.solve(1, undefined, adjust);
  }

  /** Must follow any change of a wall's compliance, unless the grid has moved too. */
  complianceChanged(): void {
    this.#solver.forgetOperator();
  }

  /**
   * Compiles the solution for the accelerations of some patches alone. The pressure holds it while `read`
   * runs, and is then as it was.
   */
  compileResponse(patches: number[]): (read: () => void) => void {
    const { space, pressure } = this.#setting;
    const isAmong = (at: Point): boolean => patches.includes(space.grid.patches.indexOf(at.face.patch));
    const writeData = this.#solver.compileBoundaryData(
      this.#rules(
        (at) => (isAmong(at) ? negate(dot(outwardNormal(at), at.gridAcceleration)) : 0),
        () => 0,
      ),
    );
    const kept = space.field(1);
    return (read) => {
      kept.data.set(pressure.data);
      pressure.data.fill(0);
      this.#rightSide.data.fill(0);
      this.#solver.solve(1, writeData);
      read();
      pressure.data.set(kept.data);
    };
  }

  /**
   * Takes from the velocity the gradient that frees it of divergence and gives it the right flow through
   * each boundary. A start from rest thus becomes potential flow, as an impulsive start does.
   */
  project(): void {
    for (const stage of this.#project) stage();
  }

  #rules(
    atClosed: (at: Point, boundary: ClosedBoundary) => Real,
    atOutflow: (at: Point, outflow: Outflow) => Real,
  ): BoundaryRules {
    const { spec, space, exact } = this.#setting;
    const given: ValueRule = {
      kind: 'value',
      faces: space.faces.filter(({ name }) => name === spec.exact?.pressureOn),
      value: (at) => [exact?.pressure.value(at) ?? 0],
    };
    const closed = closedBoundaries(this.#setting).map(
      (boundary): MixedRule => ({
        kind: 'mixed',
        faces: boundary.faces.filter((face) => !given.faces.includes(face)),
        valueWeight: 0,
        slopeWeight: 1,
        data: (at) => [atClosed(at, boundary)],
        links: boundary.wetted && this.#links.get(boundary.wetted),
      }),
    );
    const open = spec.boundaries
      .filter((boundary) => boundary.kind === 'outflow')
      .map((outflow): ValueRule | MixedRule => {
        const faces = space.facesNamed(outflow.boundaries);
        const data: PointValues = (at) => [atOutflow(at, outflow)];
        return outflow.mixing === 0
          ? { kind: 'value', faces, value: data }
          : { kind: 'mixed', faces, valueWeight: 1, slopeWeight: outflow.mixing, data };
      });
    return new BoundaryRules(space, [...closed, ...open, given]);
  }

  #outflowData(at: Point, outflow: Outflow): Real {
    const { spec, clock, exact } = this.#setting;
    if (!exact) return divide(at.formula(outflow.pressure, clock.time), at.uniform(spec.density));
    return add(
      exact.pressure.value(at),
      multiply(at.uniform(outflow.mixing), exact.pressure.normalDerivative(at)),
    );
  }

  /** dp/dn = n . (F - g_t - u . grad u + nu V), where V is lap u, or -curl curl u = lap u - grad div u. */
  #normalGradient(at: Point, boundary: ClosedBoundary): Real {
    const setting = this.#setting;
    const { spec, clock } = setting;
    if (spec.pressureCondition === 'zero-gradient') return 0;
    const { components } = setting.velocity;
    const u = components.map((component) => at.samples(component));
    const minusCurlCurl = (a: number): Real =>
      add(
        ...at.axes
          .filter((b) => b !== a)
          .map((b) => subtract(secondDerivative(at, u[a], b, b), secondDerivative(at, u[b], a, b))),
      );
    const [force, viscousPart] = [totalForce(at, setting), viscousForce(at, setting, clock.time)];
    const acceleration = boundary.acceleration(at);
    const balance = at.axes.map((a) => {
      const friction = spec.pressureCondition === 'curl-curl' ? minusCurlCurl(a) : laplacian(at, u[a]);
      const inertia = add(acceleration[a], advection(at, carryingVelocity(at, setting), u[a]));
      return subtract(add(force[a], viscousPart[a], multiply(at.uniform(spec.viscosity), friction)), inertia);
    });
    return dot(outwardNormal(at), balance);
  }
}
