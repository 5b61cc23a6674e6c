export const PAPER =
  'Vreman, "A staggered overset grid method for resolved simulation of incompressible flow around moving spheres"';
