import { InputError } from '../../../engine/diagnostic.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { facesOf } from '../../../engine/geometry/spec-queries.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import { MOST_NODES_ALONG_AXIS, type SpectralFlowSpec } from '../../../engine/physics/spectral/spec.ts';

/** Refuses a grid whose cells cannot be elements of this degree. */
export function requireElements(
  { node, components, refinement, poles, elementDegree }: OversetGridSpec,
  degree: number,
): void {
  const [motion] = components.flatMap(({ motions = [] }) => motions);
  if (motion) {
    throw new InputError(
      'Spectral elements need grids that stay still, because their operators and donors are found once.',
      'Remove the motion, or use “Incompressible flow”.',
      { node: motion.node },
    );
  }
  if (refinement) {
    throw new InputError(
      'Spectral elements cannot be refined adaptively.',
      'Remove the refinement. Raise the degree, or add a finer component grid where detail matters.',
      { node: refinement.node },
    );
  }
  if (poles) {
    throw new InputError(
      'Spectral elements would collapse at the poles of a sphere’s one patch.',
      'Cover the sphere with a band and two caps.',
      { port: 'grid', source: node },
    );
  }
  if (elementDegree === undefined) {
    throw new InputError(
      'This grid is laid out for differences: its cells are too small to be elements, and its overlaps too narrow.',
      'Join coarse component grids with an “Overset grid” node, so that they overlap by an element or more.',
      { port: 'grid', source: node },
    );
  }
  if (elementDegree !== degree) {
    throw new InputError(
      `Another model gives this grid elements of degree ${elementDegree}.`,
      'Give each model an “Overset grid” node of its own.',
      {
        parameter: 'degree',
      },
    );
  }
  const long = components.find(({ cells }) => Math.max(...cells) * degree > MOST_NODES_ALONG_AXIS);
  if (!long) return;
  throw new InputError(
    `${quote(long.name)} has ${Math.max(...long.cells)} cells along one axis, and at degree ${degree} the pressure solver takes ${Math.floor(MOST_NODES_ALONG_AXIS / degree)}.`,
    `Each cell becomes an element with ${degree + 1} nodes each way, so use far fewer cells than for differences. Or divide it into grids that overlap.`,
    { node: long.node },
  );
}

/** Refuses conditions that the weak form does not have. */
export function requireWeakConditions({ boundaries, bulkVelocity, grid }: SpectralFlowSpec): void {
  for (const boundary of boundaries) {
    if (boundary.kind !== 'outflow' || (boundary.mixing === 0 && !boundary.isOpening)) continue;
    throw new InputError(
      'Spectral elements have one open boundary, on which the normal stress balances the pressure outside.',
      'Use “Outflow”, with a mixing length of 0.',
      { node: boundary.node },
    );
  }
  if (!bulkVelocity) return;
  if (bulkVelocity.every((entry) => entry === 0))
    throw new InputError(
      'A bulk velocity of zero gives the force no direction.',
      'Give the mean velocity to hold.',
      { parameter: 'bulkVelocity' },
    );
  if (!grid.components.some(({ mapping }) => facesOf(mapping).some(({ kind }) => kind === 'periodic'))) {
    throw new InputError(
      'A uniform force drives no flow through a domain that is not periodic.',
      'Make the two ends periodic, or give the velocity with an “Inflow”.',
      { parameter: 'holdsFlowRate' },
    );
  }
}
