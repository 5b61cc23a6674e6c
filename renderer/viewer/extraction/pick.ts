import { dot, plus, type Vector } from '../../../engine/geometry/vector.ts';
import { PointKind } from '../../../engine/grid/overset-grid.ts';
import type { VertexAddress } from '../../../host/protocol.ts';
import { axesOf, type Camera } from '../camera.ts';
import type { Hit, Layer } from '../picture.ts';
import { pointAt } from '../vectors.ts';
import { indexOfVertex } from './cells.ts';
import type { Survey } from './survey.ts';

/** How near the pointer must come to a line or a dot, in pixels. */
const REACH = 7;
/** Layers whose depths differ by fewer pixels than this coincide. */
const SAME_DEPTH = 1.5;

/** The line of sight through a position. */
export interface Ray {
  camera: Camera;
  through: Vector;
}

interface Contact {
  layer: Layer;
  depth: number;
  value?: number;
  /** From the ray, in pixels. */
  distance: number;
  point: number;
}

/** A layer's points in pixels: right of the ray, above it, and towards the eye. */
function project({ points }: Layer, { camera, through }: Ray): Float64Array {
  const { right, up, towards } = axesOf(camera);
  const projected = new Float64Array(points.length);
  [right, up, towards].forEach(([x, y, z], part) => {
    const origin = dot([x, y, z], through);
    for (let at = 0; at < points.length; at += 3)
      projected[at + part] =
        (x * points[at] + y * points[at + 1] + z * points[at + 2] - origin) * camera.pixelsPerUnit;
  });
  return projected;
}

function triangleContacts(layer: Layer, p: Float64Array): Contact[] {
  const { cells, scalars, oneSided } = layer;
  const side = (from: number, to: number): number =>
    p[3 * from] * p[3 * to + 1] - p[3 * from + 1] * p[3 * to];
  const contacts: Contact[] = [];
  for (let at = 0; at < cells.length; at += 3) {
    const a = cells[at];
    const b = cells[at + 1];
    const c = cells[at + 2];
    const u = side(b, c);
    const v = side(c, a);
    const w = side(a, b);
    const area = u + v + w;
    if (!(u * area >= 0 && v * area >= 0 && w * area >= 0) || area === 0 || (oneSided && area < 0)) continue;
    const depth = (u * p[3 * a + 2] + v * p[3 * b + 2] + w * p[3 * c + 2]) / area;
    const value = scalars && (u * scalars[a] + v * scalars[b] + w * scalars[c]) / area;
    contacts.push({ layer, depth, value, distance: 0, point: a });
  }
  return contacts;
}

/** A dot counts as a line of no length. */
function strokeContacts(layer: Layer, p: Float64Array): Contact[] {
  const { cells, scalars } = layer;
  const width = layer.shape === 'lines' ? 2 : 1;
  const contacts: Contact[] = [];
  for (let at = 0; at < cells.length; at += width) {
    const [a, b] = [3 * cells[at], 3 * cells[at + width - 1]];
    const [dx, dy] = [p[b] - p[a], p[b + 1] - p[a + 1]];
    const share = Math.max(0, Math.min(1, -(p[a] * dx + p[a + 1] * dy) / (dx * dx + dy * dy) || 0));
    const distance = Math.hypot(p[a] + share * dx, p[a + 1] + share * dy);
    if (distance <= REACH)
      contacts.push({ layer, depth: p[a + 2], value: scalars?.[cells[at]], distance, point: cells[at] });
  }
  return contacts;
}

function contactsOf(layers: Layer[], ray: Ray): { surface?: Contact; edge?: Contact; mark?: Contact } {
  const all = layers
    .filter((layer) => layer.shape === 'triangles' || layer.boundary !== undefined || layer.vertices)
    .flatMap((layer) =>
      (layer.shape === 'triangles' ? triangleContacts : strokeContacts)(layer, project(layer, ray)),
    );
  const front = all.reduce(
    (most, { layer, depth }) => (layer.shape === 'triangles' ? Math.max(most, depth) : most),
    -Infinity,
  );
  const best = (shape: Layer['shape'], slack: number): Contact | undefined =>
    all
      .filter(({ layer, depth }) => layer.shape === shape && depth >= front - slack)
      .sort((a, b) => a.distance - b.distance || b.layer.rank - a.layer.rank)
      .at(0);
  return {
    surface: best('triangles', SAME_DEPTH),
    edge: best('lines', 3 * REACH),
    mark: best('points', 3 * REACH),
  };
}

function positionAt({ camera, through }: Ray, depth: number): Vector {
  return plus(through, axesOf(camera).towards, depth / camera.pixelsPerUnit);
}

/** Reads the very triangles that are drawn, so the value always belongs to the colour under the pointer. */
export function pick(layers: Layer[], ray: Ray): Hit {
  const { surface, edge, mark } = contactsOf(layers, ray);
  const valued = mark?.value === undefined ? surface : mark;
  return {
    position: valued && positionAt(ray, valued.depth),
    value: valued?.value,
    patch: valued?.layer.patch?.name,
    boundary: edge?.layer.boundary ?? surface?.layer.boundary,
  };
}

function nearestVertex(
  { patches }: Survey,
  [x, y, z]: Vector,
  amongUsed: boolean,
): VertexAddress | undefined {
  let nearest: VertexAddress | undefined;
  let least = Infinity;
  patches.forEach((view, patch) => {
    const { vertices, mask } = view;
    for (let n = 0; n < mask.length; n++) {
      const distance =
        (vertices[3 * n] - x) ** 2 + (vertices[3 * n + 1] - y) ** 2 + (vertices[3 * n + 2] - z) ** 2;
      if (!(distance <= least) || (amongUsed && mask[n] === PointKind.unused)) continue;
      least = distance;
      nearest = { patch, index: indexOfVertex(view, n) };
    }
  });
  return nearest;
}

/** A marked vertex near the ray, or else the vertex nearest to where it meets the grid or a hole in it. */
export function pickVertex(survey: Survey, layers: Layer[], ray: Ray): VertexAddress | undefined {
  const { surface, mark } = contactsOf(layers, ray);
  const { patch, vertices } = mark?.layer ?? {};
  if (mark && patch && vertices)
    return { patch: patch.place, index: indexOfVertex(survey.patches[patch.place], vertices[mark.point]) };
  if (surface) return nearestVertex(survey, positionAt(ray, surface.depth), true);
  const [x, y] = ray.through;
  const [low, high] = [pointAt(survey.bounds, 0), pointAt(survey.bounds, 1)];
  const isInHole = survey.dimension === 2 && x >= low[0] && x <= high[0] && y >= low[1] && y <= high[1];
  return isInHole ? nearestVertex(survey, [x, y, 0], false) : undefined;
}
