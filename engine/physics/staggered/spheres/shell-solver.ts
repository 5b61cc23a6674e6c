import { sequence, transposed } from '../../../arrays.ts';
import type { Field } from '../../../field/field.ts';
import type { Space, Sweep } from '../../../field/space.ts';
import type { StaggeredSpace } from '../../../field/staggered/staggered-space.ts';
import { inSequence } from '../../../field/sweep.ts';
import type { Frame } from '../../../grid/cells/frame.ts';
import { type GridLine, MARGIN } from '../../../grid/cells/grid-line.ts';
import { type Index, minus, plus } from '../../../kernel/index-arithmetic.ts';
import { add, multiply } from '../../../kernel/real.ts';
import type { Runtime } from '../../../kernel/runtime.ts';
import {
  type Brick,
  brickIndex,
  compileAxisTransform,
  createBrick,
  differenceModes,
} from '../../../linear/axis-transform.ts';
import { symmetricModes } from '../../../linear/eigen/symmetric-pencil.ts';

/** The real cells of a patch within a field. */
export function cellBrick(space: Space, number: number, field: Field): Brick {
  const { offset, layout } = space.grid.patches[number];
  return { source: field, origin: offset + layout.origin, strides: layout.strides, counts: layout.cells };
}

/**
 * Compiles the direct solution of -lap x = source on a shell, with no flux through the sphere and zero in the outer
 * ghost cells. Modes round the axis and along the radius leave one tridiagonal system from pole to pole for each pair.
 */
export function compileShellSolve(
  { space, frames }: StaggeredSpace,
  number: number,
  source: Field,
  x: Field,
): Sweep {
  const { runtime } = space;
  const frame = frames[number];
  const [round, , radial] = frame.lines;
  const waves = differenceModes(round.cells, true);
  const layers = radialModes(radial);
  const [one, other] = [0, 1].map(() =>
    createBrick(
      runtime,
      frame.lines.map(({ cells }) => cells),
    ),
  );
  const roundValues = waves.values.map((value) => value * (round.cells / round.length) ** 2);
  return inSequence([
    compileAxisTransform(runtime, waves.vectors, 0, [cellBrick(space, number, source), one]),
    compileAxisTransform(runtime, layers.into, 2, [one, other]),
    compileMeridianSolves(runtime, frame, other, roundValues, layers.values),
    compileAxisTransform(runtime, layers.back, 2, [other, one]),
    compileAxisTransform(runtime, transposed(waves.vectors), 0, [one, cellBrick(space, number, x)]),
  ]);
}

/** Of -d/dr r^2 d/dr, with the cell sizes as masses. `into` multiplies by r^2 too. */
function radialModes(line: GridLine): { values: number[]; into: number[][]; back: number[][] } {
  const layers = sequence(line.cells);
  const sizes = layers.map((k) => line.at(2 * k + 2) - line.at(2 * k));
  const link = (face: number): number =>
    face === 0 ? 0 : line.at(2 * face) ** 2 / (line.at(2 * face + 1) - line.at(2 * face - 1));
  const entry = (k: number, other: number): number =>
    k === other ? link(k) + link(k + 1) : Math.abs(k - other) === 1 ? -link(Math.max(k, other)) : 0;
  const { values, vectors } = symmetricModes(
    layers.map((k) => Float64Array.from(layers, (other) => entry(k, other))),
    layers.map((k) => new Float64Array(line.cells).fill(sizes[k], k, k + 1)),
  );
  return {
    values: [...values],
    into: vectors.map((vector) => layers.map((k) => vector[k] * sizes[k] * line.at(2 * k + 1) ** 2)),
    back: transposed(vectors.map((vector) => [...vector])),
  };
}

/** Elimination with stored pivots, in place. */
function compileMeridianSolves(
  runtime: Runtime,
  { lines, cosines }: Frame,
  brick: Brick,
  roundValues: number[],
  radialValues: number[],
): Sweep {
  const [count, rows, layers] = brick.counts;
  const width = (half: number): number => cosines[1][half + 2 * MARGIN];
  const link = (row: number, side: number): number =>
    (width(2 * (row + side)) / width(2 * row + 1)) * (rows / lines[1].length) ** 2;
  const [below, above] = [0, 1].map((side) =>
    runtime.heap.reals(sequence(rows).map((row) => link(row, side))),
  );
  const pivots = createBrick(runtime, brick.counts).source as Float64Array;
  for (let k = 0; k < layers; k++) {
    for (let j = 0; j < rows; j++) {
      for (let i = 0, place = j * brick.strides[1] + k * brick.strides[2]; i < count; i++, place++) {
        const diagonal = below[j] + above[j] + roundValues[i] / width(2 * j + 1) ** 2 + radialValues[k];
        pivots[place] =
          1 / (diagonal - (j > 0 ? below[j] * above[j - 1] * pivots[place - brick.strides[1]] : 0));
      }
    }
  }
  const kernel = runtime.compile((tracer) =>
    tracer.loop(tracer.begin, tracer.end, (k) => {
      const [values, inverses] = [tracer.reals(brick.source), tracer.reals(pivots)];
      const [last, stride] = [tracer.index(rows - 1), tracer.index(brick.strides[1])];
      const overRow = (j: Index, visit: (place: Index) => void): void => {
        const start = brickIndex(tracer, brick, [0, j, k]);
        tracer.paddedLoop(0, tracer.index(count), (i) => visit(plus(start, i)));
      };
      overRow(0, (place) => values.store(place, multiply(inverses.load(place), values.load(place))));
      tracer.loop(1, plus(last, 1), (j) =>
        overRow(j, (place) => {
          const carried = multiply(tracer.lookUp(below, j), values.load(minus(place, stride)));
          values.store(place, multiply(inverses.load(place), add(values.load(place), carried)));
        }),
      );
      tracer.loop(1, plus(last, 1), (turn) => {
        const j = minus(last, turn);
        overRow(j, (place) => {
          const carried = multiply(
            tracer.lookUp(above, j),
            inverses.load(place),
            values.load(plus(place, stride)),
          );
          values.store(place, add(values.load(place), carried));
        });
      });
    }),
  );
  return () => kernel.runParallel(0, layers, count * rows * layers);
}
