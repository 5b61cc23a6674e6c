import type { NodeDeclaration } from '../../../engine/graph/declaration.ts';
import { displacement } from './displacement.ts';
import { exactMotion } from './exact-motion.ts';
import { incompressibleElasticity } from './incompressible-elasticity.ts';
import { initialMotion } from './initial-motion.ts';
import { layerWaveStart } from './layer-wave.ts';
import { linearElasticity } from './linear-elasticity.ts';
import { material } from './material.ts';
import { nonlinearElasticity } from './nonlinear-elasticity.ts';
import { sliding } from './sliding.ts';
import { traction } from './traction.ts';

export const ELASTICITY_NODES: NodeDeclaration[] = [
  linearElasticity,
  nonlinearElasticity,
  incompressibleElasticity,
  material,
  traction,
  displacement,
  sliding,
  initialMotion,
  layerWaveStart,
  exactMotion,
];
