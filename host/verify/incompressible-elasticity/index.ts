import type { VerificationCase } from '../case.ts';
import { frequencies } from './frequencies.ts';
import { cylinder, longRun, oversetDisk, sphere, undampedSphere } from './round-bodies.ts';
import { stripConvergence, stripRates, withoutDissipation } from './strip.ts';

export const incompressibleElasticityCases: VerificationCase[] = [
  frequencies,
  stripConvergence,
  stripRates,
  withoutDissipation,
  oversetDisk,
  longRun,
  sphere,
  undampedSphere,
  cylinder,
];
