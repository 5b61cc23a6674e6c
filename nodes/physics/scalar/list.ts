import type { NodeDeclaration } from '../../../engine/graph/declaration.ts';
import { advectionDiffusion } from './advection-diffusion.ts';
import { equation } from './equation.ts';
import { exactSolution } from './exact-solution.ts';
import { fixedSlope } from './fixed-slope.ts';
import { fixedValue } from './fixed-value.ts';
import { heatTransport } from './heat-transport.ts';
import { helmholtz } from './helmholtz.ts';
import { initialValue } from './initial-value.ts';
import { thermalInterface } from './interface.ts';
import { poisson } from './poisson.ts';
import { wave } from './wave.ts';

export const SCALAR_NODES: readonly NodeDeclaration[] = [
  heatTransport,
  advectionDiffusion,
  wave,
  helmholtz,
  poisson,
  equation,
  fixedValue,
  fixedSlope,
  thermalInterface,
  initialValue,
  exactSolution,
];
