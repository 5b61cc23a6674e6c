import { InputError } from '../../../engine/diagnostic.ts';
import type { PortType } from '../../../engine/graph/declaration.ts';
import type { RigidBodySpec } from '../../../engine/physics/rigid/body-spec.ts';

export const RIGID_BODY: PortType<RigidBodySpec[]> = {
  name: 'rigid-body',
  label: 'Rigid body',
  help: 'One or more bodies that a fluid can move.',
};

export function chooseCopy(bodies: RigidBodySpec[], copy: number): RigidBodySpec {
  if (copy <= bodies.length) return bodies[copy - 1];
  throw new InputError(`There is no copy ${copy}.`, `Choose one from 1 to ${bodies.length}.`, {
    parameter: 'copy',
  });
}
