import type { Field } from '../../../field/field.ts';
import type { Point } from '../../../field/point.ts';
import type { Face } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import type { Real } from '../../../kernel/real.ts';
import type { OneStepScheme } from '../../one-step.ts';
import type { Tensor, Vector } from '../tensors.ts';
import type { Impedance } from './riemann.ts';

export interface FirstOrderFields {
  displacement: Field[];
  velocity: Field[];
  /** Packed. */
  stress: Field[];
}

/** A material about one deformation. */
interface Tangent {
  stress(): Tensor;
  /** Of the stress, from the gradient of the velocity. */
  rate(stretching: Tensor): Tensor;
  impedance(area: Vector): Impedance;
}

/** All that the first-order system knows of its material. A stress times an undeformed area vector is a force. */
export interface Response {
  /** Set if rates and impedances never ask for the deformation. */
  readonly isLinear: boolean;
  pack<Entry>(stress: Entry[][]): Entry[];
  unpack<Entry>(entries: Entry[]): Entry[][];
  /** `slopes` gives the gradient of the displacement. */
  about(at: Point, slopes: () => Tensor): Tangent;
  /** A stress that has this traction on a surface, and none within it. */
  stressFor(traction: Vector, normal: Vector): Tensor;
  /** What a traction boundary or a slip wall asks for. */
  traction(at: Point, fields: FirstOrderFields, face: Face): Vector;
  /** Corrects the extrapolated ghosts of the displacement, or after it those of the velocity, to suit the tractions. */
  compileGhosts(fields: FirstOrderFields, motion: 'displacement' | 'velocity'): Sweep;
  /** What one step adds to each of the unknowns, beside the equations. */
  damping?(at: Point, fields: FirstOrderFields): Real[];
  compileLimit(fields: FirstOrderFields): Pick<OneStepScheme, 'stableStep' | 'findFault'>;
}
