import { InputError } from '../../diagnostic.ts';
import { createMapping } from '../../geometry/create-mapping.ts';
import type { Mapping } from '../../geometry/mapping.ts';
import { type Poses, poseAt } from '../../geometry/motion.ts';
import { deformedComponent } from '../deforming/deformed-component.ts';
import { wallsAtRest } from '../deforming/walls.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../grid-spec.ts';
import { placedPatch } from '../placed-patch.ts';
import { placedShell } from '../spheres/join-spheres.ts';
import { buildComponent, byRank, type Component } from './component.ts';
import { checkGridSpec } from './limits.ts';

/** The components where they were drawn, in the order of the grid's patches. */
export function buildComponents(spec: OversetGridSpec): Component[] {
  const mappings = spec.components.map(mappingOf);
  checkGridSpec(spec, mappings);
  return spec.components
    .map((component, n) => buildComponent(component, mappings[n], spec.layers))
    .sort(byRank);
}

function mappingOf({ mapping, node }: ComponentGridSpec): Mapping {
  try {
    return createMapping(mapping);
  } catch (error) {
    if (error instanceof InputError) error.place.node ??= node;
    throw error;
  }
}

/** Bodies and structures are where they were drawn. */
export function posesAt(components: Component[], time: number): Poses {
  return components.map(
    ({ spec: { motions }, patch }) =>
      motions && { ...poseAt(motions, time), walls: wallsAtRest(patch, motions) },
  );
}

/** Each component that has walls in its pose, as if it had been drawn with them displaced. */
export function deformComponents(drawn: Component[], poses: Poses): Component[] {
  return drawn.map((component, n) => {
    const walls = poses[n]?.walls;
    return walls ? deformedComponent(component, walls) : component;
  });
}

/** Fresh copies, each moved to its pose if it has one. Those that deform have their shapes already. */
export function placeComponents(spec: OversetGridSpec, shaped: Component[], poses: Poses): Component[] {
  return shaped.map((component, n) => ({
    ...component,
    patch: spec.poles ? placedShell(spec, component, poses[n]) : placedPatch(component.patch, poses[n]),
  }));
}

export function componentsAt(spec: OversetGridSpec, drawn: Component[], time: number): Component[] {
  const poses = posesAt(drawn, time);
  return placeComponents(spec, deformComponents(drawn, poses), poses);
}
