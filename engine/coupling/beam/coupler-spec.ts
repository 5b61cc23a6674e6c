import type { SubIterationSpec } from '../sub-iterations.ts';

/** A beam whose surface is a boundary of an incompressible flow. */
export interface FlowBeamSpec {
  kind: 'flow-beam';
  node: string;
  flow: string;
  beam: string;
  interface: string;
  coupling: AmpBeamSpec | ({ kind: 'traditional' } & SubIterationSpec);
}

export interface AmpBeamSpec {
  kind: 'amp';
  /** What the beam predicts for the pressure's condition: PBA or PBF. */
  prediction: 'acceleration' | 'force';
  /** Whether the beam ends a step with a mean of its own velocity and the fluid's. */
  projection: boolean;
  filterPasses: number;
}
