import type { SubIterationSpec } from '../sub-iterations.ts';

/** An incompressible flow against an elastic solid. The interface has the same name in both. */
export interface FlowSolidSpec {
  kind: 'flow-solid';
  node: string;
  flow: string;
  solid: string;
  interface: string;
  coupling: 'amp' | 'traditional' | 'anti-traditional';
  /** For the traditional coupling. */
  subIterations: SubIterationSpec;
}
