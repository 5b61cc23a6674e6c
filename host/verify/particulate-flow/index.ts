import type { VerificationCase } from '../case.ts';
import { diskCases } from './disks.ts';
import { releaseCases } from './release.ts';
import { sphereCases } from './sphere.ts';

export const particulateCases: VerificationCase[] = [...releaseCases, ...diskCases, ...sphereCases];
