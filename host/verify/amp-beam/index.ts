import type { VerificationCase } from '../case.ts';
import { cantileverCases } from './cantilever.ts';
import { oneGridCases } from './one-grid.ts';
import { tubeCases } from './tube.ts';
import { twoChamberCases } from './two-chambers.ts';

export const ampBeamCases: VerificationCase[] = [
  ...oneGridCases,
  ...twoChamberCases,
  ...tubeCases,
  ...cantileverCases,
];
