import type { VerificationCase } from '../case.ts';

export const flowSolidCases: VerificationCase[] = [];
