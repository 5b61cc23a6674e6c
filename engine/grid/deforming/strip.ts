import type { Vectors } from '../../geometry/motion.ts';
import type { Follower, WallFrame } from './wall-frame.ts';

/**
 * Regrows a strip from its wall: x = wall + R(θ) (X - X_wall). θ is the angle through which the wall has turned,
 * smoothed along it over the distance from it, which opens hollows as the diffusion in hyperbolic marching does.
 * A wall at rest gives the strip as it was drawn, and one that moves rigidly carries it rigidly.
 */
export class StripFollower implements Follower {
  readonly #frame: WallFrame;
  /** By row, the share of its neighbour's value that each point takes in a pass of the smoother. */
  readonly #memories: Float64Array[];
  /** For each end that lies on a boundary, its place and how much of its angle each point gives up. */
  readonly #anchors: { end: number; shares: Float64Array }[];
  readonly #tangents: Vectors;

  constructor(frame: WallFrame, endsOnBoundaries: boolean[]) {
    const { rows, ghosts, count, columns, drawn } = frame;
    const [x, y] = drawn;
    this.#frame = frame;
    this.#tangents = drawn.map((values) =>
      this.#differences(Float64Array.from({ length: columns }, (_, n) => values[frame.at(ghosts, n)])),
    );
    this.#memories = Array.from({ length: rows }, (_, row) =>
      this.#tangents[0].map((tx, i) => {
        const [point, foot] = [frame.at(row, ghosts + i), frame.at(ghosts, ghosts + i)];
        // Two passes solve θ - a Δ₊Δ₋ θ = θ_wall.
        const a =
          ((x[point] - x[foot]) ** 2 + (y[point] - y[foot]) ** 2) / (tx ** 2 + this.#tangents[1][i] ** 2);
        return (2 * a) / (1 + 2 * a + Math.sqrt(1 + 4 * a));
      }),
    );
    this.#anchors = [0, count - 1]
      .filter((_, side) => endsOnBoundaries[side])
      .map((end) => ({
        end,
        shares: Float64Array.from({ length: count }, (_, i) => (1 - Math.abs(i - end) / (count - 1)) ** 4),
      }));
  }

  displace(vertices: Vectors, displacement: Vectors): (rates: Vectors, wallRates: Vectors) => void {
    const frame = this.#frame;
    const [x, y] = frame.drawn;
    const [dx, dy] = displacement.map((values) => frame.extended(values));
    const [tx, ty] = [dx, dy].map((values, axis) =>
      this.#differences(values).map((change, i) => change + this.#tangents[axis][i]),
    );
    const [armX, armY] = [new Float64Array(x.length), new Float64Array(x.length)];
    this.#forEachRow(this.#anglesTo(tx, ty), (row, angles) => {
      for (let column = 0; column < frame.columns; column++) {
        const point = frame.at(row, column);
        const foot = frame.at(frame.ghosts, column);
        const ax = x[point] - x[foot];
        const ay = y[point] - y[foot];
        const cosine = Math.cos(angles[column]);
        const sine = Math.sin(angles[column]);
        armX[point] = cosine * ax - sine * ay;
        armY[point] = sine * ax + cosine * ay;
        vertices[0][point] += dx[column] + (armX[point] - ax);
        vertices[1][point] += dy[column] + (armY[point] - ay);
      }
    });
    return (rates, wallRates) => {
      const [u, v] = wallRates.map((values) => frame.extended(values));
      const [du, dv] = [u, v].map((values) => this.#differences(values));
      const spins = tx.map((_, i) => (tx[i] * dv[i] - ty[i] * du[i]) / (tx[i] ** 2 + ty[i] ** 2));
      this.#forEachRow(spins, (row, spin) => {
        for (let column = 0; column < frame.columns; column++) {
          const point = frame.at(row, column);
          rates[0][point] += u[column] - spin[column] * armY[point];
          rates[1][point] += v[column] + spin[column] * armX[point];
        }
      });
    };
  }

  #differences(extended: Float64Array): Float64Array {
    const { ghosts, count } = this.#frame;
    const differences = new Float64Array(count);
    for (let i = 0; i < count; i++)
      differences[i] = (extended[ghosts + i + 1] - extended[ghosts + i - 1]) / 2;
    return differences;
  }

  /** From the drawn tangents to these, without jumps along the wall. */
  #anglesTo(tx: Float64Array, ty: Float64Array): Float64Array {
    const [fromX, fromY] = this.#tangents;
    const angles = tx.map((_, i) =>
      Math.atan2(fromX[i] * ty[i] - fromY[i] * tx[i], fromX[i] * tx[i] + fromY[i] * ty[i]),
    );
    for (let i = 1; i < angles.length; i++)
      angles[i] -= 2 * Math.PI * Math.round((angles[i] - angles[i - 1]) / (2 * Math.PI));
    return angles;
  }

  /** Gives each row its version of the wall's angles, or of their rates. End lines stay on their boundaries. */
  #forEachRow(onWall: Float64Array, visit: (row: number, values: Float64Array) => void): void {
    const frame = this.#frame;
    const [values, extended] = [new Float64Array(frame.count), new Float64Array(frame.columns)];
    for (const [row, memories] of this.#memories.entries()) {
      values.set(onWall);
      for (const step of [1, -1]) smoothingPass(values, memories, step, frame.periodic);
      for (const { end, shares } of this.#anchors) {
        const excess = values[end];
        for (let i = 0; i < values.length; i++) values[i] -= excess * shares[i];
      }
      visit(row, frame.extended(values, extended));
    }
  }
}

function smoothingPass(values: Float64Array, memories: Float64Array, step: number, periodic: boolean): void {
  const first = step > 0 ? 0 : values.length - 1;
  let carried = values[first];
  if (periodic) {
    // A lap is affine in the value that it starts from, and must end on it.
    let [fromZero, kept] = [0, 1];
    for (let n = 0, i = first; n < values.length; n++, i += step) {
      fromZero = values[i] + memories[i] * (fromZero - values[i]);
      kept *= memories[i];
    }
    carried = fromZero / (1 - kept);
  }
  for (let n = 0, i = first; n < values.length; n++, i += step) {
    carried = values[i] + memories[i] * (carried - values[i]);
    values[i] = carried;
  }
}
