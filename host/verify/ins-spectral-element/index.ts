import type { VerificationCase } from '../case.ts';
import { eddyCases } from './eddies.ts';
import { manufacturedCases } from './manufactured-3d.ts';
import { sphereCases } from './sphere.ts';
import { vortexCase } from './vortex.ts';

export const spectralCases: VerificationCase[] = [
  ...eddyCases,
  vortexCase,
  ...manufacturedCases,
  ...sphereCases,
];
