import type { VerificationCase } from '../case.ts';
import { bubbleCases } from './bubble.ts';
import { movingContact } from './contact.ts';
import { mixtureState, obliqueCases } from './jwl.ts';
import { manufacturedCases } from './manufactured.ts';
import { shockMeetsInterface } from './shock-interface.ts';

export const multiMaterialCases: VerificationCase[] = [
  movingContact,
  shockMeetsInterface,
  ...manufacturedCases,
  mixtureState,
  ...obliqueCases,
  ...bubbleCases,
];
