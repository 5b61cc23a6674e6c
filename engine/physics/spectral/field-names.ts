import { flowFieldNames } from '../fluid/spec.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import type { SpectralFlowSpec } from './spec.ts';

export const DRIVE_FIELD = 'driving_force';

/** Those that a manufactured solution gives too. */
export function instantFieldNames(dimension: number): string[] {
  return [...flowFieldNames(dimension), 'lambda2'];
}

/** The means of the velocity and the pressure, and then the second moments of each pair of components. */
export function averageFieldNames(dimension: number): string[] {
  const components = VELOCITY_NAMES.slice(0, dimension);
  return [
    ...[...components, 'p'].map((name) => `mean_${name}`),
    ...components.flatMap((a, n) =>
      components.slice(n).map((b) => (a === b ? `rms_${a}` : `covariance_${a}${b}`)),
    ),
  ];
}

export function spectralFieldNames({ grid, bulkVelocity, averageFrom }: SpectralFlowSpec): string[] {
  return [
    ...instantFieldNames(grid.dimension),
    ...(bulkVelocity ? [DRIVE_FIELD] : []),
    ...(averageFrom === undefined ? [] : averageFieldNames(grid.dimension)),
  ];
}
