export const PAPER =
  'Meng, Banks, Henshaw and Schwendeman, "Fourth-order accurate fractional-step IMEX schemes for the incompressible Navier-Stokes equations on moving overlapping grids"';
