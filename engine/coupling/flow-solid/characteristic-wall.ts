import type { MixedRule } from '../../field/boundary-rules.ts';
import type { Combination } from '../../field/combinations.ts';
import { HERE, type Samples } from '../../field/field.ts';
import { coordinateGradient, gradient, metricTensor, outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import { forEachPoint, type Region } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import { abs, divide, dot, max, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import { scaled, sumOf } from '../../kernel/real-vectors.ts';
import { boundariesOf } from '../../physics/boundary-names.ts';
import type { FlowSetting } from '../../physics/incompressible/flow-setting.ts';
import type { WettedWall } from '../../physics/incompressible/wetted-wall.ts';
import { determinant, stretched, trace, type Vector } from '../../physics/solid/tensors.ts';
import { fluidImpedance } from './impedance.ts';
import type { SharedInterface } from './shared-interface.ts';

/** The solid's impedances, for waves across the interface and along it. */
export interface Impedances {
  pressure: number;
  shear: number;
}

/** With the spacing along the interface, at the point of the fluid's grid. */
export function impedanceOfFluid(at: Point, { flow: { spec }, step }: SharedInterface): Real {
  const volume = divide(1, abs(determinant(at.axes.map((m) => coordinateGradient(at, m)))));
  const spacing = multiply(volume, sqrt(metricTensor(at, at.face.axis, at.face.axis)));
  const [density, viscosity] = [spec.density, spec.density * spec.viscosity].map((value) =>
    at.uniform(value),
  );
  return fluidImpedance(density, viscosity, spacing, at.uniform(step));
}

/** Where the pressure meets the solid's characteristic. At an outflow it is given, so an end there is taken as rigid. */
export function yieldingRegion(space: Space, { spec }: FlowSetting, name: string): Region {
  const outflows = boundariesOf(spec, 'outflow');
  return space.onFaces(space.facesNamed([name]), undefined, space.facesNamed(outflows));
}

/**
 * The fluid's conditions from the solid's outgoing characteristics, sigma n + z v. For the pressure, the normal one is
 *   dp/dn + rho p / (z_p dt) = the usual terms of a wall - n . (traction - tau n) / (z_p dt).
 */
export function characteristicWall(shared: SharedInterface, name: string, solid: Impedances): WettedWall {
  const { flow, velocity, acceleration, step } = shared;
  return {
    boundaries: [name],
    velocity,
    acceleration,
    yields: velocityCondition(shared, solid),
    compliance: {
      fixesLevel: true,
      rows: (space) => {
        const weights = [flow.spec.density / (solid.pressure * step.value)];
        const rows: Combination[] = [];
        forEachPoint(yieldingRegion(space, flow, name), (target) =>
          rows.push({ target, indices: [target], weights }),
        );
        return rows;
      },
    },
  };
}

/**
 * Along the interface, tau n + z_s v is the solid's. Across it the velocity is the average, by z_f and z_p, of what the
 * trapezoidal rule gives and the solid's. That adds (z_p / z_f) n . (v - v_solid) to the implicit equation on the face,
 * as does the ghost of div v + pull n . (v - v_solid) = 0.
 */
function velocityCondition(shared: SharedInterface, solid: Impedances): Pick<MixedRule, 'ties' | 'data'> {
  const { density, viscosity } = shared.flow.spec;
  const perViscosity = (at: Point, value: number): Real => at.uniform(value / (density * viscosity));
  const grip = (at: Point): Real => perViscosity(at, solid.shear);
  const pull = (at: Point): Real => {
    const inverseSpacing = sqrt(metricTensor(at, at.face.axis, at.face.axis));
    const resistance = multiply(impedanceOfFluid(at, shared), at.uniform(shared.step), inverseSpacing);
    return divide(at.uniform(solid.pressure / viscosity), resistance);
  };
  const drag = (at: Point, velocity: Vector): Vector =>
    stretched(velocity, outwardNormal(at), pull(at), grip(at));
  return {
    ties: {
      terms: (at, u) =>
        sumOf(
          beyondNormalSlope(at, u),
          drag(
            at,
            u.map((component) => component(HERE)),
          ),
        ),
      ownWeight: (at) => max(pull(at), grip(at)),
    },
    data: (at) => {
      const traction = sumOf(at.values(shared.traction), shared.manufacturedTraction(at));
      return sumOf(
        stretched(traction, outwardNormal(at), 0, perViscosity(at, 1)),
        drag(at, at.values(shared.velocity)),
      );
    },
  };
}

/** What du/dn lacks of the rate of shear along the face, and of div u across it. Only slopes along the face count. */
function beyondNormalSlope(at: Point, u: Samples[]): Vector {
  const normal = outwardNormal(at);
  const slopes = u.map((component) =>
    gradient(at, (offset) => (offset[at.face.axis] === 0 ? component(offset) : 0)),
  );
  const turning = at.axes.map((b) =>
    dot(
      slopes.map((row) => row[b]),
      normal,
    ),
  );
  return sumOf(turning, scaled(subtract(trace(slopes), multiply(2, dot(turning, normal))), normal));
}
