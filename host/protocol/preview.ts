import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Sketch } from '../../engine/geometry/sketch.ts';
import type { GraphDocument } from '../../engine/graph/document.ts';
import type { GridMeasure, PointFindings, VertexAddress } from '../../engine/grid/diagnosis/findings.ts';
import type { GridView } from '../../engine/grid/grid-view.ts';
import type { GridSummary } from '../../engine/grid/summary.ts';

export type { GridMeasure, PointFindings, Sketch, VertexAddress };

/** A summary without the volume, which can take longer to find than the grid. */
export type PointCounts = Omit<GridSummary, 'volume' | 'patches'>;

/** How the motion of a grid is played. */
export interface MotionSpan {
  /** That of the run, or else about the time of one turn or of a move by the patch's own width. */
  endTime: number;
  steps: number;
  /** The bounds of all the places that the moving patches pass through. */
  sweep: Float64Array;
}

export interface GridPreview {
  /** A later preview was asked for before this one was built. Ignore this answer. */
  superseded: boolean;
  /** Equal keys mean equal pictures. Null when there is nothing to draw. */
  key: string | null;
  /** Also given for a faulty grid, where possible, so that the fault can be seen. */
  grid: GridView | null;
  /** Shapes that have no grid. */
  sketches?: Sketch[];
  summary: PointCounts | null;
  /** Faults found in building the grid. Those of `compile` are not repeated. */
  diagnostics: Diagnostic[];
  /** Given if a patch moves. The preview itself is at t = 0. */
  motion?: MotionSpan;
}

export type MovedGrid = Pick<GridPreview, 'grid' | 'summary' | 'diagnostics'>;

/** The requests that show a graph's grids before any run. */
export interface PreviewRequests {
  /**
   * The grid or the sketch of `node`, or nothing if it has neither. Without a node, the graph's grids as one,
   * or else the sketches of all its nodes.
   */
  previewGrid(body: { graph: GraphDocument; node?: string }): GridPreview;
  /** A grid at a time of its motion. `grid` is the key of a recent preview. */
  moveGrid(body: { grid: string; time: number }): MovedGrid;
  /** A measure at each vertex, patch after patch. */
  measureGrid(body: { grid: string; measure: GridMeasure; time?: number }): Float32Array;
  explainPoint(body: { grid: string; time?: number } & VertexAddress): PointFindings;
}
