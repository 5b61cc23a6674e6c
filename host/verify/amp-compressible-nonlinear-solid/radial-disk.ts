// The twisted disk reduced to its radius, as a reference. It shares no code with the 2D solvers.

export interface TwistedDisk {
  /** The solid's density over that of the gas, times gamma. */
  delta: number;
  /** The peak of the initial angular velocity. */
  spin: number;
  lambda: number;
  law: 'saint-venant-kirchhoff' | 'neo-hookean';
}

const GAMMA = 1.4;
const OUTER_RADIUS = 3;
const COURANT = 0.5;

/** The Piola stress [xx, xy, yx, yy] of F = [a, b; c, d], for mu = 1. */
function piola({ law, lambda }: TwistedDisk, a: number, b: number, c: number, d: number): number[] {
  if (law === 'neo-hookean') {
    const volume = a * d - b * c;
    const pull = (lambda * Math.log(volume) - 1) / volume;
    return [a + pull * d, b - pull * c, c - pull * b, d + pull * a];
  }
  const [first, second, shear] = [a * a + c * c - 1, b * b + d * d - 1, a * b + c * d];
  const swelling = (lambda * (first + second)) / 2;
  const [along, round] = [swelling + first, swelling + second];
  return [a * along + b * shear, a * shear + b * round, c * along + d * shear, c * shear + d * round];
}

/** Linear, between values at rising places. */
function between(places: ArrayLike<number>, values: (n: number) => number, at: number): number {
  let [low, high] = [0, places.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (places[middle] <= at) low = middle;
    else high = middle;
  }
  return values(low) + ((at - places[low]) / (places[high] - places[low])) * (values(high) - values(low));
}

/**
 * Rings of solid and of gas with their masses lumped on the circles between them, stepped by Verlet's method. The
 * solid's rings are known by their points (x, y) that began on the x axis, and the gas keeps its entropy. The rim
 * carries half a ring of each, so the two are solved as one.
 */
export class RadialDisk {
  readonly #disk: TwistedDisk;
  readonly #cells: number;
  /** Of the solid's circles at rest, and of the middles of its rings. */
  readonly #radii: Float64Array;
  readonly #middles: Float64Array;
  readonly #position: Float64Array[];
  readonly #velocity: Float64Array[];
  readonly #stress: Float64Array[];
  /** Of the gas's circles. The first is the rim. */
  readonly #gasRadii: Float64Array;
  readonly #gasSpeeds: Float64Array;
  /** Of its rings, over the density at rest. */
  readonly #squeeze: Float64Array;
  #time = 0;

  constructor(disk: TwistedDisk, cells = 1600) {
    const list = (count: number, value: (n: number) => number = () => 0): Float64Array =>
      Float64Array.from({ length: count }, (_, n) => value(n));
    const gasCells = (OUTER_RADIUS - 1) * cells;
    this.#disk = disk;
    this.#cells = cells;
    this.#radii = list(cells + 1, (n) => n / cells);
    this.#middles = list(cells, (n) => (n + 0.5) / cells);
    this.#position = [this.#radii.slice(), list(cells + 1)];
    this.#velocity = [list(cells + 1), this.#radii.map((r) => r * disk.spin * (4 * r * (1 - r)) ** 4)];
    this.#stress = [0, 1, 2, 3].map(() => list(cells));
    this.#gasRadii = list(gasCells + 1, (n) => 1 + n / cells);
    this.#gasSpeeds = list(gasCells + 1);
    this.#squeeze = list(gasCells);
  }

  advanceTo(time: number): this {
    const steps = Math.ceil(((time - this.#time) * Math.sqrt(this.#disk.lambda + 2) * this.#cells) / COURANT);
    const step = (time - this.#time) / steps;
    const [x, y] = this.#position;
    for (let taken = 0; taken <= steps; taken++) {
      this.#kick(taken === 0 || taken === steps ? step / 2 : step);
      if (taken === steps) break;
      for (let n = 0; n < x.length; n++) {
        x[n] += step * this.#velocity[0][n];
        y[n] += step * this.#velocity[1][n];
      }
      for (let n = 1; n < this.#gasRadii.length; n++) this.#gasRadii[n] += step * this.#gasSpeeds[n];
      this.#gasRadii[0] = Math.hypot(x[this.#cells], y[this.#cells]);
    }
    this.#time = time;
    return this;
  }

  /** At a point that began at (radius, 0). The stress is Piola's, by rows. */
  solidAt(radius: number): { displacement: number[]; velocity: number[]; stress: number[] } {
    const [x, y] = this.#position.map((values) => between(this.#radii, (n) => values[n], radius));
    return {
      displacement: [x - radius, y],
      velocity: this.#velocity.map((values) => between(this.#radii, (n) => values[n], radius)),
      stress: this.#stress.map((values) => between(this.#middles, (n) => values[n], radius)),
    };
  }

  /** The pressure is that above the ambient one. */
  gasAt(radius: number): { density: number; speed: number; pressure: number } {
    const radii = this.#gasRadii;
    const squeeze = this.#squeeze;
    const onCircle = (n: number): number =>
      n === 0 ? 1.5 * squeeze[0] - 0.5 * squeeze[1] : (squeeze[n - 1] + (squeeze[n] ?? 1)) / 2;
    const ratio = between(radii, onCircle, radius);
    return {
      density: (GAMMA * ratio) / this.#disk.delta,
      speed: between(radii, (n) => this.#gasSpeeds[n], radius),
      pressure: (ratio ** GAMMA - 1) / this.#disk.delta,
    };
  }

  /** Changes the velocities by the present forces, all for one radian. */
  #kick(step: number): void {
    const { delta } = this.#disk;
    const [cells, h, radii] = [this.#cells, 1 / this.#cells, this.#gasRadii];
    const [[x, y], [u, v]] = [this.#position, this.#velocity];
    const rimForce = [0, 0];
    const push = (n: number, alongX: number, alongY: number): void => {
      if (n === cells) rimForce.splice(0, 2, alongX, alongY);
      else if (n > 0) {
        u[n] += (step * alongX) / (n * h * h);
        v[n] += (step * alongY) / (n * h * h);
      }
    };
    for (let n = 0; n < cells; n++) {
      const r = this.#middles[n];
      const [meanX, meanY] = [(x[n] + x[n + 1]) / 2, (y[n] + y[n + 1]) / 2];
      const P = piola(this.#disk, (x[n + 1] - x[n]) / h, -meanY / r, (y[n + 1] - y[n]) / h, meanX / r);
      for (let k = 0; k < 4; k++) this.#stress[k][n] = P[k];
      push(n, r * P[0] - (h * P[3]) / 2, r * P[2] + (h * P[1]) / 2);
      push(n + 1, -r * P[0] - (h * P[3]) / 2, -r * P[2] + (h * P[1]) / 2);
    }
    let [inner, rimPressure] = [0, 0];
    for (let n = 0; n < this.#squeeze.length; n++) {
      this.#squeeze[n] = (2 * (1 + (n + 0.5) * h) * h) / (radii[n + 1] ** 2 - radii[n] ** 2);
      const pressure = (this.#squeeze[n] ** GAMMA - 1) / delta;
      if (n === 0) rimPressure = pressure;
      else this.#gasSpeeds[n] += (step * radii[n] * (inner - pressure) * delta) / (GAMMA * (1 + n * h) * h);
      inner = pressure;
    }
    // The gas takes part only in the rim's radial motion, on which its slip along the rim has no bearing.
    const [solidMass, gasMass] = [((1 - h / 4) * h) / 2, ((GAMMA / delta) * (1 + h / 4) * h) / 2];
    const [cos, sin] = [x[cells] / radii[0], y[cells] / radii[0]];
    const whirl = (cos * v[cells] - sin * u[cells]) ** 2 / radii[0];
    const outward =
      (cos * rimForce[0] + sin * rimForce[1] - radii[0] * rimPressure - gasMass * whirl) /
      (solidMass + gasMass);
    const round = (cos * rimForce[1] - sin * rimForce[0]) / solidMass;
    u[cells] += step * (outward * cos - round * sin);
    v[cells] += step * (outward * sin + round * cos);
    this.#gasSpeeds[0] = cos * u[cells] + sin * v[cells];
  }
}
