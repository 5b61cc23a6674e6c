import type { VerificationCase } from '../case.ts';
import { expandingChannel } from './channel.ts';
import { hotSpotCases } from './hot-spot.ts';
import { steadyDetonation, uniformExplosion } from './one-dimension.ts';

export const reactiveCases: VerificationCase[] = [
  uniformExplosion,
  steadyDetonation,
  ...hotSpotCases,
  expandingChannel,
];
