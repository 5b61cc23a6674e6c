import type { MappingSpec } from '../../geometry/mapping-spec.ts';
import { after, type Placement, placementOf } from '../../geometry/placement.ts';
import { dimensionOf } from '../../geometry/spec-queries.ts';
import { dot, norm, type Vector, vectorOf } from '../../geometry/vector.ts';

type Base = Extract<MappingSpec, { kind: 'box' | 'annulus' | 'ellipsoid' }>;
export type Stretch = Extract<MappingSpec, { kind: 'stretch' }>;

/** A mapping whose lines cross at right angles, and along each of which one coordinate changes. */
export interface OrthogonalShape {
  base: Base;
  /** In the order of their making. */
  stretches: Stretch[];
  placement: Placement;
  /** Where the placement takes each axis. */
  columns: Vector[];
}

const TOLERANCE = 1e-9;

/** Undefined unless it is a box, a ring or a spherical shell, stretched along straight lines and not sheared. */
export function orthogonalShape(mapping: MappingSpec): OrthogonalShape | undefined {
  const stretches: Stretch[] = [];
  let placement = placementOf({ shift: Array(dimensionOf(mapping)).fill(0) });
  let base = mapping;
  for (; base.kind === 'stretch' || base.kind === 'affine'; base = base.source) {
    if (base.kind === 'affine') placement = after(placement, base);
    else if (base.ratio !== 1) stretches.unshift(base);
  }
  if (base.kind !== 'box' && base.kind !== 'annulus' && base.kind !== 'ellipsoid') return undefined;
  const columns = placement.shift.map((_, m) => vectorOf(placement.matrix.map((row) => row[m])));
  const isSquare = columns.every((one, m) =>
    columns.slice(0, m).every((other) => Math.abs(dot(one, other)) < TOLERANCE * norm(one) * norm(other)),
  );
  const sizes = base.kind === 'ellipsoid' ? base.radii : [];
  const isRound =
    areEqual(columns.map(norm)) &&
    areEqual(sizes) &&
    stretches.every(({ axis }) => axis === columns.length - 1);
  return isSquare && (base.kind === 'box' || isRound) ? { base, stretches, placement, columns } : undefined;
}

function areEqual(sizes: number[]): boolean {
  return sizes.every((size) => Math.abs(size / sizes[0] - 1) < TOLERANCE);
}
