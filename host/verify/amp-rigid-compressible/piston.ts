import { forEachPoint } from '../../../engine/field/region.ts';
import type { GasModel } from '../../../engine/physics/gas/gas-model.ts';
import { atLeast, atMost, happens, rateOf, type VerificationCase, within } from '../case.ts';
import { type GasProblem, gasGraph } from '../gas-graph.ts';
import { component, overset, type Parameters, rectangle } from '../grids.ts';
import { simpson } from '../numbers.ts';
import { blowsUp, followBodies } from '../rigid-graph.ts';
import { PAPER } from './paper.ts';

const SIZES = [80, 160, 320];
const PUBLISHED = {
  density: [6.3e-5, 1.8e-5, 4.2e-6],
  velocity: [1.2e-4, 3.3e-5, 8.5e-6],
  temperature: [3.1e-5, 8.8e-6, 2.2e-6],
};

export function piston(cells: number, coupler: Parameters = {}, body: Parameters = {}): GasProblem {
  return {
    grid: (graph) => {
      const tube = rectangle(graph, [-0.5, 0], [1.5, 1], { left: 'overlap', right: 'outlet' });
      const near = component(
        graph,
        rectangle(graph, [0, 0], [0.5, 1], { left: 'piston', right: 'overlap' }),
        [cells / 2, 5],
        1,
      );
      const parameters = {
        boundaries: ['piston'],
        massFrom: 'given',
        mass: 1e-6,
        force: ['1 - t^3/2', 0],
        constraint: 'line',
        ...body,
      };
      const carried = graph.add('physics.rigid-body', parameters, { id: 'body', inputs: { grids: near } });
      return overset(graph, [component(graph, tube, [2 * cells, 5]), carried]);
    },
    gas: { slopes: 'average', artificialViscosity: 0 },
    conditions: [
      ['gas-wall', { boundaries: ['wall', 'piston'] }],
      ['gas-outflow'],
      ['initial-gas', { density: 1.4 }],
    ],
    coupler,
    stepper: { endTime: 1 },
  };
}

const speedAt = (time: number): number => 5 * ((1 - time ** 3 / 2) ** (1 / 7) - 1);

const placeAt = (time: number): number => simpson(speedAt, 0, time, 64);

/** At t = 1, in the simple wave of a massless piston: each place has the state that the piston once sent towards it. */
function exactAt(x: number): Record<keyof typeof PUBLISHED, number> {
  let [early, late] = [0, 1];
  for (let n = 0; n < 40; n++) {
    const time = (early + late) / 2;
    if (placeAt(time) + (1 - time) * (1 + 1.2 * speedAt(time)) > x) early = time;
    else late = time;
  }
  const sound = 1 + 0.2 * speedAt(early);
  return { density: 1.4 * sound ** 5, velocity: speedAt(early), temperature: sound ** 2 / 1.4 };
}

function errorsOf({ space, fields }: GasModel): Record<string, number> {
  const worst = { density: 0, velocity: 0, temperature: 0 };
  forEachPoint(space.interior(), (index, patch) => {
    const exact = exactAt(space.positionOf(patch, index - patch.offset)[0]);
    const density = fields.density.data[index];
    const found = {
      density,
      velocity: fields.velocity[0].data[index],
      temperature: fields.pressure.data[index] / density,
    };
    for (const name of ['density', 'velocity', 'temperature'] as const)
      worst[name] = Math.max(worst[name], Math.abs(found[name] - exact[name]));
  });
  return worst;
}

export const lightPiston: VerificationCase = {
  name: '4-light-piston',
  tier: 'quick',
  source: `${PAPER}, Fig. 9`,
  async run() {
    const runs = SIZES.map((cells) => followBodies(gasGraph(piston(cells))));
    const errors = runs.map(({ model }) => errorsOf(model as GasModel));
    const [{ velocity, travel }] = runs[2].paths[0].slice(-1);
    return [
      { name: 'velocity', measured: velocity[0], mark: within(2e-5, -0.471382) },
      { name: 'position', measured: travel[0], mark: within(2e-5, -0.103552) },
      ...Object.entries(PUBLISHED).flatMap(([name, table]) => [
        ...table.map((published, n) => ({
          name: `${name}-${SIZES[n]}`,
          measured: errors[n][name],
          mark: atMost(3 * published),
          published,
        })),
        {
          name: `${name}-rate`,
          measured: rateOf(SIZES, errors, name),
          mark: atLeast(1.8),
        },
      ]),
      {
        name: 'control-traditional',
        measured: blowsUp(gasGraph(piston(SIZES[0], { coupling: 'traditional' })), 100),
        mark: happens('a blow-up'),
      },
    ];
  },
};
