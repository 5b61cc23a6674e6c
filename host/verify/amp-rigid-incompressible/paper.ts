export const PAPER =
  'Banks, Henshaw, Schwendeman and Tang, "A stable partitioned FSI algorithm for rigid bodies and incompressible flow in three dimensions"';
