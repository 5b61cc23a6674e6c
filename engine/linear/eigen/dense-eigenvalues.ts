import { type Complex, squareRoot } from '../complex.ts';

const MOST_SWEEPS = 200;

/** The eigenvalues of a real square matrix by rows: reduction to Hessenberg form, then shifted QR in complex numbers. */
export function denseEigenvalues(matrix: Float64Array): Complex[] {
  const size = Math.round(Math.sqrt(matrix.length));
  const re = toHessenberg(matrix.slice(), size);
  const im = new Float64Array(matrix.length);
  const entry = (row: number, column: number): Complex => ({
    re: re[row * size + column],
    im: im[row * size + column],
  });
  const sizeOf = (row: number, column: number): number =>
    Math.abs(re[row * size + column]) + Math.abs(im[row * size + column]);
  const values: Complex[] = [];
  for (let last = size - 1, sweeps = 0; last >= 0; ) {
    let first = last;
    while (
      first > 0 &&
      sizeOf(first, first - 1) > Number.EPSILON * (sizeOf(first, first) + sizeOf(first - 1, first - 1))
    )
      first--;
    if (first === last || sweeps === MOST_SWEEPS) {
      values.push(entry(last, last));
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    const shift = nearerEigenvalue(
      entry(last - 1, last - 1),
      entry(last - 1, last),
      entry(last, last - 1),
      entry(last, last),
    );
    // A matrix such as a permutation gives the usual shift nothing to work with.
    if (++sweeps % 10 === 0) shift.im += sizeOf(last, last - 1);
    sweep(re, im, size, first, last, shift);
  }
  return values;
}

/** By Gaussian similarity transformations with exchanges. */
function toHessenberg(a: Float64Array, size: number): Float64Array {
  const swap = (i: number, j: number): void => {
    [a[i], a[j]] = [a[j], a[i]];
  };
  for (let turn = 1; turn < size - 1; turn++) {
    let best = turn;
    for (let row = turn + 1; row < size; row++)
      if (Math.abs(a[row * size + turn - 1]) > Math.abs(a[best * size + turn - 1])) best = row;
    for (let n = 0; best !== turn && n < size; n++) swap(turn * size + n, best * size + n);
    for (let n = 0; best !== turn && n < size; n++) swap(n * size + turn, n * size + best);
    for (let row = turn + 1; row < size; row++) {
      if (a[row * size + turn - 1] === 0) continue;
      const factor = a[row * size + turn - 1] / a[turn * size + turn - 1];
      for (let n = turn; n < size; n++) a[row * size + n] -= factor * a[turn * size + n];
      a[row * size + turn - 1] = 0;
      for (let n = 0; n < size; n++) a[n * size + turn] += factor * a[n * size + row];
    }
  }
  return a;
}

/** Of [a b; c d], the one nearer to d. */
function nearerEigenvalue(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
  const half = { re: (a.re - d.re) / 2, im: (a.im - d.im) / 2 };
  const re = half.re ** 2 - half.im ** 2 + b.re * c.re - b.im * c.im;
  const im = 2 * half.re * half.im + b.re * c.im + b.im * c.re;
  const root = squareRoot({ re, im });
  const sign = half.re * root.re + half.im * root.im > 0 ? -1 : 1;
  return { re: d.re + half.re + sign * root.re, im: d.im + half.im + sign * root.im };
}

/** H - shift = Q R, and then H = R Q + shift, on the rows and columns from `first` to `last`. */
function sweep(
  re: Float64Array,
  im: Float64Array,
  size: number,
  first: number,
  last: number,
  shift: Complex,
): void {
  const moveDiagonal = (sign: number): void => {
    for (let n = first; n <= last; n++) {
      re[n * size + n] += sign * shift.re;
      im[n * size + n] += sign * shift.im;
    }
  };
  /** (x, y) becomes (conj(c) x + conj(s) y, c y - s x), for `count` pairs. */
  const rotate = (x: number, y: number, stride: number, count: number, [cr, ci, sr, si]: number[]): void => {
    for (let n = 0, i = x, j = y; n < count; n++, i += stride, j += stride) {
      const xr = re[i];
      const xi = im[i];
      re[i] = cr * xr + ci * xi + sr * re[j] + si * im[j];
      im[i] = cr * xi - ci * xr + sr * im[j] - si * re[j];
      const yr = re[j];
      re[j] = cr * yr - ci * im[j] - sr * xr + si * xi;
      im[j] = cr * im[j] + ci * yr - sr * xi - si * xr;
    }
  };
  moveDiagonal(-1);
  const rotations: number[][] = [];
  for (let n = first; n < last; n++) {
    const [x, y] = [n * size + n, (n + 1) * size + n];
    const length = Math.hypot(re[x], im[x], re[y], im[y]);
    rotations.push(
      length === 0 ? [1, 0, 0, 0] : [re[x] / length, im[x] / length, re[y] / length, im[y] / length],
    );
    rotate(x, y, 1, last - n + 1, rotations[n - first]);
  }
  for (const [turn, [cr, ci, sr, si]] of rotations.entries()) {
    const x = first * size + first + turn;
    rotate(x, x + 1, size, turn + 2, [cr, -ci, sr, -si]);
  }
  moveDiagonal(1);
}
