import { RELAXATION_CONSTANT } from '../../../engine/physics/ader/spec.ts';

export const PAPER =
  'Bergmann, Carlino, Iollo and Telib, "ADER scheme for incompressible Navier-Stokes equations on overset grids with a compact transmission condition"';

/** Half of the paper's equation (34), for the largest cell. */
export function publishedRelaxation(spacing: number): number {
  return spacing ** 2 / (2 * RELAXATION_CONSTANT);
}
