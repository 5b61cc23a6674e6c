import { create } from 'zustand';
import type { GridMeasure } from '../../host/protocol.ts';
import type { FieldDisplay, FieldStyle } from './picture.ts';

export type GridColouring = 'patches' | 'types' | GridMeasure;

interface ViewerSettings {
  gridColouring: GridColouring;
  /** The surfaces of a 3D grid preview. Its slices are those of `display`. */
  gridSurfaces: FieldDisplay['surfaces'];
  quantity?: string;
  /** For solids beside a fluid. */
  solidQuantity?: string;
  /** Those that the user has typed. */
  expressions: string[];
  /** By `styleKey`. */
  styles: ReadonlyMap<string, FieldStyle>;
  display: FieldDisplay;
  /** Whether the display was last set for a solid. */
  suitsSolid: boolean;
  vector?: string[];
  displacement?: string[];
  /** By default it suits the number of frames. */
  framesPerSecond?: number;
  loops: boolean;
  isMaximised: boolean;
}

export const useViewerSettings = create<ViewerSettings>(() => ({
  gridColouring: 'patches',
  gridSurfaces: 'far',
  expressions: [],
  styles: new Map(),
  display: {
    slices: [{ shown: false }, { shown: false }, { shown: true }],
    surfaces: 'bodies',
    mesh: false,
    outlines: false,
    levels: true,
    contours: false,
    contourCount: 12,
    schlieren: false,
    glyphs: false,
    streamlines: false,
    spacing: 20,
    deformed: false,
    isWhole: false,
    zoom: 1,
    isosurface: false,
  },
  suitsSolid: false,
  loops: false,
  isMaximised: false,
}));

export function changeDisplay(change: Partial<FieldDisplay>): void {
  useViewerSettings.setState(({ display }) => ({ display: { ...display, ...change } }));
}

/** A solid is first seen deformed and from outside. After that the user's choice stands. */
export function suitDisplayTo(isSolid: boolean): void {
  if (isSolid === useViewerSettings.getState().suitsSolid) return;
  useViewerSettings.setState({ suitsSolid: isSolid });
  changeDisplay({ deformed: isSolid, surfaces: isSolid ? 'all' : 'bodies' });
}

export function showQuantity(quantity: string | undefined): void {
  useViewerSettings.setState(({ display }) => ({
    quantity,
    display: display.isoQuantity === undefined ? { ...display, isoValue: undefined } : display,
  }));
}

/** A schlieren picture has a scale of its own, being that of the gradient. */
export function styleKey(quantity: string, { schlieren }: FieldDisplay): string {
  return schlieren ? `|∇ ${quantity}|` : quantity;
}

export function showSolidQuantity(solidQuantity: string): void {
  useViewerSettings.setState({ solidQuantity });
}

/** A solid's field may have the name of the fluid's, and another scale. */
export function solidStyleKey(quantity: string): string {
  return `solid: ${quantity}`;
}

export function changeStyle(key: string, change: FieldStyle): void {
  useViewerSettings.setState(({ styles }) => ({
    styles: new Map(styles).set(key, { ...styles.get(key), ...change }),
  }));
}

export function toggleMaximised(): void {
  useViewerSettings.setState(({ isMaximised }) => ({ isMaximised: !isMaximised }));
}
