import type { Bounds } from '../../geometry/bounds.ts';
import type { MappingSpec } from '../../geometry/mapping-spec.ts';
import type { Shape } from '../../geometry/shape.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../grid-spec.ts';

export type Domain = Omit<Extract<MappingSpec, { kind: 'box' }>, 'kind'>;

/** What the user asks of an automatic grid. Lengths that are left out are chosen for them. */
export interface AutomaticSpec extends Pick<OversetGridSpec, 'node' | 'layers' | 'interpolationWidth'> {
  bodies: Shape[];
  domain: Domain;
  wallSpacing: number;
  farSpacing: number;
  /** Along the walls, and in the background next to them. */
  surfaceSpacing?: number;
  cornerRadius?: number;
  /** The bodies, swept by this vector, are covered at `wakeSpacing`. */
  wake?: number[];
  wakeSpacing?: number;
  /** How far the bodies will move along each axis, either way. The background stays fine that far. */
  travel?: number[];
  /** Multiplies the cells along every grid line. */
  resolution: number;
}

/** A region whose background cells must be no larger than `spacing`. */
export interface Refinement {
  bounds: Bounds;
  spacing: number;
}

export interface Advice {
  cause: string;
  remedy: string;
  position: number[];
}

/** The grids fitted to one body, and what they need of the background. */
export interface BodyLayout {
  components: ComponentGridSpec[];
  bounds: Bounds;
  refinements: Refinement[];
  warnings: Advice[];
}
