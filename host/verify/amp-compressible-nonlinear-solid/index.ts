import type { VerificationCase } from '../case.ts';
import { heavyBeam, lightBeam } from './beam.ts';
import { finestDisk, radialReference, rotatingDisk } from './disk-cases.ts';
import { ellipseCase, finerEllipse } from './ellipse.ts';
import { identities } from './identities.ts';
import { manufacturedPiston } from './piston.ts';
import { traditionalDisk } from './traditional.ts';

export const gasSolidCases: VerificationCase[] = [
  identities,
  radialReference,
  manufacturedPiston,
  rotatingDisk,
  traditionalDisk,
  finestDisk,
  ellipseCase,
  finerEllipse,
  heavyBeam,
  lightBeam,
];
