export const PAPER =
  'Banks, Henshaw, Newell and Schwendeman, "Fractional-Step Finite Difference Schemes for Incompressible Elasticity on Overset Grids"';

export const SCHEMES = ['modified-equation', 'predictor-corrector'] as const;

/** The paper's letters for the two kinds of boundary. */
export const CONDITIONS = { D: 'displacement', T: 'traction' } as const;
export type Kind = keyof typeof CONDITIONS;

export const UNKNOWNS = ['displacement', 'p'] as const;
