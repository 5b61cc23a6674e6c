import type { Vectors } from '../../geometry/motion.ts';
import type { Follower, WallFrame } from './wall-frame.ts';

/** For a patch that spans from the wall to another boundary: the displacement fades linearly along each grid line. */
export function chamberFollower(frame: WallFrame): Follower {
  const { rows, columns, ghosts, stride } = frame;
  const [x, y] = frame.drawn;
  const shares = new Float64Array(x.length);
  for (let column = 0; column < columns; column++) {
    const [wall, far] = [frame.at(ghosts, column), frame.at(rows - 1 - ghosts, column)];
    const [dx, dy] = [x[wall] - x[far], y[wall] - y[far]];
    for (let row = 0; row < rows; row++) {
      const point = frame.at(row, column);
      shares[point] = ((x[point] - x[far]) * dx + (y[point] - y[far]) * dy) / (dx * dx + dy * dy);
    }
  }
  const add = (sums: Vectors, wallValues: Vectors): void => {
    for (const [axis, sum] of sums.entries()) {
      const values = frame.extended(wallValues[axis]);
      for (let row = 0; row < rows; row++) {
        for (let column = 0, point = frame.at(row, 0); column < columns; column++, point += stride)
          sum[point] += shares[point] * values[column];
      }
    }
  };
  return {
    displace(vertices, displacement) {
      add(vertices, displacement);
      return add;
    },
  };
}
