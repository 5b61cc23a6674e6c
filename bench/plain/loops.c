// The arithmetic of some kernels as plain loops, to race the traced ones against. Each array points at the
// first vertex of a square of n by n cells, whose rows lie `row` apart.

// One leapfrog step of the wave equation. The new level replaces the old.
void wave(double *restrict old, const double *restrict u, int n, int row, double cx, double cy, double weight) {
  for (int j = 1; j < n; j++) {
    for (int i = j * row + 1; i < j * row + n; i++) {
      double laplacian = cx * (u[i + 1] + u[i - 1] - 2 * u[i]) + cy * (u[i + row] + u[i - row] - 2 * u[i]);
      old[i] = 2 * (u[i] + weight * laplacian) - old[i];
    }
  }
}

// One sweep of multigrid's smoother: a weighted Jacobi correction, and then the new residual.
void smooth(double *restrict x, double *restrict r, const double *restrict b, const double *restrict diagonal,
            int n, int row, double cx, double cy, double weight) {
  for (int j = 1; j < n; j++)
    for (int i = j * row + 1; i < j * row + n; i++) x[i] += weight / diagonal[i] * r[i];
  for (int j = 1; j < n; j++)
    for (int i = j * row + 1; i < j * row + n; i++)
      r[i] = b[i] - (cx * (x[i + 1] + x[i - 1] - 2 * x[i]) + cy * (x[i + row] + x[i - row] - 2 * x[i]));
}

// Reads two arrays and writes one of them, as a wave step does: 24 bytes an entry.
void stream(double *restrict a, const double *restrict b, int count) {
  for (int i = 0; i < count; i++) a[i] = b[i] - a[i];
}
