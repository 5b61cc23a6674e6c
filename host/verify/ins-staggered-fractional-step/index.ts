import type { VerificationCase } from '../case.ts';
import { cylinderCases } from './cylinder.ts';
import { stokesModel } from './stokes-model.ts';
import { taylorCases } from './taylor.ts';

export const fractionalStepCases: VerificationCase[] = [stokesModel, ...taylorCases, ...cylinderCases];
