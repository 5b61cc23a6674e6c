import type { Point } from '../../field/point.ts';
import { add, dot, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import type { Quantity } from '../model.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import { type ExactFlow, type FlowSetting, velocityGradient } from './flow-setting.ts';
import type { FlowSpec } from './spec.ts';

/** The flow at a point, as computed or as manufactured. */
export interface LocalFlow {
  velocity: () => Real[];
  slopes: () => Real[][];
  pressure: () => Real;
}

export function magnitude(vector: Real[]): Real {
  return sqrt(dot(vector, vector));
}

/** Signed in 2D, and the magnitude in 3D. */
function vorticity(slopes: Real[][]): Real {
  const spin = (a: number, b: number): Real => subtract(slopes[b][a], slopes[a][b]);
  return slopes.length === 2 ? spin(0, 1) : magnitude([spin(1, 2), spin(2, 0), spin(0, 1)]);
}

export function hasOutflow({ spec }: { spec: Pick<FlowSpec, 'boundaries'> }): boolean {
  return spec.boundaries.some((boundary) => boundary.kind === 'outflow');
}

/** The fields of an incompressible flow, whichever scheme finds it. The pressure of a LocalFlow is kinematic. */
export function quantitiesOf(
  { density, grid }: Pick<FlowSpec, 'density' | 'grid'>,
  flowAt: (at: Point) => LocalFlow,
  exact: ExactFlow | undefined,
): Map<string, Quantity> {
  const quantity = (formula: (flow: LocalFlow, at: Point) => Real): Quantity => ({
    at: (at) => formula(flowAt(at), at),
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
  const components = VELOCITY_NAMES.slice(0, grid.dimension).map((name, a): [string, Quantity] => [
    name,
    quantity((flow) => flow.velocity()[a]),
  ]);
  return new Map([
    ['vorticity', quantity((flow) => vorticity(flow.slopes()))],
    ['speed', quantity((flow) => magnitude(flow.velocity()))],
    ...components,
    ['p', quantity((flow, at) => multiply(at.uniform(density), flow.pressure()))],
    ['divergence', quantity((flow) => add(...flow.slopes().map((row, a) => row[a])))],
  ]);
}

export function flowQuantities(setting: FlowSetting): Map<string, Quantity> {
  const { spec, velocity, pressure, exact } = setting;
  const flowAt = (at: Point): LocalFlow => ({
    velocity: () => at.values(velocity.components),
    slopes: () => velocityGradient(at, setting),
    pressure: () => at.value(pressure),
  });
  const quantities = quantitiesOf(spec, flowAt, exact);
  const named = (name: string): Quantity => quantities.get(name) as Quantity;
  for (const [a, stored] of velocity.components.entries()) named(VELOCITY_NAMES[a]).stored = stored;
  return quantities.set('p', {
    ...named('p'),
    stored: spec.density === 1 ? pressure : undefined,
    // A coupler adds its walls after this is made.
    get relative(): boolean {
      return (
        !hasOutflow(setting) &&
        !setting.spec.exact?.pressureOn &&
        !setting.wettedWalls.some(({ compliance }) => compliance?.fixesLevel)
      );
    },
  });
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
