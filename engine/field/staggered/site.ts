import type { Expression } from '../../expression/expression.ts';
import type { Frame } from '../../grid/cells/frame.ts';
import { MARGIN } from '../../grid/cells/grid-line.ts';
import type { Triple } from '../../grid/overset-grid.ts';
import { coordinateValue, traceExpression } from '../../kernel/expression.ts';
import type { Heap } from '../../kernel/heap.ts';
import { plus } from '../../kernel/index-arithmetic.ts';
import { add, divide, dot, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { along, type Field } from '../field.ts';
import type { Point } from '../point.ts';

/** A place in half steps from the lowest vertex of the cell that is being visited. */
export type Half = Triple;

/** Something that has a value at such places. */
export type Sampled = (where: Half) => Real;

/** Values along a line, at its faces and at its centres. */
type Table = Float64Array[];

/** A frame as kernels read it. */
export class FrameTables {
  readonly frame: Frame;
  readonly coordinates: Table[];
  readonly cosines: Table[];
  readonly sines: Table[];
  /** One over the change of the coordinate in a whole step. */
  readonly perStep: (Cell | Table)[];
  readonly origin: Readonly<Cell>[];
  readonly velocity: Readonly<Cell>[];
  readonly spin: Readonly<Cell>[];

  constructor(heap: Heap, frame: Frame) {
    const table = (values: Float64Array): Table =>
      [0, 1].map((parity) => heap.reals(values.filter((_, n) => n % 2 === parity)));
    const cells = (values: Float64Array): Readonly<Cell>[] =>
      frame.lines.map((_, a) => ({
        get value(): number {
          return values[a];
        },
      }));
    this.frame = frame;
    this.coordinates = frame.lines.map(({ coordinates }) => table(coordinates));
    this.cosines = frame.cosines.map(table);
    this.sines = frame.sines.map(table);
    this.perStep = frame.lines.map(({ spacing, coordinates }) =>
      spacing === undefined
        ? table(coordinates.map((_, n) => 1 / (coordinates[n + 1] - coordinates[n - 1])))
        : { value: 1 / spacing },
    );
    [this.origin, this.velocity, this.spin] = [frame.origin, frame.velocity, frame.spin].map(cells);
  }
}

/**
 * The cell that a kernel is visiting, on an orthogonal patch. Formulas written against it serve straight, polar and
 * spherical patches. What does not change along a run is worked out once for the run.
 */
export class Site {
  readonly at: Point;
  readonly frame: Frame;
  readonly axes: number[];
  readonly isRound: boolean;
  /** The radial axis of a round patch. */
  readonly last: number;
  readonly #tables: FrameTables;

  constructor(at: Point, tables: FrameTables) {
    this.at = at;
    this.frame = tables.frame;
    this.axes = at.axes;
    this.isRound = tables.frame.isRound;
    this.last = at.axes.length - 1;
    this.#tables = tables;
  }

  /** A field that is kept at `home`. Elsewhere it is the plain mean of the nearest values. */
  samples(field: Field, home: Half): Sampled {
    const values = this.at.samples(field);
    const sample = (where: Half): Real => {
      const off = this.axes.find((m) => (where[m] - home[m]) % 2 !== 0);
      if (off !== undefined)
        return multiply(0.5, add(sample(along(off, -1, where)), sample(along(off, 1, where))));
      const step = (m: number): number => (m > this.last ? 0 : (where[m] - home[m]) / 2);
      return values([step(0), step(1), step(2)]);
    };
    return sample;
  }

  coordinate(axis: number, where: Half): Real {
    return this.#lookUp(this.#tables.coordinates[axis], axis, where);
  }

  /** The cosine and the sine of the latitude, which is zero in 2D. */
  latitude(where: Half): Real[] {
    return this.last === 2 ? this.#angle(1, where) : [1, 0];
  }

  /** The length of a unit change of a coordinate. */
  scale(axis: number, where: Half): Real {
    if (!this.isRound || axis === this.last) return 1;
    return multiply(this.coordinate(this.last, where), axis === 0 ? this.latitude(where)[0] : 1);
  }

  perStep(axis: number, where: Half): Real {
    const source = this.#tables.perStep[axis];
    return 'value' in source ? this.at.uniform(source) : this.#lookUp(source, axis, where);
  }

  /** One over the length of a step. */
  perLength(axis: number, where: Half): Real {
    return divide(this.perStep(axis, where), this.scale(axis, where));
  }

  /** Of the face normal to an axis. */
  area(axis: number, where: Half): Real {
    const others = this.axes.filter((m) => m !== axis);
    return divide(this.#section(axis, where), multiply(...others.map((m) => this.perStep(m, where))));
  }

  volume(where: Half): Real {
    return divide(this.area(0, where), this.perLength(0, where));
  }

  /** The derivative by the length along an axis. */
  gradient(values: Sampled, axis: number, where: Half): Real {
    const change = subtract(values(along(axis, 1, where)), values(along(axis, -1, where)));
    return multiply(this.perLength(axis, where), change);
  }

  /** The areas of the low and the high side of a cell round `where`, over its volume. */
  sideWeights(axis: number, where: Half): Real[] {
    const weight = divide(this.perLength(axis, where), this.#section(axis, where));
    return [-1, 1].map((side) => multiply(weight, this.#section(axis, along(axis, side, where))));
  }

  /** One axis's part of the divergence of a flux. */
  outflow(flux: Sampled, axis: number, where: Half): Real {
    const [low, high] = this.sideWeights(axis, where);
    const [below, above] = [-1, 1].map((side) => flux(along(axis, side, where)));
    return low === high
      ? multiply(low, subtract(above, below))
      : subtract(multiply(high, above), multiply(low, below));
  }

  divergence(components: Sampled[], where: Half): Real {
    return add(...this.axes.map((m) => this.outflow(components[m], m, where)));
  }

  /** Of the low and the high neighbour along an axis, in the Laplacian of a scalar. */
  laplacianWeights(axis: number, where: Half): Real[] {
    return this.sideWeights(axis, where).map((weight, side) =>
      multiply(weight, this.perLength(axis, along(axis, 2 * side - 1, where))),
    );
  }

  /** Less the weight of the middle, in the Laplacian's parts along some axes. */
  laplacianDiagonal(where: Half, axes = this.axes): Real {
    return add(...axes.flatMap((m) => this.laplacianWeights(m, where)));
  }

  laplacian(values: Sampled, where: Half, axes = this.axes): Real {
    const neighbours = axes.map((m) => {
      const [low, high] = this.laplacianWeights(m, where);
      const [below, above] = [-2, 2].map((steps) => values(along(m, steps, where)));
      return low === high ? multiply(low, add(below, above)) : dot([low, high], [below, above]);
    });
    return subtract(add(...neighbours), multiply(this.laplacianDiagonal(where, axes), values(where)));
  }

  /** The unit vector of an axis. */
  direction(axis: number, where: Half): Real[] {
    const { basis } = this.frame;
    const inBasis = (parts: Real[]): Real[] =>
      this.axes.map((a) =>
        dot(
          basis.map((vector) => vector[a]),
          parts,
        ),
      );
    if (!this.isRound) return inBasis(this.axes.map((m) => Number(m === axis)));
    const [[cos, sin], [width, height]] = [this.#angle(0, where), this.latitude(where)];
    if (axis === 0) return inBasis([negate(sin), cos, 0]);
    const [outward, up] = axis === this.last ? [width, height] : [negate(height), width];
    return inBasis([multiply(outward, cos), multiply(outward, sin), up]);
  }

  /** The vector that has these parts along the axes. */
  vector(parts: Real[], where: Half): Real[] {
    const directions = this.axes.map((m) => this.direction(m, where));
    return this.axes.map((a) =>
      dot(
        parts,
        directions.map((direction) => direction[a]),
      ),
    );
  }

  /** From the frame's origin. */
  arm(where: Half): Real[] {
    const lengths = this.axes.map((m) => (this.isRound && m < this.last ? 0 : this.coordinate(m, where)));
    return this.vector(lengths, where);
  }

  /** The frame's own, which is zero on a straight patch. Fields hold velocities relative to it. */
  motion(kind: 'velocity' | 'spin'): Real[] {
    return this.#tables[kind].map((cell) => (this.isRound ? this.at.uniform(cell) : 0));
  }

  value(formula: Expression, where: Half, time: Readonly<Cell>): Real {
    const position = this.arm(where).map((part, a) => add(this.at.uniform(this.#tables.origin[a]), part));
    return traceExpression(formula, (name) => coordinateValue(name, position, () => this.at.uniform(time)));
  }

  /** The part along an axis of a vector that is given by formulas. */
  formula(vector: Expression[], axis: number, where: Half, time: Readonly<Cell>): Real {
    return dot(
      this.direction(axis, where),
      vector.map((part) => this.value(part, where, time)),
    );
  }

  #section(axis: number, where: Half): Real {
    return multiply(...this.axes.filter((m) => m !== axis).map((m) => this.scale(m, where)));
  }

  #angle(axis: number, where: Half): Real[] {
    return [this.#tables.cosines, this.#tables.sines].map((tables) =>
      this.#lookUp(tables[axis], axis, where),
    );
  }

  #lookUp(table: Table, axis: number, where: Half): Real {
    const index = plus(this.at.indexAlong(axis), MARGIN + Math.floor(where[axis] / 2));
    return this.at.tracer.lookUp(table[where[axis] & 1], index);
  }
}
