import { multiply, type Real, subtract } from './real.ts';

/** The determinant times the transposed inverse. A 2 by 2 matrix is taken as the corner of a 3 by 3 one, whose padding folds away. */
export function cofactors(matrix: Real[][]): Real[][] {
  const entry = (row: number, column: number): Real =>
    matrix[row % 3]?.[column % 3] ?? Number(row % 3 === column % 3);
  return matrix.map((entries, row) =>
    entries.map((_, column) =>
      subtract(
        multiply(entry(row + 1, column + 1), entry(row + 2, column + 2)),
        multiply(entry(row + 1, column + 2), entry(row + 2, column + 1)),
      ),
    ),
  );
}
