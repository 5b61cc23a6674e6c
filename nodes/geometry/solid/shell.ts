import { formatNumber, formatPosition, InputError } from '../../../engine/diagnostic.ts';
import { quote } from '../../../engine/expression/wording.ts';
import type { MappingSpec } from '../../../engine/geometry/mapping-spec.ts';
import type { Shape } from '../../../engine/geometry/shape.ts';
import { growShell, type ShellSizes } from '../../../engine/geometry/solid/shell.ts';
import { clearanceOf } from '../../../engine/geometry/solid/surface.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { surfaceOf, USABLE_CLEARANCE } from '../../../engine/grid/body-grids.ts';
import { positive } from '../../parameters.ts';
import { face, unlikeFacePair } from '../faces.ts';
import { mappingResult } from '../mapping-result.ts';
import { MAPPING, SHAPE } from '../ports.ts';

/** The lines are spaced for cells of this fraction of the thickness, and the patches share so many of them. */
const CELL = 0.2;
const OVERLAP_CELLS = 4;

function shellOf(shape: Shape, sizes: ShellSizes, outer: string): MappingSpec[] {
  if (shape.dimension === 2) {
    throw new InputError(
      `${quote(shape.name)} is a curve.`,
      'Wire in a body, or march a strip from the curve.',
      {
        port: 'shape',
      },
    );
  }
  const surface = surfaceOf(shape);
  const faces = unlikeFacePair({ inner: shape.boundary, outer }, 'inner', 'outer');
  const { radius, position } = clearanceOf(surface);
  const most = USABLE_CLEARANCE * radius;
  const patches = sizes.thickness <= most && growShell(surface, sizes, faces);
  if (patches) return patches.map(({ mapping }) => mapping);
  throw new InputError(
    `A shell so thick would fold in the hollow of ${quote(shape.name)} near ${formatPosition(position)}.`,
    sizes.thickness > most ? `Give a thickness below ${formatNumber(most)}.` : 'Make it thinner.',
    { parameter: 'thickness', position: [...position] },
  );
}

export const shell = defineNode({
  type: 'geometry.shell',
  version: 1,
  label: 'Shell of a body',
  help: 'A layer on any body, to stretch and divide by hand. Its lines gather where the wall is curved.',
  inputs: { shape: { type: SHAPE, label: 'Body', help: 'One or more bodies.' } },
  outputs: {
    mapping: {
      type: MAPPING,
      label: 'Mapping',
      help: 'A band and two caps for each body, or one patch for a ring. The third axis runs outward.',
    },
  },
  parameters: {
    thickness: positive('Thickness', 0.4, 'Leave room for about five cells of the surrounding grid.'),
    outer: face('Outer face', 'overlap', 'The outside of the layer.'),
  },
  compile({ shape: shapes }, { thickness, outer }, context) {
    const sizes = { thickness, spacing: CELL * thickness, overlap: OVERLAP_CELLS };
    const mappings = shapes.flatMap((shape) => shellOf(shape, sizes, outer));
    return mappingResult(mappings, `${formatNumber(thickness)} thick`, context);
  },
});
