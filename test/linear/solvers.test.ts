import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { DenseLu } from '../../engine/linear/dense.ts';
import { DirectSolver } from '../../engine/linear/direct/direct-solver.ts';
import { denseEigenvalues } from '../../engine/linear/eigen/dense-eigenvalues.ts';
import { IterativeSolver } from '../../engine/linear/iterative-solver.ts';
import { MatrixBuilder } from '../../engine/linear/matrix-builder.ts';
import { SingularMatrixError } from '../../engine/linear/solver.ts';

const runtime = new Runtime();
const METHODS = {
  direct: (matrix) => new DirectSolver(runtime, matrix),
  bicgstab: (matrix) => new IterativeSolver(runtime, matrix, 'bicgstab', 1e-12),
  gmres: (matrix) => new IterativeSolver(runtime, matrix, 'gmres', 1e-12),
};

/** Five points on an n by n grid. With `floating`, no point is tied to zero. */
function laplacian(n, { shift = 0, drift = 0, floating = false, extra = 0 } = {}) {
  const builder = new MatrixBuilder(n * n + extra);
  for (let row = 0; row < n * n; row++) {
    builder.add(row, row, -shift);
    for (const [di, dj] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const [i, j] = [(row % n) + di, Math.floor(row / n) + dj];
      const inside = i >= 0 && j >= 0 && i < n && j < n;
      if (inside) builder.add(row, i + n * j, -1 + drift * di);
      if (inside || !floating) builder.add(row, row, 1);
    }
  }
  return builder;
}

/** The largest error in recovering a known solution. */
function errorOf(solver, { size, rowStarts, columns, values }, wanted = (n) => Math.cos(n)) {
  const [x, b] = [runtime.heap.reals(size), runtime.heap.reals(size)];
  const rows = [...b.keys()].filter((row) => rowStarts[row + 1] > rowStarts[row]);
  for (const row of rows)
    for (let n = rowStarts[row]; n < rowStarts[row + 1]; n++) b[row] += values[n] * wanted(columns[n]);
  expect(solver.solve(x, b).converged).toBe(true);
  return Math.max(...rows.map((row) => Math.abs(x[row] - wanted(row))));
}

test('repeated entries add up, and zeros keep their place', () => {
  const matrix = new MatrixBuilder(3).add(2, 1, 4).add(0, 2, 1).add(0, 0, 0).add(0, 2, 2).build();
  expect([[...matrix.rowStarts], [...matrix.columns], [...matrix.values]]).toEqual([
    [0, 2, 2, 3],
    [0, 2, 1],
    [0, 3, 4],
  ]);
});

describe.each(Object.entries(METHODS))('%s', (_, create) => {
  test('solves random sparse systems with badly scaled and empty rows', () => {
    const entry = fc.tuple(fc.nat(59), fc.nat(59), fc.integer({ min: -100, max: 100 }));
    const property = fc.property(
      fc.array(entry, { minLength: 1, maxLength: 250, size: 'max' }),
      (entries) => {
        const builder = new MatrixBuilder(120);
        const scale = (row) => 10 ** ((row % 13) - 6);
        for (const [row, column, value] of entries) {
          builder
            .add(2 * row, 2 * column, scale(row) * value)
            .add(2 * row, 2 * row, scale(row) * (Math.abs(value) + 1));
          builder.add(2 * column, 2 * column, scale(column));
        }
        const matrix = builder.build();
        const solver = create(matrix);
        expect(errorOf(solver, matrix)).toBeLessThan(1e-7);
        solver.dispose();
      },
    );
    fc.assert(property, { seed: 7, numRuns: 40 });
  });

  test('takes new values on the same pattern', () => {
    const solver = create(laplacian(30).build());
    const changed = laplacian(30, { drift: 0.6, shift: -0.1 }).build();
    solver.update(changed.values);
    expect(errorOf(solver, changed)).toBeLessThan(1e-9);
  });

  test('solves a singular system that a border completes', () => {
    const builder = laplacian(30, { floating: true, extra: 1 });
    for (let n = 0; n < 900; n++) builder.add(n, 900, 1).add(900, n, 1);
    const matrix = builder.build();
    expect(errorOf(create(matrix), matrix)).toBeLessThan(1e-7);
  });
});

describe('the direct solver', () => {
  test('keeps the fill far below that of a band', () => {
    const solver = METHODS.direct(laplacian(150).build());
    expect(solver.storedEntries / 150 ** 2).toBeLessThan(0.3 * 2 * 150);
  });

  test('gives the same bits for right sides together or apart, on any number of threads', async () => {
    const matrix = laplacian(70, { drift: 0.3 }).build();
    const solutions = async (threads, together) => {
      const own = new Runtime(threads);
      const solver = new DirectSolver(own, matrix);
      const wave = (m) => ({
        data: own.heap.reals(Array.from({ length: matrix.size }, (_, n) => Math.sin(m * n))),
      });
      const [x, b] = [[0, 0, 0].map(wave), [1, 2, 3].map(wave)];
      do {
        if (together) solver.solveAll(x, b);
        else for (const n of x.keys()) solver.solve(x[n].data, b[n].data);
      } while (threads > 1 && own.chunksRunByWorkers < 20);
      await own.close();
      return x.map(({ data }) => [...data]);
    };
    expect(await solutions(2, true)).toEqual(await solutions(1, false));
  });

  test('leaves out couplings far below round-off, and takes them back when the values change', () => {
    const [weak, strong] = [0, -500].map((shift) => laplacian(40, { shift }).build());
    const solver = METHODS.direct(strong);
    const few = solver.storedEntries;
    expect(errorOf(solver, strong)).toBeLessThan(1e-14);
    solver.update(weak.values);
    expect(few).toBeLessThan(0.9 * solver.storedEntries);
    expect(errorOf(solver, weak)).toBeLessThan(1e-11);
  });

  test('solves an indefinite system', () => {
    const matrix = laplacian(60, { shift: 3.1 }).build();
    expect(errorOf(METHODS.direct(matrix), matrix)).toBeLessThan(1e-7);
  });

  test('refuses a singular matrix', () => {
    expect(() => METHODS.direct(laplacian(12, { floating: true }).build())).toThrow(SingularMatrixError);
  });

  test('gives its memory back', () => {
    const matrix = laplacian(40).build();
    METHODS.direct(matrix).dispose();
    const before = runtime.heap.bytes;
    for (let n = 0; n < 3; n++) METHODS.direct(matrix).dispose();
    expect(runtime.heap.bytes).toBe(before);
  });
});

test('an iterative solver reports data that are not finite', () => {
  const b = runtime.heap.reals(100).fill(Number.NaN);
  expect(METHODS.bicgstab(laplacian(10).build()).solve(runtime.heap.reals(100), b)).toMatchObject({
    converged: false,
    residual: Number.NaN,
  });
});

test('dense eigenvalues have the trace and the determinant of their matrix', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 36, maxLength: 36 }),
    (entries) => {
      const matrix = Float64Array.from(entries, (entry, n) => entry + Math.sin(n * n));
      const values = denseEigenvalues(matrix);
      const product = values.reduce((a, b) => ({
        re: a.re * b.re - a.im * b.im,
        im: a.re * b.im + a.im * b.re,
      }));
      expect(values.reduce((sum, { re }) => sum + re, 0)).toBeCloseTo(
        matrix.reduce((sum, entry, n) => sum + (n % 7 ? 0 : entry), 0),
        9,
      );
      expect(product.re / new DenseLu(matrix).determinant).toBeCloseTo(1, 7);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 50 });
});
