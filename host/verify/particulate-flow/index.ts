import type { VerificationCase } from '../case.ts';
import { diskCases } from './disks.ts';
import { releaseCases } from './release.ts';
import { settlingSphere } from './sphere.ts';

export const particulateCases: VerificationCase[] = [...releaseCases, ...diskCases, settlingSphere];
