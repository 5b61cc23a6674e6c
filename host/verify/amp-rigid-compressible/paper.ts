export const PAPER =
  'Banks, Henshaw and Sjögreen, "A stable FSI algorithm for light rigid bodies in compressible flow"';
