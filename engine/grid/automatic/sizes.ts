import type { AutomaticSpec } from './automatic-spec.ts';

/** The lengths and counts that all parts of an automatic grid share, with the resolution applied. */
export interface Sizes {
  wall: number;
  /** The largest cell of a body's grid, and the background cell beside it. */
  surface: number;
  far: number;
  wake: number;
  resolution: number;
  /** The most that a cell may exceed its neighbour, as a share of it. */
  growth: number;
  /** The first layer's height over the radius of an edge. Much more, and the ghost lines turn inside out. */
  firstPerRadius: number;
  /** To which concave corners are rounded. Grid lines crowd beyond its centre, so wider stencils need more. */
  coveRadius: number;
  /** The thickness of a body's grid, in background cells. It holds the fringes of both, and their donors. */
  overlapCells: number;
  /** A cell that reaches across a gap is at most the gap over this. */
  gapCells: number;
  /** How far each background patch reaches past what it covers, in its own cells. */
  marginCells: number;
}

const GROWTH = 0.2;
const FIRST_PER_RADIUS = 1.7;
/** In surface spacings, for each fringe layer. */
const COVE_RADIUS = 0.3;
const FEWEST_CELLS_ACROSS_BODY = 8;
const MARGIN_CELLS = { 2: 6, 3: 3 };
/** A stencil reaches furthest along the diagonal of its cells. */
const DIAGONAL = 1.5;

/** `extent` is the diagonal of the largest body. */
export function chooseSizes(spec: AutomaticSpec, extent: number): Sizes {
  const { wallSpacing, farSpacing, resolution, layers, interpolationWidth, domain } = spec;
  const between = Math.min(Math.sqrt(wallSpacing * farSpacing), extent / FEWEST_CELLS_ACROSS_BODY);
  const surface = Math.min(farSpacing, spec.surfaceSpacing ?? between);
  const reach = layers + interpolationWidth / 2;
  return {
    wall: Math.min(wallSpacing, surface) / resolution,
    surface: surface / resolution,
    far: farSpacing / resolution,
    wake: (spec.wakeSpacing ?? 2 * surface) / resolution,
    resolution,
    growth: GROWTH / Math.max(resolution, 0.7),
    firstPerRadius: FIRST_PER_RADIUS / layers,
    coveRadius: COVE_RADIUS * layers * (surface / resolution),
    overlapCells: (DIAGONAL * reach + layers) * Math.max(resolution, 1),
    gapCells: 1.2 * reach * Math.max(resolution, 1),
    marginCells: Math.max(reach + 1.5, MARGIN_CELLS[domain.lower.length === 3 ? 3 : 2] * resolution),
  };
}
