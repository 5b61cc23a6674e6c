import { gradientOf } from '../../expression/calculus.ts';
import type { Field } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import { add, dot, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import { magnitude } from '../../kernel/real-vectors.ts';
import type { Quantity } from '../model.ts';
import { piolaNames, stressName, stressPlaces, vectorNames } from './field-names.ts';
import { strained } from './hyperelastic/law.ts';
import type { SolidSystem } from './scheme.ts';
import type { SolidSetting } from './setting.ts';
import {
  determinant,
  shifted,
  type Tensor,
  trace,
  unpacked,
  type Vector,
  vectorGradient,
} from './tensors.ts';

/** The solid at a point, as computed or as manufactured. */
interface LocalSolid {
  displacement(): Vector;
  slopes(): Tensor;
  velocity(): Vector;
  stress(): Tensor;
}

/** The squared size of the part of a stress that has no trace. */
function distortion(stress: Tensor): Real {
  const mean = multiply(1 / 3, trace(stress));
  const entries = stress.flatMap((row, a) =>
    row.map((entry, b) => (a === b ? subtract(entry, mean) : entry)),
  );
  return dot(entries, entries);
}

export function solidQuantities(setting: SolidSetting, system: SolidSystem): Map<string, Quantity> {
  const { formulas, clock, space, finiteLaw } = setting;
  const { density, mu, lambda } = setting.law.material;
  const { exact } = formulas;
  const { stored = {} } = system;
  const u = system.displacement.components;
  const dimension = space.axes.length;

  const computed = (at: Point): LocalSolid => ({
    displacement: () => at.values(u),
    slopes: () => vectorGradient(at, u),
    velocity: () => system.velocity(at),
    stress: () => system.stress(at),
  });
  const manufactured =
    exact &&
    ((at: Point): LocalSolid => ({
      displacement: () => setting.values(at, exact.displacement, clock.time),
      slopes: () =>
        exact.displacement.map((part) => setting.values(at, gradientOf(part, dimension), clock.time)),
      velocity: () => setting.values(at, exact.velocity, clock.time),
      stress: () => exact.stress.map((row) => setting.values(at, row, clock.time)),
    }));
  const quantity = (formula: (solid: LocalSolid, at: Point) => Real, field?: Field): Quantity => ({
    at: (at) => formula(computed(at), at),
    exact: manufactured && ((at) => formula(manufactured(at), at)),
    stored: field,
  });

  /** The true stress. In small plane strain, that along z is Poisson's ratio times the sum of the other two. */
  const wholeStress = (solid: LocalSolid, at: Point): Tensor => {
    const finite =
      finiteLaw && strained(finiteLaw, setting.law, at, solid.slopes()).trueStress(solid.stress());
    const stress = finite?.own ?? solid.stress();
    if (dimension === 3) return stress;
    const ratio = lambda === undefined ? 0.5 : lambda / (2 * (lambda + mu));
    return [
      ...stress.map((row) => [...row, 0]),
      [0, 0, finite?.across ?? multiply(at.uniform(ratio), trace(stress))],
    ];
  };
  const pressure = (solid: LocalSolid, at: Point): Real => multiply(-1 / 3, trace(wholeStress(solid, at)));
  const strainEnergy = (solid: LocalSolid, at: Point): Real => {
    if (finiteLaw) return strained(finiteLaw, setting.law, at, solid.slopes()).energy();
    const compliance = lambda === undefined ? 0 : 1 / (lambda + (2 * mu) / 3);
    return add(
      multiply(at.uniform(1 / (4 * mu)), distortion(wholeStress(solid, at))),
      multiply(at.uniform(compliance / 2), pressure(solid, at), pressure(solid, at)),
    );
  };
  const volumeRatio = (solid: LocalSolid): Real => determinant(shifted(solid.slopes(), 1));
  const relative = lambda === undefined && setting.facesOf('traction').length === 0;
  const ownPressure = (field: Field): Quantity => ({
    at: (at) => at.value(field),
    exact: exact && ((at) => setting.values(at, [exact.pressure], clock.time)[0]),
    stored: field,
    relative,
  });
  const stresses = stored.stress && !finiteLaw ? unpacked(stored.stress) : undefined;

  const entries: [string, Quantity][] = [
    ['vonMises', quantity((solid, at) => sqrt(multiply(1.5, distortion(wholeStress(solid, at)))))],
    ['displacement', quantity((solid) => magnitude(solid.displacement()))],
    ['speed', quantity((solid) => magnitude(solid.velocity()))],
    ...vectorNames('displacement', dimension).map((name, a): [string, Quantity] => [
      name,
      quantity((solid) => solid.displacement()[a], u[a]),
    ]),
    ...vectorNames('velocity', dimension).map((name, a): [string, Quantity] => [
      name,
      quantity((solid) => solid.velocity()[a], stored.velocity?.[a]),
    ]),
    ...stressPlaces(dimension).map(([a, b]): [string, Quantity] => [
      stressName([a, b]),
      {
        ...quantity((solid, at) => wholeStress(solid, at)[a][b], stresses?.[a]?.[b]),
        relative: relative && a === b,
      },
    ]),
    ['p', stored.pressure ? ownPressure(stored.pressure) : quantity(pressure)],
    [
      'kineticEnergy',
      quantity((solid, at) => multiply(at.uniform(density / 2), dot(solid.velocity(), solid.velocity()))),
    ],
    ['strainEnergy', quantity(strainEnergy)],
    ['volumeChange', quantity((solid) => subtract(volumeRatio(solid), 1))],
    ...(finiteLaw ? piolaNames(dimension) : []).map((name, n): [string, Quantity] => [
      name,
      quantity((solid) => solid.stress().flat()[n], stored.stress?.[n]),
    ]),
  ];
  return new Map(entries);
}
