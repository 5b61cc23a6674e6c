import type { VerificationCase } from '../case.ts';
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
];
