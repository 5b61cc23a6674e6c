// What the motion nodes share.
import { InputError } from '../../../engine/diagnostic.ts';
import {
  binary,
  call,
  constant,
  difference,
  power,
  product,
  quotient,
  sum,
  variable,
} from '../../../engine/expression/algebra.ts';
import { type Expression, TIME_VARIABLE } from '../../../engine/expression/expression.ts';
import { type MotionSpec, poseAt } from '../../../engine/geometry/motion.ts';
import type { NodeResult } from '../../../engine/graph/declaration.ts';
import type { ComponentGridSpec } from '../../../engine/grid/grid-spec.ts';
import { COMPONENT_GRID } from '../../geometry/ports.ts';
import { type Declared, spatialVector } from '../../parameters.ts';
import { previewOf } from '../assembly.ts';

export const MOVED_INPUT = {
  grids: {
    type: COMPONENT_GRID,
    label: 'Grids',
    help: 'The patches that move as one. If they move already, this motion carries theirs along.',
    multiple: true,
  },
} as const;

export const MOVED_OUTPUT = {
  grid: {
    type: COMPONENT_GRID,
    label: 'Grid',
    help: 'The moving patches, for an overset grid or a further motion.',
  },
};

export const CENTRE = spatialVector('Centre', [0, 0, 0], 'The point about which the grids turn.');

export const RAMP: Declared<'number'> = {
  kind: 'number',
  label: 'Ramp',
  help: 'The time over which the speed rises smoothly from rest. With 0 it starts at full speed.',
  default: 0,
  min: 0,
};

/** The integral of a speed that rises as 10 s^3 - 15 s^4 + 6 s^5 with s = t / ramp, and then stays at one. */
export function rampedTime(ramp: number): Expression {
  const t = variable(TIME_VARIABLE);
  if (ramp === 0) return t;
  const s = quotient(t, constant(ramp));
  const rising = sum(
    ...[2.5, -3, 1].map((weight, n) => product(constant(weight * ramp), power(s, constant(n + 4)))),
  );
  return call('if', binary('<', t, constant(ramp)), rising, difference(t, constant(ramp / 2)));
}

/** No motion at all, for a node to add its own part to. */
export function stillMotion(node: string, dimension: number): MotionSpec {
  const centre: number[] = Array(dimension).fill(0);
  return { node, displacement: centre.map(() => constant(0)), angle: constant(0), centre, axis: [0, 0, 1] };
}

export function movedResult(
  grids: ComponentGridSpec[][],
  motion: MotionSpec,
  summary: string,
): NodeResult<{ grid: ComponentGridSpec[] }> {
  const components = grids.flat();
  if (components.length === 0)
    throw new InputError('There is no grid to move.', 'Wire a body into the automatic grid.', {
      port: 'grids',
    });
  const odd = components.find(({ cells }) => cells.length !== motion.centre.length);
  if (odd) {
    throw new InputError(
      'The grids are not all of one dimension.',
      'Move 2D and 3D grids with separate nodes.',
      {
        port: 'grids',
        source: odd.node,
      },
    );
  }
  const free = components.find(({ motions }) => motions?.[0].body);
  if (free)
    throw new InputError('A rigid body moves these grids already.', 'Remove this motion, or the body.', {
      port: 'grids',
    });
  // This refuses a motion that has no value at the start.
  poseAt([motion], 0);
  const grid = components.map((component) => ({
    ...component,
    motions: [...(component.motions ?? []), motion],
  }));
  return { outputs: { grid }, summary, preview: previewOf(grid) };
}
