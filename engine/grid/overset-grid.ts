import type { Diagnostic } from '../diagnostic.ts';
import type { Mapping } from '../geometry/mapping.ts';
import type { Dimension, FaceRoles } from '../geometry/mapping-spec.ts';
import type { Pose, Vectors } from '../geometry/motion.ts';
import type { OversetGridSpec } from './grid-spec.ts';

export type Triple = readonly [number, number, number];

export const PointKind = { unused: 0, discretization: 1, interpolation: 2, orphan: 3 } as const;

/**
 * Where a patch's points lie in a flat array. Vertex (i, j, k) runs from 0 to `cells` on each axis, and
 * ghost lines continue beyond both ends. In 2D, `cells[2]` is 0 and that axis has no ghost lines.
 * Its local index is `origin + i + j * strides[1] + k * strides[2]`.
 */
export interface Layout {
  dimension: Dimension;
  cells: Triple;
  ghosts: number;
  strides: Triple;
  origin: number;
  /** Entries in all, ghosts included. */
  size: number;
}

/** Where a refinement patch lies in the patch that it refines. */
export interface Refinement {
  /** From 1. */
  level: number;
  /** The place of the unrefined patch in the grid's list. */
  base: number;
  /** Its cells to each cell of the base, along an axis. */
  factor: number;
  /** The index of its first vertex, in the base refined by that factor. */
  first: Triple;
}

/** One component grid within an overset grid. */
export interface Patch {
  node: string;
  name: string;
  mapping: Mapping;
  layout: Layout;
  faces: FaceRoles;
  /** A field holds all patches end to end. A point's global index is `offset` plus its local index. */
  offset: number;
  /** Set where x = lower + index * spacing along the coordinate axes, so that no metrics are needed. */
  cartesian?: { lower: Triple; spacing: Triple };
  /** Coordinates by axis and local index, ghosts included. Absent on Cartesian patches. */
  vertices?: Float64Array[];
  /** Set on a patch that moves, which is never Cartesian. */
  pose?: Pose;
  /** On a patch that deforms: the rates of all vertices, by local index, that go with a rate of each wall. */
  spread?: (wallRates: Vectors[]) => Vectors;
  /**
   * A PointKind by local index. On a periodic axis the points 0 to cells - 1 are the real ones; index
   * `cells` and the ghosts are images, and repeat their kind. Other ghosts are unused.
   */
  mask: Uint8Array;
  /** The kinds of its cells, where the generator chose those first. Read it through `cellMasks`. */
  cellMask?: Uint8Array;
  refinement?: Refinement;
}

/** The interpolation points of one patch that take their values from one other patch. */
export interface Exchange {
  receiver: number;
  donor: number;
  /** Local indices in the receiver. Periodic images are not listed. */
  points: Int32Array;
  /** The donor's r at each point, `dimension` numbers each. */
  coordinates: Float64Array;
  /** The lowest vertex of each stencil, `dimension` numbers each. A stencil wraps on a periodic axis. */
  corners: Int32Array;
  widths: Uint8Array;
}

export interface Orphan {
  patch: number;
  index: Triple;
  position: number[];
  reason: string;
}

/** Why the generator set a point aside. Patches are given by their place in the grid's list. */
export type Cause =
  /** It lies behind a boundary face of another patch, or that face passes through it or one of its cells. */
  | { kind: 'behind' | 'touching'; patch: number; face: number }
  /** Another patch can solve there instead. The point is still used if a stencil needs it. */
  | { kind: 'covered'; patch: number; merit: 'priority' | 'finer' }
  /** It had no good donor, and the fringe drew back from it. */
  | { kind: 'abandoned' };

export interface PatchFindings {
  causes: Cause[];
  /** By local index of each real point, 1 more than the place of its cause, or 0. */
  labels: Uint16Array;
  /** The interpolation points that needed a backup rule. */
  backups: Int32Array;
}

export interface OversetGrid {
  spec: OversetGridSpec;
  dimension: Dimension;
  /** In order of rising priority. */
  patches: Patch[];
  /** The length of a field. */
  size: number;
  exchanges: Exchange[];
  orphans: Orphan[];
  /** A grid with an error here can be shown, but not solved on. */
  diagnostics: Diagnostic[];
  /** By patch, where the generator has joined them. */
  findings?: PatchFindings[];
}

/** A weighted sum of a field's entries, by global index. */
export interface WeightedPoints {
  indices: Int32Array;
  weights: Float64Array;
}
