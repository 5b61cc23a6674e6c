import type { Point } from '../../field/point.ts';
import { add, multiply, type Real, subtract } from '../../kernel/real.ts';
import { magnitude } from '../../kernel/real-vectors.ts';
import type { Quantity } from '../model.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import type { ExactFlow } from './exact-flow.ts';
import type { FluidSpec } from './spec.ts';

/** The flow at a point, as computed or as manufactured. The pressure is kinematic. */
export interface LocalFlow {
  velocity: () => Real[];
  slopes: () => Real[][];
  pressure: () => Real;
}

/** Signed in 2D, and the magnitude in 3D. */
function vorticity(slopes: Real[][]): Real {
  const spin = (a: number, b: number): Real => subtract(slopes[b][a], slopes[a][b]);
  return slopes.length === 2 ? spin(0, 1) : magnitude([spin(1, 2), spin(2, 0), spin(0, 1)]);
}

/**
 * The fields of an incompressible flow, whichever scheme finds it. `amendments` are what the scheme has to add or
 * change, by name.
 */
export function quantitiesOf(
  { density, grid }: FluidSpec,
  flowAt: (at: Point) => LocalFlow,
  exact: ExactFlow | undefined,
  amendments: Record<string, Partial<Quantity>> = {},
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
  const plain: [string, Quantity][] = [
    ['vorticity', quantity((flow) => vorticity(flow.slopes()))],
    ['speed', quantity((flow) => magnitude(flow.velocity()))],
    ...components,
    ['p', quantity((flow, at) => multiply(at.uniform(density), flow.pressure()))],
    ['divergence', quantity((flow) => add(...flow.slopes().map((row, a) => row[a])))],
  ];
  return new Map(plain.map(([name, one]) => [name, { ...one, ...amendments[name] }]));
}
