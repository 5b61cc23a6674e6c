// What the compressible and the incompressible solid share.
import { InputError } from '../../../engine/diagnostic.ts';
import { constant } from '../../../engine/expression/algebra.ts';
import type { Expression } from '../../../engine/expression/expression.ts';
import type { Needs, NodeContext } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { MaterialSpec, SolidSpec } from '../../../engine/physics/solid/spec.ts';
import { vectorFormula } from '../../parameters.ts';
import { gatherConditions } from '../conditions.ts';
import { GRID_INPUT } from '../model.ts';
import { MATERIAL, SOLID_CONDITION, type SolidCondition } from './ports.ts';

/** The differences are three points wide, and the dissipation five. */
export const SOLID_NEEDS: Needs = { layers: 2, order: 2, interpolationWidth: 3 };

export const SOLID_INPUTS = {
  grid: GRID_INPUT,
  material: { type: MATERIAL, label: 'Material', help: 'What the solid is made of.' },
  conditions: {
    type: SOLID_CONDITION,
    label: 'Conditions',
    help: 'One for each boundary. The solid starts undeformed and at rest unless an initial motion is wired in too.',
    multiple: true,
    optional: true,
  },
} as const;

export const BODY_FORCE = vectorFormula(
  'Body force',
  [0, 0, 0],
  'The force f per unit mass, such as gravity.',
);

export function compressible({ density, lambda, mu }: MaterialSpec): Required<MaterialSpec> {
  if (lambda !== undefined) return { density, lambda, mu };
  throw new InputError(
    'The material is incompressible, so its pressure waves are infinitely fast.',
    'Use “Incompressible elasticity”, or a Poisson’s ratio below 0.5.',
    { port: 'material' },
  );
}

export function solidParts(
  { grid, conditions }: { grid: OversetGridSpec; conditions: SolidCondition[] },
  bodyForce: Expression[],
  context: NodeContext,
): Pick<SolidSpec, 'node' | 'grid' | 'bodyForce' | 'initial' | 'boundaries' | 'exact'> {
  if (grid.layers > 2) {
    throw new InputError(
      `Another model on this grid is of order ${2 * grid.layers}.`,
      'Give each its own overset grid.',
    );
  }
  const examples = '“Traction”, “Displacement” or “Sliding support”';
  const { boundaries, initial, exact } = gatherConditions(conditions, grid, examples, context);
  const zeros = bodyForce.map(() => constant(0));
  return {
    node: context.node,
    grid,
    bodyForce,
    initial: initial ?? { displacement: zeros, velocity: zeros },
    boundaries,
    ...(exact && { exact }),
  };
}
