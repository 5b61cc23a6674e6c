import { plus, times } from '../../kernel/index-arithmetic.ts';
import { add, multiply } from '../../kernel/real.ts';
import { LANES } from './batch.ts';
import type { ElementMesh } from './mesh.ts';

/** The sets of elements that sides join. A block is one piece, unless holes divide it. */
export class Pieces {
  readonly count: number;
  readonly ofElement: Int32Array;
  /** By lattice index. */
  readonly ofNode: Int32Array;
  readonly #mesh: ElementMesh;
  readonly #perElement: Float64Array;

  constructor(mesh: ElementMesh) {
    const { elements, numbers, grid, axes } = mesh;
    this.#mesh = mesh;
    this.#perElement = mesh.array(1, 1);
    this.ofElement = new Int32Array(elements.length).fill(-1);
    let count = 0;
    for (const [seed, { block }] of elements.entries()) {
      if (this.ofElement[seed] >= 0) continue;
      const reached = new Set([seed]);
      for (const number of reached) {
        this.ofElement[number] = count;
        const index = grid.blocks[block].indexOf(elements[number].element);
        for (const beside of axes.flatMap((m) => [
          index.with(m, index[m] - 1),
          index.with(m, index[m] + 1),
        ])) {
          const neighbour = numbers[block][grid.blocks[block].elementAt(beside)];
          if (neighbour >= 0) reached.add(neighbour);
        }
      }
      count++;
    }
    this.count = count;
    this.ofNode = new Int32Array(grid.size).fill(-1);
    for (let entry = 0; entry < mesh.length; entry++)
      if (mesh.nodeOf[entry] >= 0) this.ofNode[mesh.nodeOf[entry]] = this.ofElement[mesh.elementOf(entry)];
  }

  /** Compiles the sum of an array, times any weights, over each piece. The result is reused. */
  compileSums(points: number, weights?: Float64Array): (array: Float64Array) => Float64Array {
    const sum = this.#mesh.compileMap(0.5, (batch, result, argument) => {
      const total = batch.view(result, 1);
      batch.each(1, (lane) => total.store(lane, 0));
      batch.tracer.loop(0, points, (point) =>
        batch.each(1, (lane) => {
          const at = plus(times(point, LANES), lane);
          total.add(
            lane,
            multiply(
              batch.view(argument, points).load(at),
              weights ? batch.view(weights, points).load(at) : 1,
            ),
          );
        }),
      );
    });
    const sums = new Float64Array(this.count);
    return (array) => {
      sum(this.#perElement, array);
      sums.fill(0);
      for (let n = 0; n < this.ofElement.length; n++) sums[this.ofElement[n]] += this.#perElement[n];
      return sums;
    };
  }

  /** Compiles the addition of one number for each piece, times any weights. */
  compileShift(points: number, weights?: Float64Array): (array: Float64Array, shifts: Float64Array) => void {
    const shift = this.#mesh.compileMap(0.5, (batch, result, argument) =>
      batch.tracer.loop(0, points, (point) =>
        batch.each(1, (lane) => {
          const [at, values] = [plus(times(point, LANES), lane), batch.view(result, points)];
          const amount = multiply(
            batch.view(argument, 1).load(lane),
            weights ? batch.view(weights, points).load(at) : 1,
          );
          values.store(at, add(values.load(at), amount));
        }),
      ),
    );
    return (array, shifts) => {
      for (let n = 0; n < this.ofElement.length; n++) this.#perElement[n] = shifts[this.ofElement[n]];
      shift(array, this.#perElement);
    };
  }
}
