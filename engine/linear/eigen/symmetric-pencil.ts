const MOST_SWEEPS = 60;

type Rows = Float64Array[];

export interface Modes {
  values: Float64Array;
  /** One for each value, orthonormal in the mass. */
  vectors: Rows;
}

/** All solutions of K s = lambda M s, for a symmetric K and a positive definite M. It takes both over. */
export function symmetricModes(stiffness: Rows, mass: Rows): Modes {
  const factor = cholesky(mass);
  for (const row of stiffness) solveLower(factor, row);
  const reduced = stiffness.map((_, j) => Float64Array.from(stiffness, (row) => row[j]));
  for (const row of reduced) solveLower(factor, row);
  const vectors = tridiagonalise(reduced);
  const values = Float64Array.from(reduced, (row, n) => row[n]);
  diagonalise(
    values,
    Float64Array.from(reduced, (row, n) => row[n + 1] ?? 0),
    vectors,
  );
  for (const vector of vectors) solveUpper(factor, vector);
  return { values, vectors };
}

function dot(a: Float64Array, b: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let n = from; n < to; n++) sum += a[n] * b[n];
  return sum;
}

function subtractMultiple(y: Float64Array, factor: number, x: Float64Array, from: number, to: number): void {
  for (let n = from; n < to; n++) y[n] -= factor * x[n];
}

/** Leaves L, with L L^T = the matrix, in its lower triangle. */
function cholesky(rows: Rows): Rows {
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, rows[j], 0, j)) / rows[j][j];
    row[i] = Math.sqrt(row[i] - dot(row, row, 0, i));
  }
  return rows;
}

function solveLower(factor: Rows, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] = (x[i] - dot(factor[i], x, 0, i)) / factor[i][i];
}

function solveUpper(factor: Rows, x: Float64Array): void {
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= factor[i][i];
    subtractMultiple(x, x[i], factor[i], 0, i);
  }
}

/** By Householder reflections, of which only the upper two diagonals are kept. Gives Q, with T = Q A Q^T. */
function tridiagonalise(a: Rows): Rows {
  const size = a.length;
  const basis = a.map((_, n) => new Float64Array(size).fill(1, n, n + 1));
  const work = new Float64Array(size);
  for (let from = 1; from < size - 1; from++) {
    const v = a[from - 1].slice();
    const length = (v[from] < 0 ? -1 : 1) * Math.sqrt(dot(v, v, from, size));
    if (length === 0) continue;
    v[from] += length;
    a[from - 1][from] = -length;
    const scale = 1 / (length * v[from]);
    for (let i = from; i < size; i++) work[i] = scale * dot(a[i], v, from, size);
    subtractMultiple(work, (scale / 2) * dot(work, v, from, size), v, from, size);
    for (let i = from; i < size; i++) {
      subtractMultiple(a[i], v[i], work, from, size);
      subtractMultiple(a[i], work[i], v, from, size);
    }
    work.fill(0);
    for (let i = from; i < size; i++) subtractMultiple(work, -scale * v[i], basis[i], 0, size);
    for (let i = from; i < size; i++) subtractMultiple(basis[i], v[i], work, 0, size);
  }
  return basis;
}

/** Implicit QR steps with Wilkinson's shift on a tridiagonal matrix. Each rotation turns the `vectors` too. */
function diagonalise(diagonal: Float64Array, beside: Float64Array, vectors: Rows): void {
  const negligible = Number.EPSILON * diagonal.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let last = diagonal.length - 1, sweeps = 0; last > 0; sweeps++) {
    let first = last;
    while (first > 0 && Math.abs(beside[first - 1]) > negligible) first--;
    if (first === last) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    if (sweeps > MOST_SWEEPS) throw new Error('The eigenvalues did not converge.');
    const half = (diagonal[last - 1] - diagonal[last]) / 2;
    const reach = half + (half < 0 ? -1 : 1) * Math.hypot(half, beside[last - 1]);
    let [x, bulge] = [diagonal[first] - diagonal[last] + beside[last - 1] ** 2 / reach, beside[first]];
    for (let k = first; k < last; k++) {
      const length = Math.hypot(x, bulge);
      const [c, s] = [x / length, bulge / length];
      if (k > first) beside[k - 1] = length;
      const [p, q, e] = [diagonal[k], diagonal[k + 1], beside[k]];
      diagonal[k] = c * c * p + 2 * c * s * e + s * s * q;
      diagonal[k + 1] = s * s * p - 2 * c * s * e + c * c * q;
      beside[k] = c * s * (q - p) + (c * c - s * s) * e;
      x = beside[k];
      bulge = s * beside[k + 1];
      if (k + 1 < last) beside[k + 1] *= c;
      rotate(vectors[k], vectors[k + 1], c, s);
    }
  }
}

function rotate(a: Float64Array, b: Float64Array, c: number, s: number): void {
  for (let n = 0; n < a.length; n++) {
    const first = a[n];
    a[n] = c * first + s * b[n];
    b[n] = c * b[n] - s * first;
  }
}
