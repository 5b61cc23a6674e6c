import type { VerificationCase } from '../case.ts';
import { controlCases } from './controls.ts';
import { curvedCases } from './curved.ts';
import { impedanceCase } from './impedance.ts';
import { pistonCases } from './piston-cases.ts';
import { surfaceWaveCases } from './surface-wave.ts';

export const flowSolidCases: VerificationCase[] = [
  impedanceCase,
  ...pistonCases,
  ...curvedCases,
  ...controlCases,
  ...surfaceWaveCases,
];
