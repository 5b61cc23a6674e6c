import { InterfacePoints } from '../../../engine/coupling/interface/interface-points.ts';
import { atLeast, below, type Check, inTurn, type VerificationCase, withinPercent } from '../case.ts';
import { gasGraph } from '../gas-graph.ts';
import { type GridRecipe, type Parameters, sides } from '../grids.ts';
import { largest } from '../numbers.ts';
import type { Part } from '../parts.ts';
import { Recording } from '../recording.ts';
import { fitted, type Outline } from './fitted-grids.ts';
import { advanced, coupledGraph, largestGap, type SolidsInGas, WET } from './graph.ts';
import { PAPER } from './paper.ts';

const END_TIME = 4;
const DENSITY = 0.1;
const RADII = [1.25, 0.5];
const CENTRE = [-1, 0];
/** The strip inside the solid must stay clear of the centre of its tips, whose radius is 0.2. */
const COARSEST_SOLID = 1 / 40;

const OUTLINE: Outline = {
  curve: (graph) => {
    const shape = graph.add('geometry.ellipse', { radii: RADII, boundary: 'interface' });
    return graph.add('geometry.transform-shape', { angle: 45, shift: CENTRE }, { inputs: { shape } });
  },
  length: 5.75,
};

const GAS_CONDITIONS: Part[] = [
  ['gas-wall', WET],
  ['gas-inflow'],
  ['gas-outflow'],
  ['shock', { mach: 1.3, position: [-2.25, 0] }],
];

function gasGrid(j: number, body?: Parameters): GridRecipe {
  const faces = { ...sides('outlet'), left: 'inlet' };
  return fitted(OUTLINE, { lower: [-4, -4], upper: [5, 4], faces, spacing: 0.1 / j, layers: 5, body });
}

/** On the grid G(j) of section 6. */
export function shockedEllipse(j: number, law: string, endTime = END_TIME): SolidsInGas {
  return {
    gas: { grid: gasGrid(j), conditions: GAS_CONDITIONS },
    solids: [
      {
        grid: fitted(OUTLINE, {
          lower: [-2, -1],
          upper: [0, 1],
          faces: sides('overlap'),
          spacing: Math.min(0.1 / j, COARSEST_SOLID),
          layers: 5,
          strip: { side: 'right' },
        }),
        material: { density: DENSITY, lambda: 4, mu: 4 },
        model: { law },
        conditions: [['traction', WET]],
      },
    ],
    stepper: { endTime },
    outputs: { motion: ['solid-motion'] },
  };
}

function motionOf(j: number, law: string): Promise<Recording> {
  return Recording.ofGraph(coupledGraph(shockedEllipse(j, law)), 'motion');
}

async function rigidTurn(j: number): Promise<number> {
  const graph = gasGraph({
    grid: gasGrid(j, { ...WET, density: DENSITY }),
    conditions: GAS_CONDITIONS,
    coupler: {},
    stepper: { endTime: END_TIME },
    outputs: { angle: ['body', { quantity: 'angle' }] },
  });
  return ((await Recording.ofGraph(graph, 'angle')).final('angle', 'z') * Math.PI) / 180;
}

/** The displacements of the surface at t = 0.5, axis after axis. */
function earlyOutline(law: string): number[] {
  const { space, unknowns } = advanced(shockedEllipse(2, law, 0.5)).models[1];
  const surface = new InterfacePoints(space, 'interface');
  return unknowns.components.slice(0, 2).flatMap((field) => [...surface.gather(field)]);
}

function travelCheck(coarse: Recording, fine: Recording): Check {
  const [from, to] = [coarse, fine].map((run) => ['x', 'y'].map((axis) => run.final('motion', axis)));
  return {
    name: 'travel-percent-apart',
    measured: (100 * Math.hypot(to[0] - from[0], to[1] - from[1])) / Math.hypot(...to),
    mark: below(5),
  };
}

export const ellipseCase: VerificationCase = {
  name: '5-shocked-ellipse',
  tier: 'medium',
  source: `${PAPER}, section 6`,
  async run() {
    const laws = ['neo-hookean', 'linear'];
    const [outline, linearOutline] = laws.map(earlyOutline);
    const [motion, linear] = await inTurn(laws, (law) => motionOf(2, law));
    const turn = motion.final('motion', 'angle');
    return [
      {
        name: 'early-outlines-percent-apart',
        measured: (100 * largestGap(outline, linearOutline)) / largest(outline),
        mark: below(20),
      },
      { name: 'turn', measured: turn, mark: atLeast(0.5) },
      { name: 'turn-over-rigid', measured: turn / (await rigidTurn(2)), mark: withinPercent(30, 1) },
      {
        name: 'control-linear-turn-share',
        measured: Math.abs(linear.final('motion', 'angle') / turn),
        mark: below(0.25),
      },
      travelCheck(motion, await motionOf(4, 'neo-hookean')),
    ];
  },
};

export const finerEllipse: VerificationCase = {
  name: '5-shocked-ellipse-finer',
  tier: 'long',
  source: `${PAPER}, section 6`,
  run: async () => [travelCheck(await motionOf(4, 'neo-hookean'), await motionOf(8, 'neo-hookean'))],
};
