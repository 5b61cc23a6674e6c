import type { VerificationCase } from '../case.ts';
import { modelProblems } from './model-problems.ts';
import { taylorGreen } from './taylor-green.ts';

export const imexCases: VerificationCase[] = [modelProblems, ...taylorGreen];
