import type { Point } from '../../field/point.ts';
import { add, dot, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import { VELOCITY_NAMES } from '../../plan/field-names.ts';
import type { Quantity } from '../model.ts';
import { type FlowSetting, velocityGradient } from './flow-setting.ts';

/** The flow at a point, as computed or as manufactured. */
interface LocalFlow {
  velocity: () => Real[];
  slopes: () => Real[][];
  pressure: () => Real;
}

function magnitude(vector: Real[]): Real {
  return sqrt(dot(vector, vector));
}

/** Signed in 2D, and the magnitude in 3D. */
function vorticity(slopes: Real[][]): Real {
  const spin = (a: number, b: number): Real => subtract(slopes[b][a], slopes[a][b]);
  return slopes.length === 2 ? spin(0, 1) : magnitude([spin(1, 2), spin(2, 0), spin(0, 1)]);
}

export function hasOutflow({ spec }: FlowSetting): boolean {
  return spec.boundaries.some((boundary) => boundary.kind === 'outflow');
}

export function flowQuantities(setting: FlowSetting): Map<string, Quantity> {
  const { spec, velocity, pressure, exact } = setting;
  const quantity = (formula: (flow: LocalFlow, at: Point) => Real): Quantity => ({
    at: (at) =>
      formula(
        {
          velocity: () => at.values(velocity.components),
          slopes: () => velocityGradient(at, setting),
          pressure: () => at.value(pressure),
        },
        at,
      ),
    exact:
      exact &&
      ((at) =>
        formula(
          {
            velocity: () => exact.velocity.map((component) => component.value(at)),
            slopes: () => exact.velocity.map((component) => component.gradient(at)),
            pressure: () => exact.pressure.value(at),
          },
          at,
        )),
  });
  const components = velocity.components.map((stored, a): [string, Quantity] => [
    VELOCITY_NAMES[a],
    { ...quantity((flow) => flow.velocity()[a]), stored },
  ]);
  return new Map([
    ['vorticity', quantity((flow) => vorticity(flow.slopes()))],
    ['speed', quantity((flow) => magnitude(flow.velocity()))],
    ...components,
    [
      'p',
      {
        ...quantity((flow, at) => multiply(at.uniform(spec.density), flow.pressure())),
        stored: spec.density === 1 ? pressure : undefined,
        // A coupler adds its walls after this is made.
        get relative(): boolean {
          return (
            !hasOutflow(setting) && !setting.wettedWalls.some(({ compliance }) => compliance?.fixesLevel)
          );
        },
      },
    ],
    ['divergence', quantity((flow) => add(...flow.slopes().map((row, a) => row[a])))],
  ]);
}

export function flowStress(at: Point, setting: FlowSetting): Real[][] {
  return newtonianStress(at, setting, velocityGradient(at, setting), at.value(setting.pressure));
}

/** sigma = rho (nu (grad u + grad u^T) - p I), with p kinematic. */
export function newtonianStress(
  at: Point,
  { spec }: FlowSetting,
  slopes: Real[][],
  pressure: Real,
): Real[][] {
  return slopes.map((row, a) =>
    row.map((slope, b) => {
      const viscous = multiply(at.uniform(spec.viscosity), add(slope, slopes[b][a]));
      return multiply(at.uniform(spec.density), subtract(viscous, a === b ? pressure : 0));
    }),
  );
}
