import type { VerificationCase } from '../case.ts';
import { cube, disk, shell, square, turned } from './convergence.ts';
import { exactness } from './exactness.ts';
import { wannier } from './wannier.ts';

export const fourthOrderCases: VerificationCase[] = [exactness, square, turned, disk, wannier, cube, shell];
