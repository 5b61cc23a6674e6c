export const PAPER =
  'Appelö, Banks, Henshaw and Schwendeman, "Numerical Methods for Solid Mechanics on Overlapping Grids: Linear Elasticity"';

export const SCHEMES = ['second-order', 'first-order'] as const;
export type Scheme = (typeof SCHEMES)[number];

/** The columns of the paper's tables. */
export const UNKNOWNS = {
  'second-order': ['displacement'],
  'first-order': ['displacement', 'velocity', 'stress'],
} as const;
