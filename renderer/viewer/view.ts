import { create } from 'zustand';
import { plus, type Vector } from '../../engine/geometry/vector.ts';
import type { Size } from '../widgets/use-size.ts';
import { type Bounds, boundsOfAll } from './boxes.ts';
import { type Camera, FACE_ON, fitCamera, LANDSCAPE, OBLIQUE, type Orientation } from './camera.ts';
import type { Picture, Sight } from './picture.ts';

/** How the pictures are looked at. All panes share it, which links their cameras. */
export interface View {
  /** The camera fits the picture until the user moves it, and then stays where it was put. */
  chosen?: Camera;
  /** Stands in for the fitted camera while a shape is being changed by its points. */
  held?: Camera;
  /** Fits the whole domain, also where its bodies are small. */
  isWhole?: boolean;
  orientation?: Orientation;
  /** A 3D grid stands on its xy plane, as a landscape does. */
  isZUp?: boolean;
}

export const useView = create<View>(() => ({}));

export function fitView(view: Pick<View, 'isWhole'> = {}): void {
  useView.setState(({ isZUp }) => ({ ...view, isZUp }), true);
}

export interface Pane extends Size {
  left: number;
  top: number;
}

function framedBounds(pictures: Picture[], { isWhole }: View): Bounds {
  return boundsOfAll(pictures.map(({ focus, bounds }) => (isWhole ? bounds : (focus ?? bounds))));
}

export function isSpatial(pictures: Picture[]): boolean {
  return pictures.some(({ dimension }) => dimension === 3);
}

export function cameraFor(pictures: Picture[], view: View, size: Size): Camera {
  const usual =
    !view.isZUp && pictures.some(({ gridDimension }) => gridDimension === 3) ? OBLIQUE : LANDSCAPE;
  const orientation = isSpatial(pictures) ? (view.orientation ?? usual) : FACE_ON;
  return view.chosen ?? view.held ?? fitCamera(framedBounds(pictures, view), size, orientation);
}

/** Divides an area among pictures, across or down, whichever shows them larger. */
export function panesFor(pictures: Picture[], { width, height }: Size): Pane[] {
  const count = Math.max(pictures.length, 1);
  const across = { width: Math.floor(width / count), height };
  const down = { width, height: Math.floor(height / count) };
  const scaleIn = (size: Size): number => cameraFor(pictures, {}, size).pixelsPerUnit;
  const isAcross = scaleIn(across) >= scaleIn(down);
  return Array.from({ length: count }, (_, n) =>
    isAcross ? { ...across, left: n * across.width, top: 0 } : { ...down, left: 0, top: n * down.height },
  );
}

export function sightOf({ centre, pixelsPerUnit }: Camera, { width, height }: Size, inSpace: boolean): Sight {
  const longest = Math.max(width, height);
  const reach: Vector = inSpace ? [longest, longest, longest] : [width, height, 1];
  const corner = (side: number): Vector => plus(centre, reach, side / 2 / pixelsPerUnit);
  return { bounds: Float64Array.of(...corner(-1), ...corner(1)), pixelsPerUnit };
}
