import type { VerificationCase } from '../case.ts';
import { addedDampingCases } from './added-damping.ts';
import { pistonCases } from './piston.ts';
import { sphereCases } from './spheres.ts';
import { valveCases } from './valve.ts';

export const ampIncompressibleCases: VerificationCase[] = [
  ...addedDampingCases,
  ...pistonCases,
  ...valveCases,
  ...sphereCases,
];
