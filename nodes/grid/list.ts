import type { NodeDeclaration } from '../../engine/graph/declaration.ts';
import { automatic } from './automatic.ts';
import { component } from './component.ts';
import { formulaMotion } from './motion/formula-motion.ts';
import { rotation } from './motion/rotation.ts';
import { translation } from './motion/translation.ts';
import { overset } from './overset.ts';
import { refinement } from './refinement.ts';

export const GRID_NODES: readonly NodeDeclaration[] = [
  automatic,
  component,
  translation,
  rotation,
  formulaMotion,
  overset,
  refinement,
];
