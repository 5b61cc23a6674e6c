import type { BodyOutputSpec, BodyQuantity } from '../physics/rigid/body-spec.ts';
import type { RigidBody } from '../physics/rigid/rigid-body.ts';
import type { Sampler } from '../stepping/stepper.ts';

const DEGREES = 180 / Math.PI;

function readingOf(body: RigidBody, quantity: BodyQuantity): number[] {
  const { travel, velocity, acceleration, fluidLoad } = body.memory;
  const { constraint } = body.spec;
  switch (quantity) {
    case 'position':
      return travel.slice(0, 3);
    case 'velocity':
      return velocity.slice(0, 3);
    case 'acceleration':
      return acceleration.slice(0, 3);
    case 'force':
      return fluidLoad.slice(0, 3);
    case 'angle': {
      const turn =
        constraint.kind === 'hinge'
          ? constraint.axis.map((part) => part * body.hingeAngle(body.memory))
          : travel.slice(3);
      return turn.map((part) => DEGREES * part);
    }
    case 'spin':
      return velocity.slice(3);
    case 'torque':
      return fluidLoad.slice(3);
  }
}

/** The axes along which a quantity can be other than zero. */
export function bodyAxes(quantity: BodyQuantity, dimension: number): number[] {
  if (dimension === 3) return [0, 1, 2];
  return ['angle', 'spin', 'torque'].includes(quantity) ? [2] : [0, 1];
}

export function createBodyMotion({ quantity }: BodyOutputSpec, body: RigidBody, dimension: number): Sampler {
  const axes = bodyAxes(quantity, dimension);
  return {
    channels: axes.map((axis) => 'xyz'[axis]),
    sample: () => readingOf(body, quantity).filter((_, axis) => axes.includes(axis)),
  };
}
