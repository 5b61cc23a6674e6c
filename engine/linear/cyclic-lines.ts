import { minus, plus } from '../kernel/index-arithmetic.ts';
import { add, divide, multiply, negate, subtract } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { ArraySource } from '../kernel/tracer.ts';
import { type Brick, brickIndex } from './axis-transform.ts';

/**
 * Compiles the solution, in place, of a periodic tridiagonal system along each row of a brick. `bands` are its lower,
 * main and upper diagonals, laid out as the brick is, and are spoilt. There is no pivoting.
 */
export function compileCyclicSolves(
  runtime: Runtime,
  bands: ArraySource<Float64Array>[],
  brick: Brick,
): () => void {
  const [count, rows, layers] = brick.counts;
  const kernel = runtime.compile((tracer) =>
    tracer.loop(tracer.begin, tracer.end, (k) =>
      tracer.loop(0, tracer.index(rows), (j) => {
        const [lower, main, upper, x] = [...bands, brick.source].map((source) => tracer.reals(source));
        const first = brickIndex(tracer, brick, [0, j, k]);
        const last = plus(first, tracer.index(count - 1));
        // Each row becomes x_n + upper x_(n+1) + lower x_last = x, so the row before the first is x_last - x_last = 0.
        const [next, corner, known] = [0, -1, 0].map((value) => tracer.variable(value));
        tracer.loop(first, last, (n) => {
          const below = lower.load(n);
          const inverse = divide(1, subtract(main.load(n), multiply(below, next.get())));
          const row = [
            upper.load(n),
            negate(multiply(below, corner.get())),
            subtract(x.load(n), multiply(below, known.get())),
          ].map((entry) => multiply(inverse, entry));
          for (const [place, variable] of [next, corner, known].entries()) variable.set(row[place]);
          for (const [place, array] of [upper, lower, x].entries()) array.store(n, row[place]);
        });
        // And then x_n + lower x_last = x.
        corner.set(-1);
        known.set(0);
        tracer.loop(first, last, (turn) => {
          const n = minus(plus(first, last, -1), turn);
          const above = upper.load(n);
          const row = [
            subtract(lower.load(n), multiply(above, corner.get())),
            subtract(x.load(n), multiply(above, known.get())),
          ];
          for (const [place, variable] of [corner, known].entries()) variable.set(row[place]);
          for (const [place, array] of [lower, x].entries()) array.store(n, row[place]);
        });
        const [closing, weight] = [x, lower].map((array) =>
          add(
            multiply(lower.load(last), array.load(plus(last, -1))),
            multiply(upper.load(last), array.load(first)),
          ),
        );
        const value = divide(subtract(x.load(last), closing), subtract(main.load(last), weight));
        x.store(last, value);
        tracer.vectorLoop(first, last, (n) =>
          x.store(n, subtract(x.load(n), multiply(lower.load(n), value))),
        );
      }),
    ),
  );
  return () => kernel.runParallel(0, layers, 2 * count * rows * layers);
}
