import { movement, type Pose } from '../../geometry/motion.ts';
import { add, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import type { Cell, Tracer } from '../../kernel/tracer.ts';

const cell = (value = 0): Cell => ({ value });

/**
 * Where a patch is at one time. Its cells are measured once, in its own frame, which is the laboratory's at t = 0.
 * Velocities are always resolved along the laboratory's axes.
 */
export class Frame {
  readonly cos = cell(1);
  readonly sin = cell();
  readonly origin = [cell(), cell()];
  /** Of the origin, along the patch's own axes. */
  readonly velocity = [cell(), cell()];
  readonly spin = cell();

  /** Takes the place that a pose reaches in the time `ahead`, at its present acceleration. */
  place(home: Pose, pose: Pose, ahead: number): void {
    const { matrix, shift } = movement(home, pose);
    const [velocity, acceleration] = [pose.velocity, pose.acceleration].map((map) =>
      map.matrix.map(([a, b], axis) => map.shift[axis] + a * shift[0] + b * shift[1]),
    );
    const [spin, spinUp] = [pose.velocity.matrix[1][0], pose.acceleration.matrix[1][0]];
    const angle = Math.atan2(matrix[1][0], matrix[0][0]) + ahead * (spin + (ahead * spinUp) / 2);
    this.cos.value = Math.cos(angle);
    this.sin.value = Math.sin(angle);
    this.spin.value = spin + ahead * spinUp;
    const [vx, vy] = velocity.map((rate, axis) => rate + ahead * acceleration[axis]);
    this.velocity[0].value = this.cos.value * vx + this.sin.value * vy;
    this.velocity[1].value = this.cos.value * vy - this.sin.value * vx;
    for (const [axis, origin] of this.origin.entries())
      origin.value = shift[axis] + ahead * (velocity[axis] + (ahead * acceleration[axis]) / 2);
  }

  toLaboratory(x: number, y: number): [number, number] {
    const [c, s] = [this.cos.value, this.sin.value];
    return [this.origin[0].value + c * x - s * y, this.origin[1].value + s * x + c * y];
  }

  fromLaboratory(x: number, y: number): [number, number] {
    const [c, s] = [this.cos.value, this.sin.value];
    const [dx, dy] = [x - this.origin[0].value, y - this.origin[1].value];
    return [c * dx + s * dy, c * dy - s * dx];
  }
}

/** Takes positions from one patch's own frame to another's, after a periodic shift in the laboratory. */
export class Transfer {
  readonly cos: number;
  readonly sin: number;
  readonly #x: number;
  readonly #y: number;

  constructor(from: Frame, to: Frame, shift: readonly number[], sign: 1 | -1) {
    this.cos = from.cos.value * to.cos.value + from.sin.value * to.sin.value;
    this.sin = from.sin.value * to.cos.value - from.cos.value * to.sin.value;
    [this.#x, this.#y] = to.fromLaboratory(
      from.origin[0].value + sign * shift[0],
      from.origin[1].value + sign * shift[1],
    );
  }

  x(x: number, y: number): number {
    return this.#x + this.cos * x - this.sin * y;
  }

  y(x: number, y: number): number {
    return this.#y + this.sin * x + this.cos * y;
  }
}

/** A frame within a kernel. For a patch that stays still it folds away. */
export class TracedFrame {
  readonly #cos: Real;
  readonly #sin: Real;
  readonly #origin: Real[];
  readonly #velocity: Real[];
  readonly #spin: Real;

  constructor(tracer: Tracer, frame: Frame, moves: boolean) {
    const read = (source: Cell): Real => (moves ? tracer.real(source) : source.value);
    [this.#cos, this.#sin, this.#spin] = [frame.cos, frame.sin, frame.spin].map(read);
    this.#origin = frame.origin.map(read);
    this.#velocity = frame.velocity.map(read);
  }

  /** A vector along the patch's own axes, resolved along the laboratory's. */
  turned(vector: Real[]): Real[] {
    return rotated(vector, this.#cos, this.#sin);
  }

  turnedBack(vector: Real[]): Real[] {
    return rotated(vector, this.#cos, negate(this.#sin));
  }

  position(own: Real[]): Real[] {
    return this.turned(own).map((part, axis) => add(part, this.#origin[axis]));
  }

  /** Of the mesh, along its own axes. */
  velocityAt([x, y]: Real[]): Real[] {
    return [
      subtract(this.#velocity[0], multiply(this.#spin, y)),
      add(this.#velocity[1], multiply(this.#spin, x)),
    ];
  }
}

function rotated([x, y]: Real[], cos: Real, sin: Real): Real[] {
  return [subtract(multiply(cos, x), multiply(sin, y)), add(multiply(sin, x), multiply(cos, y))];
}
