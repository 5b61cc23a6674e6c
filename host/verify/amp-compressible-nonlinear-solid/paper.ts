export const PAPER =
  'Banks, Henshaw, Kapila and Schwendeman, "An Added-Mass Partition Algorithm for Fluid-Structure Interactions of Compressible Fluids and Nonlinear Solids"';
