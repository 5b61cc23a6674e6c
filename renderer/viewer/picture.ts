import type { Range } from '../../engine/chart/field-range.ts';
import type { Dimension } from '../../engine/geometry/mapping-spec.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import type { Bounds } from './boxes.ts';
import type { ColourMapName, ColourScale } from './colour-maps.ts';

/** Points with x, y and z interleaved, and the one, two or three indices of each cell. */
export interface Figure {
  points: Float32Array;
  cells: Uint32Array;
}

/** One thing for the scene to draw. */
export interface Layer extends Figure {
  /** Unique in a picture. A key always stands for the same shape. */
  key: string;
  /** Layers with equal stamps hold equal arrays. */
  stamp?: string;
  shape: 'triangles' | 'lines' | 'points';
  colour: string;
  /** Line width or point size, in pixels. */
  size?: number;
  /** Lines that are typically `spacing` apart pale towards a colour as they crowd together on the screen. */
  crowding?: { spacing: number; towards: string };
  /** Where layers coincide, the one with the higher rank is seen. */
  rank: number;
  /** Values at the points, which then set the colour. */
  scalars?: Float32Array;
  /** Takes the colours of the solid beside a fluid. */
  isOfSolid?: boolean;
  /** Given for a surface that is lit. */
  normals?: Float32Array;
  /** Lit only faintly, as a backdrop. */
  isBackdrop?: boolean;
  /** Seen only from the side to which its normals point. */
  oneSided?: boolean;
  /** The name of the boundary that it shows. */
  boundary?: string;
  /** The patch that it shows. */
  patch?: { place: number; name: string };
  /** For points that mark vertices of `patch`, which ones. */
  vertices?: Uint32Array;
}

export interface BoundaryLabel {
  name: string;
  colour: string;
  position: Vector;
  isBody: boolean;
}

export interface Picture {
  /** 3 also for a 2D grid that is deformed out of its plane. */
  dimension: Dimension;
  gridDimension: Dimension;
  layers: Layer[];
  labels: BoundaryLabel[];
  bounds: Bounds;
  /** The surroundings of the bodies, if they are small in the domain. */
  focus?: Bounds;
  /** The bounds of the bodies, and of the points in use. */
  bodies?: Bounds;
  used?: Bounds;
  /** The finest level of refinement, if there is any. */
  levels?: number;
  /** Where each slice lies when the user has not placed it. */
  middle: Vector;
}

/** The colours of a theme, which the extraction cannot look up for itself. */
export interface Palette {
  paper: string;
  ink: string;
  faint: string;
  fault: string;
  patches: string[];
  boundaries: string[];
}

/** Which parts of a 3D grid are seen. */
export interface Cutaway {
  /** The planes of constant x, y and z. */
  slices: { shown: boolean; at?: number }[];
  /** `far` leaves out the outer boundaries that would hide the inside. */
  surfaces: 'none' | 'bodies' | 'far' | 'all';
}

/** How a field is drawn. Quantities are names of fields, or expressions of them. */
export interface FieldDisplay extends Cutaway {
  mesh: boolean;
  outlines: boolean;
  /** The outlines of refinement patches, in the colours of their levels. */
  levels: boolean;
  contours: boolean;
  contourCount: number;
  schlieren: boolean;
  glyphs: boolean;
  streamlines: boolean;
  /** Between glyphs and between streamlines, in pixels. */
  spacing: number;
  deformed: boolean;
  deformationScale?: number;
  /** The view and the colours fit the whole domain, also where its bodies are small. */
  isWhole: boolean;
  /** Of the fitted view, about its middle. */
  zoom: number;
  isosurface: boolean;
  isoQuantity?: string;
  isoValue?: number;
}

/** The part of space that is in sight, to be filled with glyphs and streamlines. */
export interface Sight {
  bounds: Bounds;
  pixelsPerUnit: number;
}

/** What is left out is chosen to suit the field. */
export interface FieldStyle {
  map?: ColourMapName;
  /** `full` runs from the least value that is drawn to the greatest. */
  range?: Range | 'full';
}

/** What was chosen, by the user or for them. */
export interface Choices extends ColourScale {
  /** The least and greatest values that are drawn. */
  extremes?: Range;
  /** Most of the picture is dark, so that lines over it must be light. */
  isDark: boolean;
  deformationScale?: number;
  isoValue?: number;
  isoRange?: Range;
  /** For a solid beside a fluid. The rest are then the fluid's. */
  solid?: Choices;
}

/** What is seen at a pixel. */
export interface Hit {
  position?: Vector;
  value?: number;
  patch?: string;
  boundary?: string;
}
