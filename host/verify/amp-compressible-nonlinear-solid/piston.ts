import { atLeast, type Check, rateOf, type VerificationCase } from '../case.ts';
import { component, oneRectangle, overset, rectangle } from '../grids.ts';
import { largestOf } from '../solid/run.ts';
import { advanced, type SolidsInGas, WET } from './graph.ts';
import { PAPER } from './paper.ts';

const wave = (size: number, x: string, y: string, t = 'cos(2*pi*t)'): string =>
  `${0.01 * size}*${x}(2*pi*x)*${y}*${t}`;
const [COS, SIN, SHIFTED] = ['cos(2*pi*y)', 'sin(2*pi*y)', 'cos(2*pi*(y + 0.375))'];

/** Equations (46) and (47), with 0.02 added to the pressure so that it is positive. */
export function piston(j: number): SolidsInGas {
  const cells = 10 * j;
  const sides = { bottom: 'side', top: 'side' };
  return {
    gas: {
      grid: (graph) =>
        overset(
          graph,
          [
            component(
              graph,
              rectangle(graph, [-0.75, 0], [1.5, 1], { ...sides, left: 'overlap', right: 'inlet' }),
              [Math.round(2.25 * cells), cells],
            ),
            component(
              graph,
              rectangle(graph, [0, 0], [0.5, 1], { ...sides, left: 'interface', right: 'overlap' }),
              [cells / 2, cells],
              1,
            ),
          ],
          { width: '3' },
        ),
      model: { slopes: 'average', artificialViscosity: 0 },
      conditions: [
        ['gas-wall', WET],
        ['gas-symmetry', { boundaries: ['side'] }],
        ['gas-inflow'],
        [
          'manufactured-gas',
          {
            density: `0.01 + ${wave(0.125, 'sin', COS)}`,
            velocity: [wave(0.5, 'cos', COS), wave(0.5, 'sin', SIN)],
            pressure: `0.02 + ${wave(1, 'cos', SIN)}`,
          },
        ],
      ],
    },
    solids: [
      {
        grid: oneRectangle([-1, 0], [0, 1], [cells, cells], { ...sides, right: 'interface' }),
        material: { density: 0.1, lambda: 0.1, mu: 0.1 },
        model: { law: 'saint-venant-kirchhoff' },
        conditions: [
          ['traction', WET],
          ['sliding-support', { boundaries: ['side'] }],
          ['displacement', { boundaries: ['wall'] }],
          [
            'exact-motion',
            {
              displacement: [0.25, 0.5].map((size) => wave(size, 'cos', SHIFTED)),
              independent: true,
              velocity: [0.25, 0.5].map((size) => wave(-2 * Math.PI * size, 'cos', SHIFTED, 'sin(2*pi*t)')),
              normalStress: [wave(-0.5, 'cos', COS), wave(0.6, 'cos', SIN)],
              shearStress: [wave(0.4, 'sin', COS), 0, 0],
            },
          ],
        ],
      },
    ],
    coupler: { wallMotion: ['0.5*t', 0] },
    stepper: { endTime: 0.5 },
  };
}

/** The columns of figure 8: their fields and their rates. */
const COLUMNS: [name: string, fields: RegExp, rate: number][] = [
  ['density', /^density$/, 1.95],
  ['u', /^u$/, 2.01],
  ['v', /^v$/, 2.1],
  ['temperature', /^temperature$/, 1.87],
  ['displacement', /^displacement[XY]$/, 1.91],
  ['velocity', /^velocity/, 2],
  ['stress', /^piola/, 2.02],
];
const REFINEMENTS = [2, 4, 8];

function pistonErrors(j: number): number[] {
  const simulation = advanced(piston(j));
  return COLUMNS.map(([, fields]) => largestOf(simulation, fields)());
}

export const manufacturedPiston: VerificationCase = {
  name: '3-manufactured-piston',
  tier: 'medium',
  source: `${PAPER}, section 5.1 and figure 8`,
  async run() {
    const errors = REFINEMENTS.map(pistonErrors);
    return COLUMNS.map(
      ([name, , published], n): Check => ({
        name: `${name}-rate`,
        measured: rateOf(REFINEMENTS, errors, n),
        mark: atLeast(1.75),
        published,
      }),
    );
  },
};
