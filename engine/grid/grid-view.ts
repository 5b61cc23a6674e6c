import type { Dimension, FaceRoles } from '../geometry/mapping-spec.ts';

/**
 * Beside the values of PointKind, a mask may have this: a vertex just under the edge of a finer level. Its cells
 * are drawn, to close the cracks between levels on a curved grid, but it is blanked in exports.
 */
export const UNDERLYING = 4;

/** A patch as it is drawn and stored: its vertices with i fastest, without ghost lines. */
export interface PatchView {
  node: string;
  name: string;
  /** From 1 on a refinement patch. */
  level?: number;
  /** Vertices along each axis. The last is 1 in 2D. A periodic axis ends on a copy of its first point. */
  counts: [number, number, number];
  /** x, y and z of each vertex. */
  vertices: Float32Array;
  /** The PointKind of each vertex. One that a finer level hides is unused, or UNDERLYING. */
  mask: Uint8Array;
  /** The donor patch of each interpolation vertex, in the order of the vertices. It is -1 where there is none. */
  donors?: Int32Array;
  faces: FaceRoles;
}

export interface GridView {
  dimension: Dimension;
  /** In order of rising level, and within a level of rising priority. */
  patches: PatchView[];
}
