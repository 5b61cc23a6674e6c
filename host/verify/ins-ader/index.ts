import type { VerificationCase } from '../case.ts';
import { cavityCase } from './cavity.ts';
import { cylinderCases } from './cylinders.ts';
import { identityCase } from './identities.ts';
import { taylorGreenCases } from './taylor-green.ts';

export const aderCases: VerificationCase[] = [
  identityCase,
  ...taylorGreenCases,
  ...cylinderCases,
  cavityCase,
];
