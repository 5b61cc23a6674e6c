import type { NodeDeclaration } from '../../../engine/graph/declaration.ts';
import { spectralFlow } from '../spectral/spectral-flow.ts';
import { staggeredFlow } from '../staggered/staggered-flow.ts';
import { staggeredSpheres } from '../staggered/staggered-spheres.ts';
import { aderFlow } from './ader-flow.ts';
import { incompressibleFlow } from './incompressible-flow.ts';
import { inflow } from './inflow.ts';
import { initialFlow } from './initial-flow.ts';
import { manufacturedFlow } from './manufactured-flow.ts';
import { opening } from './opening.ts';
import { outflow } from './outflow.ts';
import { slip } from './slip.ts';
import { wall } from './wall.ts';

export const FLOW_NODES: readonly NodeDeclaration[] = [
  incompressibleFlow,
  aderFlow,
  staggeredFlow,
  staggeredSpheres,
  spectralFlow,
  wall,
  slip,
  inflow,
  outflow,
  opening,
  initialFlow,
  manufacturedFlow,
];
