import { cross, dot, minus, plus, type Vector } from '../../engine/geometry/vector.ts';
import type { Size } from '../widgets/use-size.ts';
import { type Bounds, centreOf, cornersOf } from './boxes.ts';
import { byAxis } from './vectors.ts';

/** In radians, with y upward. With both at zero the view is down the z axis. */
export interface Orientation {
  azimuth: number;
  elevation: number;
  /** Stands the picture on its xy plane instead, so that z is upward. */
  isLandscape: boolean;
}

/** A parallel projection, in which moving towards the eye changes nothing but the depth. */
export interface Camera extends Orientation {
  centre: Vector;
  pixelsPerUnit: number;
}

export interface Pixel {
  left: number;
  top: number;
}

export const FACE_ON: Orientation = { azimuth: 0, elevation: 0, isLandscape: false };
export const OBLIQUE: Orientation = { azimuth: -0.55, elevation: 0.38, isLandscape: false };
export const LANDSCAPE: Orientation = { azimuth: -0.45, elevation: 0.55, isLandscape: true };

/** Room for the labels at the sides, and for the notices and the legend above and below. */
const MARGIN = { width: 36, height: 40 };
/** A box that is seen from a corner leaves the corners of the view free anyway. */
const OBLIQUE_MARGIN = 6;
/** However small the view, the picture gets this share of it. */
const LEAST_SHARE = 0.68;
const SCALE_LIMITS = [1e-12, 1e14];
const RADIANS_PER_PIXEL = 0.008;

export function axesOf({ azimuth, elevation, isLandscape }: Orientation): {
  right: Vector;
  up: Vector;
  towards: Vector;
} {
  const level = Math.cos(elevation);
  const placed = (x: number, y: number, z: number): Vector => (isLandscape ? [x, -z, y] : [x, y, z]);
  const towards = placed(Math.sin(azimuth) * level, Math.sin(elevation), Math.cos(azimuth) * level);
  const right = placed(Math.cos(azimuth), 0, -Math.sin(azimuth));
  return { right, up: cross(towards, right), towards };
}

export function fitCamera(bounds: Bounds, size: Size, orientation = FACE_ON): Camera {
  const { right, up } = axesOf(orientation);
  const centre = centreOf(bounds);
  const isOblique = orientation.azimuth !== 0 && orientation.elevation !== 0;
  const scaleAlong = (axis: Vector, side: keyof Size): number =>
    Math.max(size[side] - 2 * (isOblique ? OBLIQUE_MARGIN : MARGIN[side]), LEAST_SHARE * size[side]) /
    (2 * Math.max(...cornersOf(bounds).map((corner) => Math.abs(dot(minus(corner, centre), axis)))));
  const scale = Math.min(scaleAlong(right, 'width'), scaleAlong(up, 'height'));
  return {
    ...orientation,
    centre: byAxis((axis) => (Number.isFinite(centre[axis]) ? centre[axis] : 0)),
    pixelsPerUnit: scale > 0 && scale < Infinity ? scale : 100,
  };
}

export function toScreen(camera: Camera, size: Size, position: Vector): Pixel {
  const { right, up } = axesOf(camera);
  const offset = minus(position, camera.centre);
  return {
    left: size.width / 2 + dot(offset, right) * camera.pixelsPerUnit,
    top: size.height / 2 - dot(offset, up) * camera.pixelsPerUnit,
  };
}

/** The point that lies a number of pixels from another on the screen, and at the same depth. */
export function movedOnScreen(camera: Camera, position: Vector, rightward: number, downward: number): Vector {
  const { right, up } = axesOf(camera);
  return plus(plus(position, right, rightward / camera.pixelsPerUnit), up, -downward / camera.pixelsPerUnit);
}

/** The point at a pixel, at the depth of the centre. */
export function fromScreen(camera: Camera, size: Size, { left, top }: Pixel): Vector {
  return movedOnScreen(camera, camera.centre, left - size.width / 2, top - size.height / 2);
}

/** Moves the picture by a number of pixels. */
export function panned(camera: Camera, right: number, down: number): Camera {
  return { ...camera, centre: movedOnScreen(camera, camera.centre, -right, -down) };
}

/** Turns the picture as if its near side were dragged by a number of pixels. */
export function turned(camera: Camera, right: number, down: number): Camera {
  const elevation = camera.elevation + down * RADIANS_PER_PIXEL;
  return {
    ...camera,
    azimuth: camera.azimuth - right * RADIANS_PER_PIXEL,
    elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation)),
  };
}

/** Magnifies about a pixel, which keeps showing the same place. */
export function zoomed(camera: Camera, size: Size, { left, top }: Pixel, factor: number): Camera {
  const [right, down] = [left - size.width / 2, top - size.height / 2];
  const pixelsPerUnit = Math.max(SCALE_LIMITS[0], Math.min(SCALE_LIMITS[1], camera.pixelsPerUnit * factor));
  return panned({ ...panned(camera, -right, -down), pixelsPerUnit }, right, down);
}

/** Keeps the decimals that a pixel can tell apart. */
export function roundedToPixel(value: number, { pixelsPerUnit }: Camera): number {
  const unit = 10 ** -Math.ceil(Math.log10(pixelsPerUnit));
  return Number((Math.round(value / unit) * unit).toPrecision(12));
}
