import { formatPosition, InputError } from '../../../diagnostic.ts';
import { AXES } from '../../placement.ts';
import { cross, dot, minus, norm, plus, times, unit, type Vector } from '../../vector.ts';
import type { TriangleMesh } from '../body-spec.ts';
import { poleAmong } from '../unit-sphere.ts';
import { areaVectorOf, cornersOf, vertexOf } from './edges.ts';

/** A body under the affine map that makes it roundest. All of it faces away from the origin. */
export interface RoundedMesh extends TriangleMesh {
  /** The body's own point for one of this mesh. */
  restore(x: Vector): Vector;
}

/** The least cosine between a triangle's normal and the ray to it. */
const GRAZING = 0.1;
const MAX_MOVES = 200;

/** The centroid and covariance of the solid, as sums over tetrahedra with a common apex. */
function momentsOf(mesh: TriangleMesh): { volume: number; centroid: Vector; covariance: number[][] } {
  const apex = vertexOf(mesh, mesh.triangles[0]);
  let volume = 0;
  let first: Vector = [0, 0, 0];
  const second = [0, 1, 2].map(() => [0, 0, 0]);
  for (let triangle = 0; 3 * triangle < mesh.triangles.length; triangle++) {
    const [a, b, c] = cornersOf(mesh, triangle).map((corner) => minus(corner, apex));
    const part = dot(a, cross(b, c)) / 6;
    const sum = plus(plus(a, b), c);
    volume += part;
    first = plus(first, sum, part / 4);
    for (let m = 0; m < 3; m++)
      for (let n = 0; n < 3; n++)
        second[m][n] += (part / 20) * (a[m] * a[n] + b[m] * b[n] + c[m] * c[n] + sum[m] * sum[n]);
  }
  const mean = times(1 / volume, first);
  const covariance = second.map((row, m) => row.map((entry, n) => entry / volume - mean[m] * mean[n]));
  return { volume, centroid: plus(apex, mean), covariance };
}

/** The eigenvectors of a symmetric matrix by Jacobi rotations, each as long as the root of its eigenvalue. */
function principalAxes(matrix: number[][]): Vector[] {
  const axes = [...AXES];
  const entry = (m: number, n: number): number =>
    matrix.reduce((sum, [x, y, z], a) => sum + axes[m][a] * dot([x, y, z], axes[n]), 0);
  for (let rotation = 0; rotation < 24; rotation++) {
    const [m, n] = [rotation % 3, (rotation + 1) % 3];
    const angle = Math.atan2(2 * entry(m, n), entry(m, m) - entry(n, n)) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    [axes[m], axes[n]] = [plus(times(cos, axes[m]), axes[n], sin), plus(times(cos, axes[n]), axes[m], -sin)];
  }
  return axes.map((axis, m) => times(Math.sqrt(entry(m, m)), axis));
}

/** A point from which every triangle faces away, by backing off from the worst until none is left. */
function findViewpoint(mesh: TriangleMesh, outward: number): { viewpoint: Vector; hidden?: Vector } {
  const planes = Array.from({ length: mesh.triangles.length / 3 }, (_, n) => cornersOf(mesh, n)).flatMap(
    (corners) => {
      const area = areaVectorOf(corners);
      return area ? [{ point: corners[0], normal: times(outward, unit(area)) }] : [];
    },
  );
  let viewpoint: Vector = [0, 0, 0];
  let hidden: Vector | undefined;
  for (let move = 0; move < MAX_MOVES; move++) {
    let worst = { cosine: Infinity, plane: planes[0] };
    for (const plane of planes) {
      const ray = minus(plane.point, viewpoint);
      const cosine = dot(plane.normal, ray) / norm(ray);
      if (cosine < worst.cosine) worst = { cosine, plane };
    }
    if (worst.cosine >= GRAZING) return { viewpoint };
    hidden ??= worst.plane.point;
    const reach = norm(minus(worst.plane.point, viewpoint));
    viewpoint = plus(viewpoint, worst.plane.normal, (worst.cosine - 1.2 * GRAZING) * reach);
  }
  return { viewpoint, hidden };
}

/** It refuses a closed mesh that is not star-shaped. */
export function roundMesh(mesh: TriangleMesh): RoundedMesh {
  const { volume, centroid, covariance } = momentsOf(mesh);
  // A ball of radius 1 has the covariance 1/5.
  const found = principalAxes(covariance).map((axis) => times(Math.sqrt(5), axis));
  if (!found.every((axis) => norm(axis) > 0 && norm(axis) < Infinity)) {
    throw new InputError('The surface encloses no volume, or passes through itself.', 'Export a solid.');
  }
  const pole = poleAmong(found.map(norm));
  const axes = [1, 2, 3].map((step) => found[(pole + step) % 3]);
  const from = (origin: Vector, x: Vector): Vector =>
    axes.reduce((sum, axis, m) => plus(sum, axis, x[m]), origin);
  const about = (origin: Vector): TriangleMesh => {
    const vertices = new Float64Array(mesh.vertices.length);
    for (let n = 0; 3 * n < vertices.length; n++) {
      const offset = minus(vertexOf(mesh, n), origin);
      for (let m = 0; m < 3; m++) vertices[3 * n + m] = dot(offset, axes[m]) / dot(axes[m], axes[m]);
    }
    return { vertices, triangles: mesh.triangles };
  };
  const { viewpoint, hidden } = findViewpoint(about(centroid), Math.sign(volume));
  if (hidden) {
    const position = [...from(centroid, hidden)];
    throw new InputError(
      `The surface is not star-shaped: no point inside it has a clear view of all of it, and ${formatPosition(position)} is hidden from its centre.`,
      'Build such a body by a sweep or a revolution instead.',
      { position },
    );
  }
  const origin = from(centroid, viewpoint);
  return { ...about(origin), restore: (x) => from(origin, x) };
}
