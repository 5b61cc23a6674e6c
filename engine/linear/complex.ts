// Complex arithmetic for set-up code. A plain number serves as a real operand.
import { DenseLu } from './dense.ts';

export interface Complex {
  re: number;
  im: number;
}

type Operand = Complex | number;

export const I: Complex = { re: 0, im: 1 };

function complex(value: Operand): Complex {
  return typeof value === 'number' ? { re: value, im: 0 } : value;
}

export function plus(...terms: Operand[]): Complex {
  return terms.map(complex).reduce((a, b) => ({ re: a.re + b.re, im: a.im + b.im }));
}

export function minus(a: Operand, b: Operand): Complex {
  return plus(a, times(-1, b));
}

export function times(...factors: Operand[]): Complex {
  return factors
    .map(complex)
    .reduce((a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }));
}

export function over(a: Operand, { re, im }: Complex): Complex {
  return times(a, { re, im: -im }, 1 / (re * re + im * im));
}

export function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

function polar(length: number, angle: number): Complex {
  return { re: length * Math.cos(angle), im: length * Math.sin(angle) };
}

export function exponential({ re, im }: Complex): Complex {
  return polar(Math.exp(re), im);
}

/** The one whose real part is not negative. */
export function squareRoot(z: Complex): Complex {
  return polar(Math.sqrt(modulus(z)), Math.atan2(z.im, z.re) / 2);
}

/** Solves a small square system, given by rows, as a real one of twice the size. */
export function solveComplex(rows: Complex[][], rightSide: Operand[]): Complex[] {
  const entries = rows.flatMap((row) => [
    ...row.flatMap(({ re, im }) => [re, -im]),
    ...row.flatMap(({ re, im }) => [im, re]),
  ]);
  const parts = Float64Array.from(rightSide.map(complex).flatMap(({ re, im }) => [re, im]));
  new DenseLu(Float64Array.from(entries)).solve(parts);
  return rows.map((_, n) => ({ re: parts[2 * n], im: parts[2 * n + 1] }));
}
