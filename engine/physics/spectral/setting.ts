import type { ElementSpace } from '../../field/elements/element-space.ts';
import type { FlowBoundarySpec } from '../incompressible/spec.ts';
import type { RunContext } from '../model.ts';
import type { SpectralFlowSpec } from './spec.ts';

/** What all parts of a spectral flow work from. */
export interface SpectralSetting extends RunContext {
  spec: SpectralFlowSpec;
  space: ElementSpace;
}

/** The names of the boundaries with conditions of these kinds. */
export function boundariesOf(
  { boundaries }: SpectralFlowSpec,
  ...kinds: FlowBoundarySpec['kind'][]
): string[] {
  return boundaries.flatMap((boundary) => (kinds.includes(boundary.kind) ? boundary.boundaries : []));
}
