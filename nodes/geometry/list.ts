import type { NodeDeclaration } from '../../engine/graph/declaration.ts';
import { annulus } from './annulus.ts';
import { array } from './array.ts';
import { arrayShape } from './array-shape.ts';
import { PLANAR_NODES } from './planar/list.ts';
import { rectangle } from './rectangle.ts';
import { SOLID_NODES } from './solid/list.ts';
import { stretch } from './stretch.ts';
import { transform } from './transform.ts';
import { transformShape } from './transform-shape.ts';

export const GEOMETRY_NODES: readonly NodeDeclaration[] = [
  rectangle,
  annulus,
  ...PLANAR_NODES,
  ...SOLID_NODES,
  transformShape,
  arrayShape,
  stretch,
  transform,
  array,
];
