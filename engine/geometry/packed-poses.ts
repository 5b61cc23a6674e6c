import type { Poses, WallState } from './motion.ts';
import type { Placement } from './placement.ts';

const WALL_VECTORS = ['displacement', 'velocity', 'acceleration', 'cutAt'] as const;

export function packPoses(poses: Poses): number[] {
  return poses.flatMap((pose) =>
    pose
      ? [
          pose.time,
          ...[pose.placement, pose.velocity, pose.acceleration].flatMap(({ matrix, shift }) => [
            ...matrix.flat(),
            ...shift,
          ]),
          ...(pose.walls ?? []).flatMap((wall) =>
            WALL_VECTORS.flatMap((key) => wall[key].flatMap((values) => [...values])),
          ),
        ]
      : [],
  );
}

/** Takes from the front of `numbers` the poses of the same patches as `like`. */
export function unpackPoses(numbers: number[], like: Poses): Poses {
  const take = ({ matrix, shift }: Placement): Placement => ({
    matrix: matrix.map((row) => numbers.splice(0, row.length)),
    shift: numbers.splice(0, shift.length),
  });
  const takeWall = (wall: WallState): WallState => {
    const taken = { ...wall };
    for (const key of WALL_VECTORS)
      taken[key] = wall[key].map(({ length }) => Float64Array.from(numbers.splice(0, length)));
    return taken;
  };
  return like.map(
    (pose) =>
      pose && {
        motions: pose.motions,
        time: numbers.splice(0, 1)[0],
        placement: take(pose.placement),
        velocity: take(pose.velocity),
        acceleration: take(pose.acceleration),
        walls: pose.walls?.map(takeWall),
      },
  );
}
