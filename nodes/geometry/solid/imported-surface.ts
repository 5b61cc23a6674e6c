import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { countOf } from '../../../engine/expression/wording.ts';
import { emptyBounds, includePoint } from '../../../engine/geometry/bounds.ts';
import type { TriangleMesh } from '../../../engine/geometry/solid/body-spec.ts';
import { fitMesh } from '../../../engine/geometry/solid/star/fit.ts';
import { defineNode, type NodeContext } from '../../../engine/graph/declaration.ts';
import { BODY_OUTPUTS, uncheckedBodyResult, WALL_NAME } from './body.ts';

function normalised(vertices: Float64Array): Float64Array {
  const bounds = emptyBounds();
  for (let n = 0; n < vertices.length; n += 3) includePoint(bounds, vertices.subarray(n, n + 3));
  const size = Math.max(...[0, 1, 2].map((a) => bounds[a + 3] - bounds[a])) || 1;
  return vertices.map((value, n) => (value - (bounds[n % 3] + bounds[(n % 3) + 3]) / 2) / size);
}

/** A surface that is no body only earns a warning here, so that it is still drawn. A grid refuses it. */
function describeFit(mesh: TriangleMesh, { warn }: NodeContext): string {
  try {
    return `fitted within ${formatNumber(Number(fitMesh(mesh).deviation.toPrecision(2)))}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn('It can be shown, but cannot be a body.', error.message, { ...error.place, parameter: 'file' });
    return 'not a body';
  }
}

export const importedSurface = defineNode({
  type: 'geometry.imported-surface',
  version: 1,
  label: 'Imported surface',
  help: 'A body from an STL file. It must be closed, smooth and star-shaped: all of it can be seen from one point inside. Any other surface is only shown.',
  inputs: {},
  outputs: BODY_OUTPUTS,
  parameters: {
    file: { kind: 'file', label: 'File', help: 'An STL file, ASCII or binary.', default: '', accepts: 'stl' },
    normalise: {
      kind: 'switch',
      label: 'Normalise',
      help: 'Centres it on the origin, and scales it so that the longest side of its bounding box is 1.',
      default: false,
    },
    boundary: WALL_NAME,
  },
  compile(_inputs, { file: { vertices, triangles, notes }, normalise, boundary }, context) {
    for (const note of notes) context.warn(note, '', { parameter: 'file' });
    const body = { kind: 'mesh' as const, vertices: normalise ? normalised(vertices) : vertices, triangles };
    const summary = `${countOf(triangles.length / 3, 'triangle')}, ${describeFit(body, context)}`;
    return uncheckedBodyResult(body, boundary, summary, context);
  },
});
