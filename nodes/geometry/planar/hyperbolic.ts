import { formatNumber, formatPosition, InputError } from '../../../engine/diagnostic.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { marchFromCurve } from '../../../engine/geometry/planar/hyperbolic.ts';
import { stripThrough } from '../../../engine/geometry/planar/marching.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { mappingResult } from '../mapping-result.ts';
import { requireCurves } from './curve-result.ts';
import { STRIP_FACES, STRIP_PORTS, STRIP_SIDE, stripFaces } from './strip.ts';

const FEWEST_LAYERS = 2;
const MOST_CELLS = 500_000;
const REMEDY = 'Use a smaller distance, more layers, more smoothing or a larger corner radius.';

export const hyperbolic = defineNode({
  type: 'geometry.hyperbolic',
  version: 1,
  label: 'Marched strip',
  help: 'Grows a strip from a curve layer by layer, by hyperbolic marching. It fans out round sharp edges and opens out of coves. It stops at the first layer that folds, and shows where.',
  reference: 'Chan and Steger, Enhancements of a Three-Dimensional Hyperbolic Grid Generation Scheme',
  equations: ['∂x/∂r · ∂x/∂t = 0', '∂x/∂r × ∂x/∂t = V'],
  ...STRIP_PORTS,
  parameters: {
    distance: positive('Distance', 0.2, 'The thickness of the strip.'),
    side: STRIP_SIDE,
    cells: {
      kind: 'vector',
      label: 'Cells',
      help: 'The cells that are marched. Those along the curve gather at its bends. A component grid may keep them or choose others.',
      default: [160, 20],
      components: ['along', 'layers'],
      min: 4,
      integer: true,
    },
    ratio: {
      kind: 'number',
      label: 'Ratio',
      help: 'The spacing of the layers at the outer face over that at the curve.',
      default: 6,
      min: 1,
      max: 1e6,
    },
    ...STRIP_FACES,
    ends: {
      kind: 'choice',
      label: 'Ends march',
      help: 'Keep an end of an open curve on a straight wall by holding its x or its y.',
      default: 'free',
      options: options({ free: 'Along the normal', 'fixed-x': 'At fixed x', 'fixed-y': 'At fixed y' }),
      advanced: true,
    },
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: 'More opens hollows sooner and evens out the cells. Less keeps the lines orthogonal.',
      default: 0.5,
      min: 0,
      max: 5,
      advanced: true,
    },
    cornerRadius: {
      kind: 'number',
      label: 'Corner radius',
      help: 'Corners and tighter bends are rounded to this. 0 gives a fifth of the mean cell.',
      default: 0,
      min: 0,
      advanced: true,
    },
  },
  compile({ shape }, { outer, start, end, cornerRadius, ...marching }, context) {
    const [along, layers] = marching.cells;
    if (along * layers * shape.length > MOST_CELLS) {
      throw new InputError(
        `More than ${MOST_CELLS.toLocaleString('en')} cells would be marched.`,
        'March fewer, and let the component grid divide them further.',
        { parameter: 'cells' },
      );
    }
    const mappings = requireCurves(shape, 'shape').map((wall) => {
      const { fronts, fold } = marchFromCurve({
        ...marching,
        curve: wall.curve,
        cornerRadius: cornerRadius || undefined,
      });
      if (fold) {
        const cause = `Layer ${fronts.length} of ${layers} from ${quote(wall.name)} folds at ${formatPosition(fold)}, so marching stopped there.`;
        const place = { parameter: 'distance', position: fold };
        if (fronts.length <= FEWEST_LAYERS) throw new InputError(cause, REMEDY, place);
        context.warn(cause, REMEDY, place);
      }
      return stripThrough(fronts, stripFaces(wall, { outer, start, end }));
    });
    const reached = Math.min(...mappings.map(({ nativeCells }) => nativeCells[1]));
    const summary =
      reached < layers
        ? `Stopped after ${reached} of ${layers} layers`
        : `${formatNumber(marching.distance)} thick, ${along} × ${layers} cells`;
    return mappingResult(mappings, summary, context);
  },
});
