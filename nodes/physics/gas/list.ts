import type { NodeDeclaration } from '../../../engine/graph/declaration.ts';
import { chainBranching } from './chain-branching.ts';
import { detonation } from './detonation.ts';
import { gas } from './gas.ts';
import { idealGas } from './ideal-gas.ts';
import { gasInflow } from './inflow.ts';
import { initialGas } from './initial-gas.ts';
import { jwlMaterial } from './jwl-material.ts';
import { manufacturedGas } from './manufactured-gas.ts';
import { oneStepKinetics } from './one-step-kinetics.ts';
import { gasOutflow } from './outflow.ts';
import { gasRegion } from './region.ts';
import { shock } from './shock.ts';
import { gasSymmetry } from './symmetry.ts';
import { gasWall } from './wall.ts';

export const GAS_NODES: NodeDeclaration[] = [
  gas,
  idealGas,
  jwlMaterial,
  oneStepKinetics,
  chainBranching,
  gasWall,
  gasSymmetry,
  gasInflow,
  gasOutflow,
  initialGas,
  gasRegion,
  shock,
  detonation,
  manufacturedGas,
];
