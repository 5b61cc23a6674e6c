// The paper's model problem, on which it proves its limits: a body between two acoustic media in one dimension.

import {
  atLeast,
  below,
  type Check,
  rateOf,
  type VerificationCase,
  withinFactor,
  withinPercent,
} from '../case.ts';
import { simpson } from '../numbers.ts';
import { PAPER } from './paper.ts';

const COURANT = 0.9;
const pulse = (x: number): number => Math.exp(-100 * (x + 0.5) ** 2);

interface Problem {
  order: 1 | 2;
  cells: number;
  /** On the left and on the right. The densities are one, so these are the impedances too. */
  sounds: number[];
  mass: number;
  isTraditional?: boolean;
  step: number;
  /** The velocity and the stress on a side, at the start and beyond the outer ends. */
  given(side: number, x: number, time: number): number[];
}

/** One side of the body. Cell 1 lies against it, and cell 0 and the last are ghosts. */
class Medium {
  velocity: number[];
  stress: number[];
  readonly #problem: Problem;
  readonly #side: number;
  /** Of x, from the body into the medium. */
  readonly sign: number;
  readonly weight: number;

  constructor(problem: Problem, side: number) {
    this.#problem = problem;
    this.#side = side;
    this.sign = 2 * side - 1;
    this.weight = problem.isTraditional ? 0 : problem.sounds[side];
    const start = Array.from({ length: problem.cells + 2 }, (_, cell) =>
      problem.given(side, this.placeOf(cell), 0),
    );
    [this.velocity, this.stress] = [0, 1].map((n) => start.map((state) => state[n]));
  }

  placeOf(cell: number): number {
    return (this.sign * (cell - 0.5)) / this.#problem.cells;
  }

  /** The upwind scheme and that of Lax and Wendroff differ only in their diffusion. */
  advance(time: number): void {
    const { order, cells, sounds, step, given } = this.#problem;
    const sound = sounds[this.#side];
    const diffusion = (sound * step * cells) ** order / 2;
    const outer = given(this.#side, this.placeOf(cells + 1), time);
    const next = (own: number[], other: number[], factor: number, beyond: number): number[] =>
      own.map((value, n) =>
        n === 0 || n > cells
          ? beyond
          : value +
            (this.sign * factor * step * cells * (other[n + 1] - other[n - 1])) / 2 +
            diffusion * (own[n + 1] - 2 * value + own[n - 1]),
      );
    [this.velocity, this.stress] = [
      next(this.velocity, this.stress, 1, outer[0]),
      next(this.stress, this.velocity, sound ** 2, outer[1]),
    ];
  }

  /** On the body, if it moves at that velocity. */
  wallStress(velocity: number): number {
    const atWall = (values: number[]): number =>
      this.#problem.order === 1 ? values[1] : (3 * values[1] - values[2]) / 2;
    return atWall(this.stress) + this.sign * this.weight * (atWall(this.velocity) - velocity);
  }

  fillGhost(velocity: number): void {
    const reflect = (wall: number, inner: number): number =>
      this.#problem.order === 1 ? wall : 2 * wall - inner;
    [this.velocity[0], this.stress[0]] = [
      reflect(velocity, this.velocity[1]),
      reflect(this.wallStress(velocity), this.stress[1]),
    ];
  }
}

/** Algorithms 1 and 2: backward Euler or the trapezoidal rule for the body. */
function solve(problem: Problem, steps: number): { media: Medium[]; velocities: number[] } {
  const { order, mass, step } = problem;
  const media = [0, 1].map((side) => new Medium(problem, side));
  const force = (velocity: number): number => media[1].wallStress(velocity) - media[0].wallStress(velocity);
  const implicit = step / order;
  const velocities = [0];
  for (let n = 0; n < steps; n++) {
    for (const medium of media) medium.fillGhost(velocities[n]);
    const momentum = mass * velocities[n] + (step - implicit) * force(velocities[n]);
    for (const medium of media) medium.advance((n + 1) * step);
    velocities.push(
      (momentum + implicit * force(0)) / (mass + implicit * (media[0].weight + media[1].weight)),
    );
  }
  return { media, velocities };
}

const SOUNDS = [Math.SQRT2, Math.sqrt(3)];

/** The solution of m v' + (z_L + z_R) v = z_L c_L G(-c_L t), as an integral over the body's fading memory. */
function bodyVelocity(mass: number, time: number): number {
  const [left, right] = SOUNDS;
  const memory = mass / (left + right);
  const reach = Math.min(30, (time + 1) / memory);
  const sum = simpson((age) => Math.exp(-age) * pulse(-left * (time - memory * age)), 0, reach, 800);
  return (sum * left * left) / (left + right);
}

function exactPulse(mass: number): Problem['given'] {
  const [left, right] = SOUNDS;
  return (side, x, time) => {
    if (side === 1) return [1, -right].map((factor) => factor * bodyVelocity(mass, time - x / right));
    const incident = (left / 2) * pulse(x - left * time);
    const returned = bodyVelocity(mass, time + x / left) - (left / 2) * pulse(-x - left * time);
    return [incident + returned, left * (returned - incident)];
  };
}

function pulseChecks(mass: number, computed: number[], peak: number): Check[] {
  const sizes = [100, 200, 400];
  const given = exactPulse(mass);
  const runs = sizes.map((cells) => {
    const steps = Math.ceil((0.75 * cells * SOUNDS[1]) / COURANT);
    const { media, velocities } = solve(
      { order: 2, cells, sounds: SOUNDS, mass, step: 0.75 / steps, given },
      steps,
    );
    const errors = media.flatMap((medium, side) =>
      medium.velocity
        .slice(1)
        .map((value, n) => Math.abs(value - given(side, medium.placeOf(n + 1), 0.75)[0])),
    );
    return { error: Math.max(...errors), peak: Math.max(...velocities) };
  });
  return [
    ...runs.map(({ error }, n) => ({
      name: `mass-${mass}-cells-${sizes[n]}`,
      measured: error,
      mark: withinFactor(1.5, computed[n]),
    })),
    {
      name: `mass-${mass}-rate`,
      measured: rateOf(sizes, runs, 'error'),
      mark: atLeast(1.9),
    },
    { name: `mass-${mass}-peak`, measured: runs[2].peak, mark: withinPercent(0.2, peak) },
  ];
}

export const acousticPulse: VerificationCase = {
  name: '2-acoustic-pulse',
  tier: 'quick',
  source: `${PAPER}, section 5; figures from an independent program`,
  run: async () => [
    ...pulseChecks(1, [2.4e-2, 6e-3, 1.5e-3], 0.18261),
    ...[1e-6, 0].flatMap((mass) => pulseChecks(mass, [1.4e-2, 3.5e-3, 9e-4], 0.63567)),
  ],
};

export const stabilityLimit: VerificationCase = {
  name: '3-stability-limit',
  tier: 'quick',
  source: `${PAPER}, Theorem 2`,
  async run() {
    const [cells, step] = [50, COURANT / 50];
    const limit = (COURANT * step) / (4 - COURANT);
    const given: Problem['given'] = (side, x, time) =>
      [0.5, -0.5].map((factor) => (side === 0 ? factor * pulse(x - time) : 0));
    const finalSpeed = (share: number, isTraditional: boolean): number =>
      Math.abs(
        solve({ order: 1, cells, sounds: [1, 1], mass: share * limit, isTraditional, step, given }, 2000)
          .velocities[2000],
      );
    return [
      { name: 'control-traditional-below-the-limit', measured: finalSpeed(0.98, true), mark: atLeast(1e3) },
      { name: 'traditional-above-the-limit', measured: finalSpeed(1.02, true), mark: below(1e-6) },
      ...[0.98, 1.02, 0].map((share) => ({
        name: `added-mass-at-${share}`,
        measured: finalSpeed(share, false),
        mark: below(1e-6),
      })),
    ];
  },
};
