import { sequence } from '../../arrays.ts';
import type { PressureEquation } from '../../physics/incompressible/pressure.ts';
import { STILL } from '../../physics/rigid/screw.ts';
import type { ImmersedBody } from './immersed-body.ts';

/**
 * The load of the pressure on each body against an acceleration of each, by freedoms. It only steers the iteration for
 * the accelerations, so a body's columns are measured anew only when that has grown slow.
 */
export class AddedMass {
  /** Where each body's freedoms start, and then their number. */
  readonly starts: number[];
  /** `entries` are by rows. `stale` are the bodies to measure next. */
  readonly memory: { entries: number[]; stale: number[] };
  readonly #bodies: ImmersedBody[];
  readonly #respond: (read: () => void) => void;

  constructor(bodies: ImmersedBody[], equation: PressureEquation) {
    this.#bodies = bodies;
    this.starts = [0];
    for (const { body } of bodies) this.starts.push(this.size + body.freedoms.length);
    this.memory = { entries: Array(this.size ** 2).fill(0), stale: sequence(bodies.length) };
    this.#respond = equation.compileResponse(bodies.flatMap(({ body }) => body.patches));
  }

  get size(): number {
    return this.starts[this.starts.length - 1];
  }

  refresh(): void {
    const { memory, size } = this;
    if (memory.stale.length === 0) return;
    for (const { body, placed } of this.#bodies)
      body.setRates({ ...placed, velocity: STILL, acceleration: STILL });
    for (const number of memory.stale) {
      const { body, placed } = this.#bodies[number];
      for (const [n, acceleration] of body.freedoms.entries()) {
        body.setRates({ ...placed, velocity: STILL, acceleration });
        this.#respond(() => {
          const loads = this.#bodies.flatMap(({ body: other, pressureLoad }) =>
            other.amountsOf(pressureLoad),
          );
          for (const [row, load] of loads.entries())
            memory.entries[row * size + this.starts[number] + n] = -load;
        });
      }
      body.setRates({ ...placed, velocity: STILL, acceleration: STILL });
    }
    for (const body of this.#bodies) body.showAcceleration();
    memory.stale = [];
  }

  /** With each body's own block added, by rows. */
  plus(blocks: number[][][]): Float64Array {
    return withBlocks(Float64Array.from(this.memory.entries), blocks);
  }
}

/** Adds square blocks along the diagonal of a matrix by rows. */
export function withBlocks(matrix: Float64Array, blocks: number[][][]): Float64Array {
  const size = Math.round(Math.sqrt(matrix.length));
  let start = 0;
  for (const block of blocks) {
    for (const [row, entries] of block.entries())
      for (const [n, entry] of entries.entries()) matrix[(start + row) * size + start + n] += entry;
    start += block.length;
  }
  return matrix;
}
