import type { FlowBeamSpec } from '../coupling/beam/coupler-spec.ts';
import type { FlowSolidSpec } from '../coupling/flow-solid/spec.ts';
import type { GasSolidSpec } from '../coupling/gas-solid/spec.ts';
import type { BoussinesqSpec, ConjugateHeatSpec } from '../coupling/heat-specs.ts';
import type { OutputSpec } from '../output/spec.ts';
import type { AderSpec } from '../physics/ader/spec.ts';
import type { BeamSpec } from '../physics/beam/beam-spec.ts';
import type { EquationSpec } from '../physics/equation/spec.ts';
import type { GasSpec } from '../physics/gas/gas-spec.ts';
import type { FlowSpec } from '../physics/incompressible/spec.ts';
import type { RigidBodiesSpec } from '../physics/rigid/body-spec.ts';
import type { ScalarSpec } from '../physics/scalar/spec.ts';
import type { SolidSpec } from '../physics/solid/spec.ts';
import type { SpectralFlowSpec } from '../physics/spectral/spec.ts';
import type { FractionalStepSpec, SpheresSpec } from '../physics/staggered/spec.ts';
import type { StepperSpec } from '../stepping/spec.ts';

/** Everything that a run needs, as plain data. Each `node` is the graph node that a part came from. */
export interface RunPlan {
  system: SystemSpec;
  stepper: StepperSpec;
  outputs: OutputSpec[];
}

/** Models that advance together, and what joins them. Couplers name models by their `node`. */
export interface SystemSpec {
  models: ModelSpec[];
  couplers: CouplerSpec[];
}

export type ModelSpec =
  | FlowSpec
  | ScalarSpec
  | EquationSpec
  | SolidSpec
  | BeamSpec
  | GasSpec
  | FractionalStepSpec
  | SpheresSpec
  | SpectralFlowSpec
  | AderSpec;
export type CouplerSpec =
  BoussinesqSpec | ConjugateHeatSpec | RigidBodiesSpec | FlowBeamSpec | FlowSolidSpec | GasSolidSpec;
