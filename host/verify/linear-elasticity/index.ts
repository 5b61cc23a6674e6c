import type { VerificationCase } from '../case.ts';
import { annulusMode } from './annulus.ts';
import { longFirstOrder, longSecondOrder, manufacturedDisk } from './disk.ts';
import { overlapInstability } from './overlap-instability.ts';
import { refinedPulse } from './pulse.ts';
import { freeSphere } from './sphere.ts';

export const linearElasticityCases: VerificationCase[] = [
  overlapInstability,
  annulusMode,
  manufacturedDisk,
  longSecondOrder,
  longFirstOrder,
  refinedPulse,
  freeSphere,
];
