import { dot, minus } from '../../engine/geometry/vector.ts';
import { cornersOf, isEmpty } from './boxes.ts';
import { axesOf, type Camera } from './camera.ts';
import type { Layer, Picture } from './picture.ts';

/** In pixels: how far lines stand above the surfaces that they lie on, and how deep all ranks together are. */
const LINE_LIFT = 1.2;
const STACK_DEPTH = 1.5;
/** The least step that a 24-bit depth buffer and single-precision vertices still tell apart, as a share of the depth. */
const DEPTH_RESOLUTION = 3e-6;

export interface Depths {
  /** Nothing lies further than this before or behind the camera's centre. */
  reach: number;
  liftOf(layer: Layer): number;
}

/**
 * Moves each layer towards the eye by its rank. In a parallel view that moves no pixel, and coincident surfaces
 * no longer fight for the same depth.
 */
export function depthsOf(picture: Picture | undefined, camera: Camera): Depths {
  const { towards } = axesOf(camera);
  const pixel = 1 / camera.pixelsPerUnit;
  const corners = picture && !isEmpty(picture.bounds) ? cornersOf(picture.bounds) : [];
  const depth =
    4 * Math.max(0, ...corners.map((corner) => Math.abs(dot(minus(corner, camera.centre), towards))));
  const ranks = [...new Set(picture?.layers.map(({ rank }) => rank))].sort((a, b) => a - b);
  const step = Math.max((STACK_DEPTH * pixel) / Math.max(ranks.length, 1), DEPTH_RESOLUTION * depth);
  return {
    reach: depth + step * ranks.length + 10 * pixel,
    liftOf: ({ rank, shape }) => step * ranks.indexOf(rank) + (shape === 'triangles' ? 0 : LINE_LIFT * pixel),
  };
}
