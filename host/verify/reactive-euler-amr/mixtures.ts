import type { Part } from '../parts.ts';

export const PAPER =
  'Henshaw and Schwendeman, "An adaptive numerical scheme for high-speed reactive flow on overlapping grids"';

export const ONE_STEP: Part = [
  'one-step-kinetics',
  { heat: -4, epsilon: 0.075, rate: 0.075 / (0.4 * 4), temperature: 1 },
];

export const CHAIN_BRANCHING: Part = [
  'chain-branching',
  {
    productHeat: -1,
    radicalHeat: 0,
    initiationTemperature: 3,
    initiationEpsilon: 0.05,
    branchingTemperature: 0.75,
    branchingEpsilon: 0.125,
  },
];

/** The overdriven wave of Table 1. */
export const DETONATION: Part[] = [
  ['initial-gas', { density: 0.2541, pressure: 0.0913 }],
  ['detonation', { overdrive: 1.3, position: [-0.3, 0] }],
];
