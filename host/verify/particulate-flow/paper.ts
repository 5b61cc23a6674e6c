import type { Parameters } from '../grids.ts';

export const PAPER =
  'Koblitz, Lovett, Nikiforakis and Henshaw, "Direct numerical simulation of particulate flows with an overset grid method"';

/** The paper's coupling. */
export const RELAXED: Parameters = { coupling: 'traditional', subIterations: 40, relaxation: 0.5 };
