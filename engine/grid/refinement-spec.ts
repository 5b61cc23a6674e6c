/** The level of refinement that holds each place. */
export const LEVEL_FIELD = 'refinement_level';

/** When and where a grid is refined. */
export interface RefinementSpec {
  node: string;
  /** Above the base grid. */
  levels: number;
  ratio: 2 | 4;
  /** Points whose error estimate is above this are refined. */
  tolerance: number;
  /** The fields whose differences make the estimate. If there are none, the model chooses. */
  fields: string[];
  /** Of first differences, of second differences, and of the error that the model itself reports. */
  weights: { slope: number; curvature: number; model: number };
  smoothingSweeps: number;
  /** Cells refined on each side of a tagged point. */
  buffer: number;
  /** Steps between regrids. */
  interval: number;
  /** The least share of a box's cells that are tagged. */
  efficiency: number;
  /** The most that the levels may take. */
  memoryBytes: number;
}
