import { sequence } from '../../arrays.ts';
import { isZero } from '../../expression/algebra.ts';
import type { Expression } from '../../expression/expression.ts';
import { cofactor, determinant } from '../../geometry/matrix.ts';
import { boxSize, forEachPoint, type IndexBox, slab } from '../../grid/layout.ts';
import { patchPosition } from '../../grid/patch.ts';
import { coordinateValue, traceExpression } from '../../kernel/expression.ts';
import { plus, times } from '../../kernel/index-arithmetic.ts';
import { add, dot, multiply, type Real } from '../../kernel/real.ts';
import type { Runtime } from '../../kernel/runtime.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { type Face, wholeBox } from '../region.ts';
import type { Sweep } from '../space.ts';

/** scalar + n . vector, with n the outward normal. */
export interface BoundaryFormula {
  scalar: Expression;
  vector: Expression[];
}

export function isZeroFormula({ scalar, vector }: BoundaryFormula): boolean {
  return isZero(scalar) && vector.every(isZero);
}

/** The values of some formulas on a face, continued past its edges to the ghosts. */
export class FaceData {
  readonly formulas: BoundaryFormula[];
  readonly #face: Face;
  readonly #box: IndexBox;
  readonly #sites: number;
  readonly #start: number;

  /** Its values are to lie in a shared array from `start` on. */
  constructor(face: Face, formulas: BoundaryFormula[], start: number) {
    const level = face.side * face.patch.layout.cells[face.axis];
    this.formulas = formulas;
    this.#face = face;
    this.#box = slab(wholeBox(face.patch), face.axis, level);
    this.#sites = boxSize(this.#box);
    this.#start = start;
  }

  get end(): number {
    return this.#start + this.#sites * this.formulas.length;
  }

  indexOf(formula: number, vertex: number[]): number {
    const { first, last } = this.#box;
    const site = first.reduceRight((index, from, m) => index * (last[m] - from + 1) + vertex[m] - from, 0);
    return this.#start + formula * this.#sites + site;
  }

  compile(runtime: Runtime, values: Float64Array, time: Readonly<Cell>, amplitude: Readonly<Cell>): Sweep {
    if (this.formulas.every(isZeroFormula)) return () => {};
    const { positions, normals } = this.#geometry(runtime);
    const kernel = runtime.compile((k) =>
      k.vectorLoop(k.begin, k.end, (site) => {
        const [x, n] = [positions, normals].map((arrays) => arrays.map((array) => k.reals(array).load(site)));
        const trace = (formula: Expression): Real =>
          traceExpression(formula, (name) => coordinateValue(name, x, () => k.real(time)));
        const results = this.formulas.map(({ scalar, vector }) =>
          multiply(k.real(amplitude), add(trace(scalar), dot(vector.map(trace), n))),
        );
        const [start, count] = [k.index(this.#start), k.index(this.#sites)];
        for (const [formula, result] of results.entries())
          k.reals(values).store(plus(start, times(count, formula), site), result);
      }),
    );
    return () => kernel.runParallel(0, this.#sites, 10 * this.#sites);
  }

  #geometry({ heap }: Runtime): Record<'positions' | 'normals', Float64Array[]> {
    const { patch, axis, side } = this.#face;
    const { dimension, cells } = patch.layout;
    const axes = sequence(dimension);
    const [positions, normals] = [0, 1].map(() => axes.map(() => heap.reals(this.#sites)));
    const [x, r, jacobian] = [new Float64Array(3), new Float64Array(3), new Float64Array(9)];
    let site = 0;
    forEachPoint(patch.layout, this.#box, (point, ...vertex) => {
      for (const m of axes) r[m] = vertex[m] / cells[m];
      patch.mapping.evaluate(x, r, jacobian);
      patchPosition(x, patch, point);
      const across = axes.map((a) => cofactor(jacobian, dimension, a, axis));
      const rising = Math.sign(determinant(jacobian, dimension));
      for (const a of axes) {
        positions[a][site] = x[a];
        normals[a][site] = ((side === 0 ? -rising : rising) * across[a]) / Math.hypot(...across);
      }
      site++;
    });
    return { positions, normals };
  }
}
