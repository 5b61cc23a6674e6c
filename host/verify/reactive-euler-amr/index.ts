import type { VerificationCase } from '../case.ts';
import { steadyDetonation, uniformExplosion } from './one-dimension.ts';

export const reactiveCases: VerificationCase[] = [uniformExplosion, steadyDetonation];
