import { formatPosition, InputError } from '../diagnostic.ts';
import type { State } from '../field/state.ts';
import { add, multiply, subtract } from '../kernel/real.ts';
import type { Solid } from '../physics/solid/solid.ts';
import type { Sampler } from '../stepping/stepper.ts';
import type { SolidMotionSpec } from './spec.ts';

type Spec = SolidMotionSpec & { node: string; label: string };

/** Writes the displacement, and gives the angle up to whole turns. */
type Follower = (moved: Float64Array) => number;

/** The turn that takes the undeformed solid nearest to the deformed one, in the mean square. */
function followBody({ space, system }: Solid): Follower {
  const volumes = space.volumeWeights();
  const { length } = space.axes;
  const start = space.reduce(space.used(), ['add', 'add', 'add'], (at) =>
    [1, at.position[0], at.position[1]].map((term) => multiply(at.value(volumes), term)),
  );
  const [volume, ...moments] = start();
  const sums = space.reduce(space.used(), Array(length + 2).fill('add'), (at) => {
    const moved = at.values(system.displacement.components);
    const [x, y] = moments.map((moment, a) => subtract(at.position[a], at.uniform(moment / volume)));
    const [toX, toY] = [add(x, moved[0]), add(y, moved[1])];
    const turn = [subtract(multiply(x, toY), multiply(y, toX)), add(multiply(x, toX), multiply(y, toY))];
    return [...turn, ...moved].map((term) => multiply(at.value(volumes), term));
  });
  return (moved) => {
    space.volumeWeights();
    const totals = sums();
    for (let a = 0; a < length; a++) moved[a] = totals[2 + a] / volume;
    return Math.atan2(totals[0], totals[1]);
  };
}

function followPoint(
  { space, system }: Solid,
  { node, label }: Spec,
  position: number[],
  centre: number[],
): Follower {
  let [stencil, version] = [space.locate(position), space.version];
  if (!stencil) {
    throw new InputError(
      `"${label}" follows ${formatPosition(position)}, which is outside the undeformed solid.`,
      'Move the point into the solid or onto its surface.',
      { node, parameter: 'position', position },
    );
  }
  const [x, y] = [position[0] - centre[0], position[1] - centre[1]];
  return (moved) => {
    if (version !== space.version) [stencil, version] = [space.locate(position), space.version];
    const { components } = system.displacement;
    moved.fill(0);
    for (let a = 0; stencil && a < components.length; a++)
      for (let n = 0; n < stencil.indices.length; n++)
        moved[a] += stencil.weights[n] * components[a].data[stencil.indices[n]];
    return Math.atan2(x * moved[1] - y * moved[0], x * (x + moved[0]) + y * (y + moved[1]));
  };
}

export function createSolidMotion(spec: Spec, solid: Solid, state: State): Sampler {
  const follow = spec.point
    ? followPoint(solid, spec, spec.point.position, spec.point.centre)
    : followBody(solid);
  const memory = state.declareNumbers(`${spec.node}/turn`, { angle: 0 });
  const result = new Float64Array(4);
  return {
    channels: ['x', 'y', 'z', 'angle'],
    sample: () => {
      const angle = follow(result);
      memory.angle = angle + 2 * Math.PI * Math.round((memory.angle - angle) / (2 * Math.PI));
      result[3] = memory.angle;
      return result;
    },
  };
}
