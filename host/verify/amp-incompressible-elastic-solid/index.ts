import type { VerificationCase } from '../case.ts';
import { controlCases } from './controls.ts';
import { convergenceCases } from './convergence.ts';
import { impedanceCase } from './impedance.ts';
import { surfaceWaveCases } from './surface-wave.ts';

export const flowSolidCases: VerificationCase[] = [
  impedanceCase,
  ...convergenceCases,
  ...controlCases,
  ...surfaceWaveCases,
];
