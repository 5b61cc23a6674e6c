import type { Expression } from '../../expression/expression.ts';
import type { SubIterationSpec } from '../sub-iterations.ts';

/** A gas against hyperelastic solids, in 2D. */
export interface GasSolidSpec {
  kind: 'gas-solid';
  node: string;
  gas: string;
  /** Each is a boundary of this name both in the gas and in one solid. */
  interfaces: { name: string; solid: string }[];
  /** The pressure at which the solids bear no load. */
  ambientPressure: number;
  coupling: 'amp' | 'traditional';
  /** For the added-mass coupling. The full one takes the impedance of the strained solid. */
  projection: 'simplified' | 'full';
  /** For the traditional coupling. */
  subIterations: SubIterationSpec;
  /** Given if the models are manufactured: the displacement of the gas's wall, which then ignores the solid's. */
  wallMotion?: Expression[];
}
