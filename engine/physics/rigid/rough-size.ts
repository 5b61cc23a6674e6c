import { emptyBounds, includePoint } from '../../geometry/bounds.ts';
import { createMapping } from '../../geometry/create-mapping.ts';
import type { OversetGridSpec } from '../../grid/grid-spec.ts';
import type { RigidBodySpec } from './body-spec.ts';

const SAMPLES = 12;

/** Its mass over that of a ball of the fluid as wide as it is, before any grid is built. It is good to a factor of two. */
export function roughMassRatio(
  body: RigidBodySpec,
  { components, dimension }: OversetGridSpec,
  fluidDensity: number,
): number {
  if (body.mass.kind === 'density') return body.mass.density / fluidDensity;
  const bounds = emptyBounds();
  const [x, r] = [new Float64Array(3), new Float64Array(3)];
  for (const component of components.filter(({ motions }) => motions?.[0].body === body.key)) {
    const mapping = createMapping(component.mapping);
    for (const [face, role] of mapping.faces.entries()) {
      if (role.kind !== 'boundary' || !body.boundaries.includes(role.name)) continue;
      for (let sample = 0; sample < (SAMPLES + 1) ** (dimension - 1); sample++) {
        const along = [(sample % (SAMPLES + 1)) / SAMPLES, Math.floor(sample / (SAMPLES + 1)) / SAMPLES];
        r.set(along.toSpliced(face >> 1, 0, face & 1));
        mapping.evaluate(x, r);
        includePoint(bounds, x);
      }
    }
  }
  const width = Math.max(...[0, 1, 2].slice(0, dimension).map((axis) => bounds[axis + 3] - bounds[axis]));
  const displaced = fluidDensity * (dimension === 2 ? Math.PI / 4 : Math.PI / 6) * width ** dimension;
  const { mass, moments } = body.mass;
  const onlyTurns = body.constraint.kind === 'hinge' || body.constraint.kind === 'no-translation';
  const leastMoment = Math.min(...moments.slice(dimension === 2 ? 2 : 0));
  return (onlyTurns ? (8 * leastMoment) / width ** 2 : mass) / displaced;
}
