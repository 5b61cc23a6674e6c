import { atLeast, below, between, type VerificationCase, withinPercent } from '../case.ts';
import { component, rectangle } from '../grids.ts';
import { type BodyPath, type BodyState, bodiesGraph, followBodies } from '../rigid-graph.ts';
import { diskLayers, gradedCells, type PatchRecipe, stretched, tank } from '../rigid-grids.ts';
import { PAPER, RELAXED } from './paper.ts';

const DIAMETER = 0.25;
const TERMINAL_SPEED = 8.6041;

/** The surface spacing, on the disk and on the floor, is the diameter over `cells`. */
function fallToFloor(cells: number, endTime: number): BodyPath {
  const [surface, spacing] = [DIAMETER / cells, DIAMETER / 16];
  const background: PatchRecipe = (graph) => {
    const floor = stretched(
      graph,
      rectangle(graph, [0, 0], [2, 8 * spacing], { top: 'overlap' }),
      spacing / surface,
    );
    return [
      ...tank([0, 0], [2, 6], spacing)(graph),
      component(graph, floor, [128, gradedCells(8 * spacing, surface, spacing)], 1),
    ];
  };
  const bodies = [
    {
      patches: diskLayers([1, 4], DIAMETER / 2, surface, spacing),
      parameters: { density: 1.25, gravity: [0, -981] },
    },
  ];
  const flow = { viscosity: 0.1, tolerance: 1e-6 };
  return followBodies(bodiesGraph({ background, bodies, flow, coupler: RELAXED, stepper: { endTime } }))
    .paths[0];
}

const peakSpeed = (path: BodyPath): number => Math.max(...path.map(({ velocity }) => -velocity[1]));

/** The spacings are the diameter over these counts. */
function offCentre(backgroundCells: number, surfaceCells: number): BodyState {
  const spacing = DIAMETER / backgroundCells;
  const patches = diskLayers([0.25, 9.6], DIAMETER / 2, DIAMETER / surfaceCells, spacing);
  const graph = bodiesGraph({
    background: tank([0, 0], [1, 10], spacing),
    bodies: [{ patches, parameters: { density: 1.5, gravity: [0, -981] } }],
    flow: { viscosity: 0.05, tolerance: 1e-6 },
    coupler: RELAXED,
    stepper: { endTime: 1 },
  });
  const [path] = followBodies(graph).paths;
  return path[path.length - 1];
}

const shortfall = ({ velocity }: BodyState): number => Math.abs(-velocity[1] / TERMINAL_SPEED - 1);

export const diskCases: VerificationCase[] = [
  {
    name: '3-falling-disk-coarse',
    tier: 'medium',
    source: `${PAPER}, section 7.2`,
    run: async () => [
      { name: 'peak-speed', measured: peakSpeed(fallToFloor(32, 0.6)), mark: withinPercent(6, 5.58) },
    ],
  },
  {
    name: '3-falling-disk',
    tier: 'long',
    source: `${PAPER}, section 7.2`,
    run: async () => {
      const path = fallToFloor(96, 0.9);
      return [
        { name: 'peak-speed', measured: peakSpeed(path), mark: withinPercent(3, 5.58) },
        { name: 'final-speed', measured: Math.abs(path[path.length - 1].velocity[1]), mark: below(1) },
      ];
    },
  },
  {
    name: '4-off-centre-disk',
    tier: 'long',
    source: `${PAPER}, Tables 1 and 2, grid GR5`,
    run: async () => {
      const { velocity, travel } = offCentre(16, 96);
      return [
        { name: 'v', measured: -velocity[1] / TERMINAL_SPEED, mark: withinPercent(1, 1), published: 1.0006 },
        {
          name: 'u',
          measured: Math.abs(velocity[0]) / TERMINAL_SPEED,
          mark: between(0.002, 0.005),
          published: 0.0032,
        },
        { name: 'distance-from-centreline', measured: Math.abs(travel[0] - 0.5), mark: below(0.125) },
      ];
    },
  },
  {
    name: '4-off-centre-disk-control',
    tier: 'long',
    source: `${PAPER}, Table 2, grids GU6 and GR6`,
    run: async () => [
      {
        name: 'uniform-over-layered',
        measured: shortfall(offCentre(16, 16)) / shortfall(offCentre(8, 96)),
        mark: atLeast(1),
        published: 6.2,
      },
    ],
  },
  {
    name: '5-wake-interaction',
    tier: 'long',
    source: `${PAPER}, Table 3`,
    run: async () => {
      const [diameter, speed] = [0.2, 1.2414];
      const disk = (centre: number[], density: number) => ({
        patches: diskLayers(centre, diameter / 2, diameter / 50, diameter / 40),
        parameters: { density, gravity: [0, -9.81] },
      });
      const graph = bodiesGraph({
        background: tank([-1, -10], [1, 0], diameter / 40),
        bodies: [disk([-0.13, -0.8], 1.5), disk([0.13, -1.2], 1.25)],
        flow: { viscosity: 0.0008, tolerance: 1e-6 },
        coupler: RELAXED,
        stepper: { endTime: 1 },
      });
      const [, path] = followBodies(graph).paths;
      const { velocity } = path[path.length - 1];
      return [
        { name: 'u', measured: velocity[0] / speed, mark: withinPercent(4, 0.1455) },
        { name: 'v', measured: velocity[1] / speed, mark: withinPercent(2, -0.3647) },
        { name: 'spin', measured: (velocity[5] * diameter) / speed, mark: withinPercent(25, -0.01123) },
      ];
    },
  },
];
