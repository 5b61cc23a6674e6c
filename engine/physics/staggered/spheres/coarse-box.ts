import { sequence, transposed } from '../../../arrays.ts';
import type { Field } from '../../../field/field.ts';
import type { Sweep } from '../../../field/space.ts';
import type { StaggeredSpace } from '../../../field/staggered/staggered-space.ts';
import { inSequence } from '../../../field/sweep.ts';
import type { GridLine } from '../../../grid/cells/grid-line.ts';
import { wrapIndex } from '../../../grid/layout.ts';
import { multiply } from '../../../kernel/real.ts';
import { compileAxisTransform, createBrick, differenceModes } from '../../../linear/axis-transform.ts';
import { cellBrick } from './shell-solver.ts';

/** One axis of the coarse box. Matrices are by rows. */
interface CoarseAxis {
  count: number;
  prolongation: number[][];
  restriction: number[][];
  modes: number[][];
  /** Of minus the second derivative. */
  values: number[];
}

/**
 * Compiles the coarse correction of a multigrid cycle. It restricts a source to the box with half the cells and no
 * holes, solves -lap e = source there in the modes of each axis, without the mean, and adds e to x.
 */
export function compileCoarseCorrection({ space, frames }: StaggeredSpace, source: Field, x: Field): Sweep {
  const { runtime } = space;
  const [first, second, third] = frames[0].lines.map(coarsened);
  const [columns, rows] = frames[0].lines.map(({ cells }) => cells);
  const flat = createBrick(runtime, [columns, rows, third.count]);
  const thin = createBrick(runtime, [columns, second.count, third.count]);
  const [one, other, inverses] = [0, 1, 2].map(() =>
    createBrick(runtime, [first.count, second.count, third.count]),
  );
  const table = inverses.source as Float64Array;
  for (const [k, across] of third.values.entries()) {
    for (const [j, up] of second.values.entries())
      table.set(
        first.values.map((value) => (value + up + across > 0 ? 1 / (value + up + across) : 0)),
        j * one.strides[1] + k * one.strides[2],
      );
  }
  const divide = runtime.compile((tracer) =>
    tracer.vectorLoop(tracer.begin, tracer.end, (n) =>
      tracer
        .reals(one.source)
        .store(n, multiply(tracer.reals(table).load(n), tracer.reals(one.source).load(n))),
    ),
  );
  return inSequence([
    compileAxisTransform(runtime, third.restriction, 2, [cellBrick(space, 0, source), flat]),
    compileAxisTransform(runtime, second.restriction, 1, [flat, thin]),
    compileAxisTransform(runtime, product(first.modes, first.restriction), 0, [thin, one]),
    compileAxisTransform(runtime, second.modes, 1, [one, other]),
    compileAxisTransform(runtime, third.modes, 2, [other, one]),
    () => divide.runParallel(0, table.length, table.length / 4),
    compileAxisTransform(runtime, transposed(third.modes), 2, [one, other]),
    compileAxisTransform(runtime, transposed(second.modes), 1, [other, one]),
    compileAxisTransform(runtime, product(first.prolongation, transposed(first.modes)), 0, [one, thin]),
    compileAxisTransform(runtime, second.prolongation, 1, [thin, flat]),
    compileAxisTransform(runtime, third.prolongation, 2, [flat, cellBrick(space, 0, x)], true),
  ]);
}

/** The coarse cells are even, so they need not be made of whole fine ones. Prolongation is linear. */
function coarsened({ cells, periodic, length }: GridLine): CoarseAxis {
  const count = Math.ceil(cells / 2);
  const prolongation = sequence(cells).map((cell) => {
    const place = ((cell + 0.5) * count) / cells - 0.5;
    const row: number[] = Array(count).fill(0);
    for (const donor of [Math.floor(place), Math.floor(place) + 1])
      row[periodic ? wrapIndex(donor, count) : Math.max(0, Math.min(count - 1, donor))] +=
        1 - Math.abs(place - donor);
    return row;
  });
  const { values, vectors } = differenceModes(count, periodic);
  return {
    count,
    prolongation,
    restriction: transposed(prolongation).map((row) => row.map((weight) => (weight * count) / cells)),
    modes: vectors,
    values: values.map((value) => value * (count / length) ** 2),
  };
}

function product(left: number[][], right: number[][]): number[][] {
  return left.map((row) =>
    right[0].map((_, column) => row.reduce((sum, entry, n) => sum + entry * right[n][column], 0)),
  );
}
