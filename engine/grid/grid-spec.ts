import type { Dimension, MappingSpec } from '../geometry/mapping-spec.ts';
import type { MotionSpec } from '../geometry/motion.ts';
import type { RefinementSpec } from './refinement-spec.ts';

export interface ComponentGridSpec {
  /** The graph node that made it, for diagnostics. */
  node: string;
  name: string;
  mapping: MappingSpec;
  /** Cells along each axis. */
  cells: number[];
  /** Where grids overlap the higher priority is kept. Among equals, the finer grid is. */
  priority: number;
  /** Whether its boundaries cut holes in other grids. */
  cutsHoles: boolean;
  /** Applied in order. A grid without any stays still. */
  motions?: MotionSpec[];
}

export interface OversetGridSpec {
  node: string;
  dimension: Dimension;
  components: ComponentGridSpec[];
  /** Explicit interpolation takes only discretization points as donors. */
  interpolation: 'implicit' | 'explicit';
  /** Points along each axis of a donor stencil. */
  interpolationWidth: number;
  /** Half-width of the difference stencil: the number of fringe layers and of ghost lines. */
  layers: number;
  /** Of its metrics and differences, where that is less than twice the layers. */
  order?: number;
  /** A patch yields only where it is this far inside its rival, so that the overlap keeps its width on finer grids. */
  overlap?: number;
  /** Given, the cells are spectral elements of this degree, and only `overlap` of the other settings applies. */
  elementDegree?: number;
  /** Where the cells do not resolve a gap between walls, points behind each take its values, at first order. */
  bridgesGaps?: boolean;
  /** Set for one box with a patch from pole to pole on each sphere, which only the staggered scheme for spheres takes. */
  poles?: true;
  /** Leaves each component whole and unconnected, to show a part of a grid. It cannot be solved on. */
  unjoined?: boolean;
  refinement?: RefinementSpec;
}

export function hasMotion({ components }: OversetGridSpec): boolean {
  return components.some(({ motions }) => motions !== undefined);
}
