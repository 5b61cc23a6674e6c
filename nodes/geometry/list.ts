import type { NodeDeclaration } from '../../engine/graph/declaration.ts';
import { component } from '../grid/component.ts';
import { formulaMotion } from '../grid/motion/formula-motion.ts';
import { rotation } from '../grid/motion/rotation.ts';
import { translation } from '../grid/motion/translation.ts';
import { overset } from '../grid/overset.ts';
import { refinement } from '../grid/refinement.ts';
import { annulus } from './annulus.ts';
import { array } from './array.ts';
import { arrayShape } from './array-shape.ts';
import { PLANAR_NODES } from './planar/list.ts';
import { rectangle } from './rectangle.ts';
import { SOLID_NODES } from './solid/list.ts';
import { stretch } from './stretch.ts';
import { transform } from './transform.ts';
import { transformShape } from './transform-shape.ts';

export const SHAPE_NODES: readonly NodeDeclaration[] = [
  rectangle,
  annulus,
  ...PLANAR_NODES,
  ...SOLID_NODES,
  transformShape,
  arrayShape,
  stretch,
  transform,
  array,
  component,
  translation,
  rotation,
  formulaMotion,
  overset,
  refinement,
];
