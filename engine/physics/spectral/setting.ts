import type { ElementSpace } from '../../field/elements/element-space.ts';
import type { RunContext } from '../model.ts';
import type { SpectralFlowSpec } from './spec.ts';

/** What all parts of a spectral flow work from. */
export interface SpectralSetting extends RunContext {
  spec: SpectralFlowSpec;
  space: ElementSpace;
}
