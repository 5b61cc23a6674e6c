import type { MixedRule } from '../../field/boundary-rules.ts';
import type { LinkSource } from '../../field/face-links.ts';
import type { Field } from '../../field/field.ts';

/**
 * A wall whose motion a coupler gives, at the points of its faces. With n out of the fluid and p kinematic,
 *   dp/dn + compliance p = n . (F - acceleration - (u - w) . grad u - nu curl curl u).
 */
export interface WettedWall {
  /** Walls or slip walls of the flow. */
  boundaries: string[];
  velocity: Field[];
  /** The part that is known before the pressure is. */
  acceleration: Field[];
  /** The part of n . acceleration that follows from the pressure. */
  compliance?: LinkSource;
  /** If given, the implicit solve has du/dn + ties = data in place of `velocity`. Ghosts are then set as on any wall. */
  yields?: Pick<MixedRule, 'ties' | 'data'>;
}
