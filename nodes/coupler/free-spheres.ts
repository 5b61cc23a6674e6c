import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { NodeContext } from '../../engine/graph/declaration.ts';
import { SphereLayout } from '../../engine/grid/spheres/sphere-layout.ts';
import type { RigidBodiesSpec } from '../../engine/physics/rigid/body-spec.ts';
import type { SpheresSpec } from '../../engine/physics/staggered/spec.ts';

/** The added mass of a sphere alone, over the mass of the fluid that it displaces. Neighbours and walls raise it. */
const ADDED_MASS = 0.5;
const SAFE_RATIO = 1;
const OTHERWISE = 'Use “Incompressible flow” with the added-mass coupling, which takes any body.';

/** Refuses bodies that the staggered scheme for spheres cannot move. */
export function checkFreeSpheres(
  flow: SpheresSpec,
  { bodies }: RigidBodiesSpec,
  { warn }: NodeContext,
): void {
  const { shells } = SphereLayout.of(flow.grid);
  const warned = new Set<string>();
  for (const { key, node, name, mass, constraint } of bodies) {
    const own = shells.filter(({ component }) => component.motions?.[0].body === key);
    const isOffCentre =
      constraint.kind === 'hinge' || (mass.kind === 'given' && mass.offset.some((part) => part !== 0));
    if (own.length !== 1 || isOffCentre) {
      throw new InputError(
        `The staggered scheme moves single spheres about their centres, and ${quote(name)} ${isOffCentre ? 'turns about another point' : `has ${own.length} spheres`}.`,
        isOffCentre ? OTHERWISE : 'Set its copies to that number.',
        { node },
      );
    }
    const volume = (4 / 3) * Math.PI * own[0].radius ** 3;
    const ratio = (mass.kind === 'density' ? mass.density : mass.mass / volume) / flow.density;
    const place = { node, parameter: mass.kind === 'density' ? 'density' : 'mass' };
    if (mass.kind === 'given' && Math.min(...mass.moments) === 0)
      throw new InputError(
        `The staggered scheme divides by the moments of inertia, and ${quote(name)} lacks one.`,
        OTHERWISE,
        { node, parameter: 'moments' },
      );
    if (
      ratio === 0 ||
      (ratio <= ADDED_MASS && !flow.takesLightSpheres && constraint.kind !== 'no-translation')
    ) {
      throw new InputError(
        `${quote(name)} has ${formatNumber(ratio)} times the density of the fluid. The staggered scheme moves spheres explicitly, which added mass makes unstable at ${ADDED_MASS} and below.`,
        OTHERWISE,
        place,
      );
    }
    if (ratio >= SAFE_RATIO || warned.has(node)) continue;
    warned.add(node);
    warn(
      `${quote(name)} is lighter than the fluid, so the explicit step may diverge, above all near walls and other spheres.`,
      `Take a shorter step, or change the model. ${OTHERWISE}`,
      place,
    );
  }
}
