const MOST_SWEEPS = 50;
const NEGLIGIBLE = 1e-16;

/** Jacobi's method for a small symmetric matrix, which it takes over. `vectors[n]` is the unit vector of `values[n]`. */
export function symmetricEigenpairs(matrix: number[][]): { values: number[]; vectors: number[][] } {
  const vectors = matrix.map((row, m) => row.map((_, n) => Number(m === n)));
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < matrix.length; p++) {
      for (let q = p + 1; q < matrix.length; q++) {
        if (Math.abs(matrix[p][q]) <= NEGLIGIBLE * (Math.abs(matrix[p][p]) + Math.abs(matrix[q][q])))
          continue;
        const angle = Math.atan((2 * matrix[p][q]) / (matrix[q][q] - matrix[p][p])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (a: number, b: number): number[] => [cos * a - sin * b, sin * a + cos * b];
        for (const row of matrix) [row[p], row[q]] = turn(row[p], row[q]);
        for (const rows of [matrix, vectors])
          for (let n = 0; n < matrix.length; n++) [rows[p][n], rows[q][n]] = turn(rows[p][n], rows[q][n]);
        turned = true;
      }
    }
  }
  return { values: matrix.map((row, n) => row[n]), vectors };
}
