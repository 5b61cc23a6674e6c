import type { VerificationCase } from '../case.ts';
import { arrayCase } from './cubic-array.ts';
import { kickedCases } from './kicked.ts';
import { fineStokesCases, stokesCases } from './stokes.ts';

export const sphereCases: VerificationCase[] = [
  ...stokesCases,
  ...kickedCases,
  arrayCase,
  ...fineStokesCases,
];
