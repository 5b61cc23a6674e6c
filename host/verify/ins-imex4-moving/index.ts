import type { VerificationCase } from '../case.ts';
import { couette } from './couette.ts';
import { modelProblems } from './model-problems.ts';
import { orbitingDiskCases } from './orbiting-disk.ts';
import { spinningBodies } from './spinning-bodies.ts';
import { taylorGreen } from './taylor-green.ts';

export const imexCases: VerificationCase[] = [
  modelProblems,
  ...taylorGreen,
  couette,
  ...spinningBodies,
  ...orbitingDiskCases,
];
