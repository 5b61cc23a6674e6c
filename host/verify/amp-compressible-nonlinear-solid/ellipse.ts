import type { Part } from '../gas-graph.ts';
import type { Parameters } from '../grids.ts';
import { fitted, OPEN, type Outline } from './fitted-grids.ts';
import { type SolidsInGas, WET } from './graph.ts';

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

/** On the grid G(j) of section 6. */
export function shockedEllipse(j: number, law: string, endTime = 4, coupler: Parameters = {}): SolidsInGas {
  const spacing = 0.1 / j;
  return {
    gas: {
      grid: fitted(OUTLINE, {
        lower: [-4, -4],
        upper: [5, 4],
        faces: { left: 'inlet', right: 'outlet', bottom: 'outlet', top: 'outlet' },
        spacing,
        layers: 5,
      }),
      conditions: GAS_CONDITIONS,
    },
    solids: [
      {
        grid: fitted(OUTLINE, {
          lower: [-2, -1],
          upper: [0, 1],
          faces: OPEN,
          spacing: Math.min(spacing, COARSEST_SOLID),
          layers: 5,
          strip: { side: 'right' },
        }),
        material: { density: 0.1, lambda: 4, mu: 4 },
        model: { law },
        conditions: [['traction', WET]],
      },
    ],
    coupler,
    stepper: { endTime },
    outputs: { motion: ['solid-motion'] },
  };
}
