// Exact vibrations of rubber with unit density and shear modulus, found from their boundary conditions.
import { constant, difference, substitute, sum } from '../../../engine/expression/algebra.ts';
import { gradientOf } from '../../../engine/expression/calculus.ts';
import { evaluate } from '../../../engine/expression/evaluate.ts';
import type { Expression } from '../../../engine/expression/expression.ts';
import { parseExpression } from '../../../engine/expression/parse.ts';
import { DenseLu } from '../../../engine/linear/dense.ts';
import type { Part } from '../parts.ts';
import type { Kind } from './paper.ts';

const SCAN_STEP = 0.05;

/** A solution of the equations at the frequency `w`, without its factor cos(w t). */
export interface Shape {
  displacement: string[];
  pressure?: string;
}

/** A point of a boundary at which no component vanishes by symmetry. */
export interface Station {
  kind: Kind;
  position: number[];
  normal: number[];
  /** The components that are conditions of their own. By default, all. */
  components?: number[];
}

/** The modes with some wave numbers along the boundary. There are as many shapes as conditions. */
export interface ModeFamily {
  /** Parts of the formulas. Each may use those before it. */
  names: Record<string, string>;
  shapes: Shape[];
  stations: Station[];
  /** Below the lowest frequency. */
  from: number;
}

export interface Mode {
  frequency: number;
  /** Of each shape. The first is one. */
  weights: number[];
  /** The largest displacement component at some positions. */
  sizeAt(positions: number[][]): number;
  /** For a graph. */
  problem(scale?: number): { names: Record<string, string | number>; exact: Part };
}

function valueAt(formula: Expression, [x, y, z = 0]: number[], w: number): number {
  return evaluate(formula, { x, y, z, w });
}

/** What a shape leaves of the conditions at a station. */
function residuals(
  displacement: Expression[],
  pressure: Expression,
  station: Station,
): (w: number) => number[] {
  const { kind, position, normal, components = normal.map((_, a) => a) } = station;
  const slopes = displacement.map((part) => gradientOf(part, normal.length));
  const stress = slopes.map((row, a) =>
    row.map((slope, b) => difference(sum(slope, slopes[b][a]), a === b ? pressure : constant(0))),
  );
  return (w) =>
    components.map((a) =>
      kind === 'D'
        ? valueAt(displacement[a], position, w)
        : normal.reduce((force, n, b) => force + n * valueAt(stress[a][b], position, w), 0),
    );
}

function nthRoot(f: (w: number) => number, from: number, count: number): number {
  let [low, sign] = [from, Math.sign(f(from))];
  for (let found = 0; ; low += SCAN_STEP) {
    if (Math.sign(f(low + SCAN_STEP)) === sign) continue;
    if (++found === count) break;
    sign = -sign;
  }
  let width = SCAN_STEP / 2;
  for (; low + width > low; width /= 2) if (Math.sign(f(low + width)) === sign) low += width;
  return low;
}

/** The family's mode with this number, counted from the lowest. */
export function findMode({ names, shapes, stations, from }: ModeFamily, number: number): Mode {
  const parts: Record<string, Expression> = {};
  const read = (text: string): Expression => substitute(parseExpression(text), parts);
  for (const [name, text] of Object.entries(names)) parts[name] = read(text);
  const displacements = shapes.map(({ displacement }) => displacement.map(read));
  const conditions = shapes.map(({ pressure = '0' }, n) =>
    stations.map((station) => residuals(displacements[n], read(pressure), station)),
  );
  const columnsAt = (w: number): number[][] => conditions.map((column) => column.flatMap((part) => part(w)));
  const frequency = nthRoot(
    (w) => new DenseLu(Float64Array.from(columnsAt(w).flat())).determinant,
    from,
    number,
  );

  const [first, ...others] = columnsAt(frequency);
  const rest = new DenseLu(
    Float64Array.from(others.flatMap((_, row) => others.map((column) => column[row]))),
  );
  const weights = [1, ...rest.solve(Float64Array.from(others, (_, row) => -first[row]))];
  const axes = displacements[0].map((_, a) => a);
  return {
    frequency,
    weights,
    sizeAt: (positions) => {
      const component = (position: number[], a: number): number =>
        weights.reduce(
          (total, weight, n) => total + weight * valueAt(displacements[n][a], position, frequency),
          0,
        );
      return Math.max(...positions.flatMap((position) => axes.map((a) => Math.abs(component(position, a)))));
    },
    problem: (scale = 1) => {
      const total = (part: (shape: Shape) => string): string =>
        `cos(w*t)*(${shapes.map((shape, n) => `${scale * weights[n]}*(${part(shape)})`).join(' + ')})`;
      const displacement = axes.map((a) => total((shape) => shape.displacement[a]));
      const pressure = total((shape) => shape.pressure ?? '0');
      return {
        names: { w: frequency, ...names },
        exact: ['exact-motion', { displacement, pressure, forced: false }],
      };
    },
  };
}
