import type { NodeDeclaration } from '../../../engine/graph/declaration.ts';
import { circle } from './circle.ts';
import { ellipse } from './ellipse.ts';
import { formulaCurve } from './formula-curve.ts';
import { formulaMapping } from './formula-mapping.ts';
import { hyperbolic } from './hyperbolic.ts';
import { importedCurve } from './imported-curve.ts';
import { importedGrid } from './imported-grid.ts';
import { naca } from './naca.ts';
import { offset } from './offset.ts';
import { polygon } from './polygon.ts';
import { spline } from './spline.ts';
import { transfinite } from './transfinite.ts';

export const PLANAR_NODES: readonly NodeDeclaration[] = [
  circle,
  ellipse,
  naca,
  spline,
  polygon,
  formulaCurve,
  importedCurve,
  offset,
  hyperbolic,
  transfinite,
  formulaMapping,
  importedGrid,
];
