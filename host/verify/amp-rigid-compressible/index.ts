import type { VerificationCase } from '../case.ts';
import { acousticPulse, stabilityLimit } from './acoustics.ts';
import { addedMass, ellipseCases } from './ellipse.ts';
import { lightPiston } from './piston.ts';

export const gasBodyCases: VerificationCase[] = [
  addedMass,
  acousticPulse,
  stabilityLimit,
  lightPiston,
  ...ellipseCases,
];
