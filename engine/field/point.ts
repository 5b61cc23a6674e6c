import { sequence } from '../arrays.ts';
import type { Expression } from '../expression/expression.ts';
import { coordinateValue, traceExpression } from '../kernel/expression.ts';
import { type Index, plus, times, toReal } from '../kernel/index-arithmetic.ts';
import { add, dot, multiply, type Real } from '../kernel/real.ts';
import type { ArraySource, Cell, Tracer } from '../kernel/tracer.ts';
import { firstDifference, type Order, weighted } from './differences.ts';
import { type Field, HERE, type Offset, type Samples } from './field.ts';
import type { Coefficient, PatchMetrics } from './metrics.ts';
import type { AffineCells } from './patch-motion.ts';
import type { Face, Part } from './region.ts';

export interface PointSetting {
  tracer: Tracer;
  part: Part;
  metrics: PatchMetrics;
  order: Order;
}

/** With the number of the run that is being walked. */
type RunSetting = PointSetting & { span: Index };

/** The point that a kernel is visiting. Formulas written against it serve every kind of patch. */
export class Point {
  readonly tracer: Tracer;
  readonly order: Order;
  readonly axes: number[];
  readonly faces: Face[];
  readonly metrics: PatchMetrics;
  /** How far into its run the point lies. */
  readonly place: Index;
  readonly #part: Part;
  readonly #span: Index;
  readonly #local: Index;
  readonly #vertex: Index[];
  readonly #strides: Index[];
  readonly #patchOffset: Index;
  #position: Real[] | undefined;

  constructor(
    { tracer, part, metrics, order, span }: RunSetting,
    local: Index,
    vertex: Index[],
    place: Index,
  ) {
    const { layout } = part.patch;
    this.tracer = tracer;
    this.order = order;
    this.axes = sequence(layout.dimension);
    this.faces = part.faces;
    this.metrics = metrics;
    this.place = place;
    this.#part = part;
    this.#span = span;
    this.#local = local;
    this.#vertex = vertex;
    this.#strides = this.axes.map((axis) =>
      axis === 0 || part.rowShifts ? 1 : tracer.index(metrics.strides[axis]),
    );
    this.#patchOffset = tracer.index(metrics.offset);
  }

  /** The same point, with differences of another order. */
  withOrder(order: Order): Point {
    if (order === this.order) return this;
    const { tracer, metrics } = this;
    return new Point(
      { tracer, part: this.#part, metrics, order, span: this.#span },
      this.#local,
      this.#vertex,
      this.place,
    );
  }

  /** A neighbour, taken to lie on the given faces. */
  neighbour(offset: Offset, faces: Face[] = this.faces): Point {
    const { tracer, metrics, order } = this;
    return new Point(
      { tracer, part: { ...this.#part, faces }, metrics, order, span: this.#span },
      this.#index(offset),
      this.#vertex.map((index, axis) => plus(index, offset[axis])),
      this.place,
    );
  }

  /** In a region of whole faces, the one that is being visited. */
  get face(): Face {
    return this.faces[0];
  }

  /** Its i, j or k. */
  indexAlong(axis: number): Index {
    return this.#vertex[axis];
  }

  samples(field: Field): Samples {
    const array = this.tracer.reals(field);
    return (offset) => array.load(plus(this.#index(offset), this.#patchOffset));
  }

  value(field: Field, offset: Offset = HERE): Real {
    return this.samples(field)(offset);
  }

  values(fields: Field[], offset: Offset = HERE): Real[] {
    return fields.map((field) => this.value(field, offset));
  }

  /** A store makes the kernel load everything again, so work out all results before storing any. */
  store(field: Field, value: Real, offset: Offset = HERE): void {
    this.tracer.reals(field).store(plus(this.#index(offset), this.#patchOffset), value);
  }

  storeAll(fields: Field[], values: Real[], offset: Offset = HERE): void {
    for (const [n, field] of fields.entries()) this.store(field, values[n], offset);
  }

  /** Stores into an array that covers this patch alone. */
  storeLocal(array: ArraySource<Float64Array>, value: Real): void {
    this.tracer.reals(array).store(this.#local, value);
  }

  /** A number that may change between launches, or differ between kernels that share code. */
  uniform(source: number | Readonly<Cell>): Real {
    return source === 0 ? 0 : this.tracer.real(source);
  }

  coefficient(coefficient: Coefficient, offset: Offset = HERE): Real {
    if (typeof coefficient === 'number') return coefficient;
    if ('value' in coefficient) return this.tracer.real(coefficient);
    return this.tracer.reals(coefficient).load(this.#index(offset));
  }

  coordinate(axis: number): Samples {
    const { lower, spacing } = this.#part.patch.cartesian ?? {};
    if (!lower || !spacing) return (offset) => this.coefficient(this.metrics.vertices[axis], offset);
    const [start, step] = [this.tracer.real(lower[axis]), this.tracer.real(spacing[axis])];
    return (offset) => add(start, multiply(step, toReal(plus(this.#vertex[axis], offset[axis]))));
  }

  get position(): Real[] {
    this.#position ??= this.axes.map((axis) => this.coordinate(axis)(HERE));
    return this.#position;
  }

  /** The same point, with another position for its formulas. */
  placedAt(position: Real[]): Point {
    const point = this.neighbour(HERE);
    point.#position = position;
    return point;
  }

  /** The velocity of this grid point. It is zero, and folds away, on a patch that stays still. */
  get gridVelocity(): Real[] {
    return this.gridVelocityAt(HERE);
  }

  gridVelocityAt(offset: Offset): Real[] {
    const { motion, deformation } = this.metrics;
    return (
      deformation?.velocity.map((values) => this.coefficient(values, offset)) ??
      this.#affine(motion?.velocity, offset)
    );
  }

  get gridAcceleration(): Real[] {
    const { motion, deformation } = this.metrics;
    return (
      deformation?.acceleration.map((values) => this.coefficient(values)) ??
      this.#affine(motion?.acceleration, HERE)
    );
  }

  /** dw_a / dx_b at [a][b], for the grid's velocity w. */
  get gridVelocityGradient(): Real[][] {
    const { motion, deformation, gradients } = this.metrics;
    if (deformation) {
      const slope = (values: Float64Array, m: number, b: number): Real =>
        weighted(
          this.coefficient(gradients[m][b]),
          firstDifference(this.order, (offset) => this.coefficient(values, offset), m),
        );
      return deformation.velocity.map((values) =>
        this.axes.map((b) => add(...this.axes.map((m) => slope(values, m, b)))),
      );
    }
    const matrix = motion?.velocity.matrix;
    return this.axes.map((a) => this.axes.map((b) => (matrix ? this.tracer.real(matrix[a][b]) : 0)));
  }

  /** `lookUp` may give the value of any part, and must give that of any variable but the coordinates. */
  formula(
    expression: Expression,
    time: Readonly<Cell>,
    lookUp?: (part: Expression) => Real | undefined,
  ): Real {
    return traceExpression(
      expression,
      (name) => coordinateValue(name, this.position, () => this.tracer.real(time)),
      lookUp,
    );
  }

  formulas(expressions: Expression[], time: Readonly<Cell>): Real[] {
    return expressions.map((expression) => this.formula(expression, time));
  }

  #affine(map: AffineCells | undefined, offset: Offset): Real[] {
    if (!map) return this.axes.map(() => 0);
    const real = (cell: Cell): Real => this.tracer.real(cell);
    const x = this.axes.map((axis) => this.coordinate(axis)(offset));
    return map.matrix.map((row, a) => add(real(map.shift[a]), dot(row.map(real), x)));
  }

  #index(offset: Offset): Index {
    const [i, j, k] = offset;
    const shifts = j === 0 && k === 0 ? undefined : this.#part.rowShifts?.(j, k);
    if (shifts) return plus(this.#local, this.tracer.indices(shifts).lookUp(this.#span), i);
    return plus(this.#local, ...this.#strides.map((stride, axis) => times(stride, offset[axis])));
  }
}
