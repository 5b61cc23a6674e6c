import { forEachPoint } from '../../../engine/field/region.ts';
import type { Model } from '../../../engine/physics/model.ts';
import { component, overset, type Parameters, rectangle, sides } from '../grids.ts';
import { advanced, type SolidsInGas, WET } from './graph.ts';
import type { RadialDisk, TwistedDisk } from './radial-disk.ts';

export const PUBLISHED_DISK: TwistedDisk = {
  delta: 0.1,
  spin: 0.1,
  lambda: 1,
  law: 'saint-venant-kirchhoff',
};
export const END_TIME = 0.5;

/** On the grid G(j) of section 5.2. */
export function diskInGas(
  j: number,
  disk: TwistedDisk,
  coupler: Parameters = {},
  law: string = disk.law,
): SolidsInGas {
  const depth = Math.max(0.25, 0.5 / j);
  const domain =
    (half: number, role: string, ring: Parameters, meanRadius: number): SolidsInGas['gas']['grid'] =>
    (graph) =>
      overset(graph, [
        component(graph, rectangle(graph, [-half, -half], [half, half], sides(role)), [
          20 * half * j,
          20 * half * j,
        ]),
        component(
          graph,
          graph.add('geometry.annulus', ring),
          [Math.round(20 * Math.PI * meanRadius * j), Math.round(10 * j * depth)],
          1,
        ),
      ]);
  const rate = `${disk.spin}*(4*sqrt(x^2 + y^2)*(1 - sqrt(x^2 + y^2)))^4`;
  return {
    gas: {
      grid: domain(
        2,
        'outlet',
        { innerRadius: 1, outerRadius: 1 + depth, inner: 'interface' },
        1 + depth / 2,
      ),
      model: { slopes: 'average' },
      conditions: [
        ['gas-wall', WET],
        ['gas-outflow'],
        ['initial-gas', { density: 1.4 / disk.delta, pressure: 1 / disk.delta }],
      ],
    },
    solids: [
      {
        grid: domain(
          1,
          'overlap',
          { innerRadius: 1 - depth, outerRadius: 1, inner: 'overlap', outer: 'interface' },
          1 - depth / 2,
        ),
        material: { lambda: disk.lambda },
        model: { law },
        conditions: [
          ['traction', WET],
          ['initial-motion', { displacement: [0, 0], velocity: [`-y*${rate}`, `x*${rate}`] }],
        ],
      },
    ],
    coupler: { ambientPressure: 1 / disk.delta, ...coupler },
    stepper: { endTime: END_TIME },
  };
}

/** The columns of the paper's tables. */
export const COLUMNS = ['density', 'u', 'displacement', 'velocity', 'stress'] as const;
type Column = (typeof COLUMNS)[number];
export type Samples = Record<Column, number[]>;

/** At each point where it is solved for, what the run has less what the radial solution has. */
export function diskErrors(problem: SolidsInGas, reference: RadialDisk): Samples {
  const { models } = advanced(problem);
  const errors: Samples = { density: [], u: [], displacement: [], velocity: [], stress: [] };
  const compare = (
    { space, unknowns }: Model,
    exact: (radius: number, cos: number, sin: number) => [Column, number][],
  ): void =>
    forEachPoint(space.interior(), (index, patch) => {
      const [x, y] = space.positionOf(patch, index - patch.offset);
      const angle = Math.atan2(y, x);
      for (const [n, [column, value]] of exact(Math.hypot(x, y), Math.cos(angle), Math.sin(angle)).entries())
        errors[column].push(unknowns.components[n].data[index] - value);
    });
  compare(models[0], (radius, cos) => {
    const { density, speed } = reference.gasAt(radius);
    return [
      ['density', density],
      ['u', speed * cos],
    ];
  });
  compare(models[1], (radius, cos, sin) => {
    const { displacement, velocity, stress } = reference.solidAt(radius);
    const turned = ([a, b]: number[]): number[] => [cos * a - sin * b, sin * a + cos * b];
    const rows = [turned(stress.slice(0, 2)), turned(stress.slice(2))];
    const [first, second] = [0, 1].map((b) => turned([rows[0][b], rows[1][b]]));
    const tagged = (column: Column, values: number[]): [Column, number][] =>
      values.map((value) => [column, value]);
    return [
      ...tagged('displacement', turned(displacement)),
      ...tagged('velocity', turned(velocity)),
      ...tagged('stress', [first[0], second[0], first[1], second[1]]),
    ];
  });
  return errors;
}
