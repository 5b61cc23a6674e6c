// What the couplers of fluids and deforming structures share.

import { InputError } from '../../engine/diagnostic.ts';
import { quote, quoteList } from '../../engine/expression/wording.ts';
import type { MotionSpec } from '../../engine/geometry/motion.ts';
import { facesOf } from '../../engine/geometry/spec-queries.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { boundaryNames } from '../grid/assembly.ts';
import { stillMotion } from '../grid/motion/moved.ts';

function namesOf({ mapping }: ComponentGridSpec): (string | undefined)[] {
  return facesOf(mapping).map((face) => (face.kind === 'boundary' ? face.name : undefined));
}

/** A fluid's grid, in which each component that has the named boundary deforms with it. `node` is the coupler. */
export function withInterface(grid: OversetGridSpec, name: string, node: string): OversetGridSpec {
  if (grid.dimension !== 2)
    throw new InputError(
      'Grids can follow a deforming structure only in 2D.',
      'Use a 2D grid, or a rigid body.',
    );
  if (grid.refinement) {
    throw new InputError('A grid that deforms cannot be refined.', 'Remove the refinement.', {
      node: grid.refinement.node,
    });
  }
  const names = boundaryNames(grid.components);
  if (!names.includes(name))
    throw new InputError(`The fluid has no boundary ${quote(name)}.`, `Choose among ${quoteList(names)}.`);
  const motion = { ...stillMotion(node, 2), interface: name };
  const components = grid.components.map((component) => {
    if (!namesOf(component).includes(name)) return component;
    const motions = [...(component.motions ?? []), motion];
    requireDeformable(component, motions);
    return { ...component, motions };
  });
  return { ...grid, components };
}

function requireDeformable(component: ComponentGridSpec, motions: MotionSpec[]): void {
  const grid = `Grid ${quote(component.name)}`;
  const rigid = motions.find((motion) => motion.interface === undefined);
  if (rigid) {
    throw new InputError(
      `${grid} has a motion, and so cannot follow a structure too.`,
      'Remove the motion.',
      {
        node: rigid.node,
      },
    );
  }
  const axes = namesOf(component).flatMap((name, face) =>
    motions.some((motion) => motion.interface === name) ? [face >> 1] : [],
  );
  if (new Set(axes).size > 1) {
    throw new InputError(
      `${grid} has an interface on two faces that meet at a corner.`,
      'Fit a strip round the corner, or give each face a grid of its own.',
      { node: component.node },
    );
  }
}
