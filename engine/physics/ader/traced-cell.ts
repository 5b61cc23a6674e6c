import { along, type Field, type FieldGroup, HERE, type Offset } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import {
  add,
  type Condition,
  divide,
  dot,
  less,
  multiply,
  negate,
  type Real,
  subtract,
} from '../../kernel/real.ts';
import { PAIR } from './basis.ts';
import type { Block, Shapes } from './block.ts';
import { type Frame, TracedFrame } from './frames.ts';

interface MeshFields {
  shapes: Shapes;
  live: Field;
}

export const AXES = [0, 1];
export const SIDES = [0, 1];

function between(from: Real, to: Real, share: number): Real {
  if (share === 0 || from === to) return from;
  return share === 1 ? to : add(from, multiply(share, subtract(to, from)));
}

/** A quadrilateral within a kernel, in its patch's own frame. On a Cartesian patch its shape is uniform. */
export class TracedCell {
  readonly at: Point;
  readonly block: Block;
  readonly #mesh: MeshFields;
  readonly #offset: Offset;
  readonly #spacing: Real[] | undefined;

  constructor(at: Point, block: Block, mesh: MeshFields, offset: Offset = HERE, spacing?: Real[]) {
    this.at = at;
    this.block = block;
    this.#mesh = mesh;
    this.#offset = offset;
    this.#spacing = spacing ?? block.patch.cartesian?.spacing.slice(0, 2).map((size) => at.uniform(size));
  }

  beside(axis: number, steps: number): TracedCell {
    return new TracedCell(this.at, this.block, this.#mesh, along(axis, steps, this.#offset), this.#spacing);
  }

  value(field: Field): Real {
    return this.at.value(field, this.#offset);
  }

  values(fields: Field[]): Real[] {
    return this.at.values(fields, this.#offset);
  }

  storeAll(fields: Field[], values: Real[]): void {
    this.at.storeAll(fields, values, this.#offset);
  }

  frame(frame: Frame = this.block.now): TracedFrame {
    return new TracedFrame(this.at.tracer, frame, this.block.patch.pose !== undefined);
  }

  get isLive(): Condition {
    return less(0.5, this.value(this.#mesh.live));
  }

  get centre(): Real[] {
    return this.values(this.#mesh.shapes.centre);
  }

  get area(): Real {
    return this.#spacing ? multiply(...this.#spacing) : this.value(this.#mesh.shapes.area);
  }

  get moments(): Real[] {
    if (!this.#spacing) return this.values(this.#mesh.shapes.moments);
    const [xx, yy] = this.#spacing.map((size) => multiply(1 / 12, size, size));
    return [xx, 0, yy];
  }

  /** From the centre to a point of the unit square. */
  offsetTo(xi: number, eta: number): Real[] {
    if (this.#spacing) return [multiply(xi - 0.5, this.#spacing[0]), multiply(eta - 0.5, this.#spacing[1])];
    return this.centre.map((centre, a) => {
      const [low, high] = SIDES.map((j) => between(this.#vertex(0, j)[a], this.#vertex(1, j)[a], xi));
      return subtract(between(low, high, eta), centre);
    });
  }

  offsetToFace(axis: number, side: number, share = 0.5): Real[] {
    return axis === 0 ? this.offsetTo(side, share) : this.offsetTo(share, side);
  }

  /** In the patch's own frame. */
  pointAt(offset: Real[]): Real[] {
    return this.centre.map((centre, a) => add(centre, offset[a]));
  }

  /** The derivative of the position along an axis, at the share `across` of the other. */
  tangent(axis: number, across: number): Real[] {
    if (this.#spacing) return this.#spacing.map((size, a) => (a === axis ? size : 0));
    const [low, high] = SIDES.map((side) => {
      const [from, to] = SIDES.map((end) => (axis === 0 ? this.#vertex(end, side) : this.#vertex(side, end)));
      return AXES.map((a) => subtract(to[a], from[a]));
    });
    return AXES.map((a) => between(low[a], high[a], across));
  }

  /** The gradients of xi and of eta. */
  gradients(xi: number, eta: number): Real[][] {
    const [[a, c], [b, d]] = [this.tangent(0, eta), this.tangent(1, xi)];
    const scale = divide(1, subtract(multiply(a, d), multiply(b, c)));
    return [
      [d, negate(b)],
      [negate(c), a],
    ].map((row) => row.map((entry) => multiply(entry, scale)));
  }

  /** The normal of a face towards rising index, times its length. */
  faceArea(axis: number, side: number): Real[] {
    const [x, y] = this.tangent(1 - axis, side);
    const sign = this.#spacing ? 1 : this.at.uniform(this.block.handedness);
    return (axis === 0 ? [y, negate(x)] : [negate(y), x]).map((part) => multiply(sign, part));
  }

  /** The mean of some functions of the offset from the centre, by Gauss's rule. */
  average(valuesAt: (offset: Real[]) => Real[]): Real[] {
    const points = PAIR.flatMap((xi) => PAIR.map((eta) => ({ xi, eta })));
    const weights = points.map(({ xi, eta }) => {
      const [[a, c], [b, d]] = [this.tangent(0, eta), this.tangent(1, xi)];
      return subtract(multiply(a, d), multiply(b, c));
    });
    const samples = points.map(({ xi, eta }) => valuesAt(this.offsetTo(xi, eta)));
    return samples[0].map((_, n) =>
      divide(
        dot(
          weights,
          samples.map((sample) => sample[n]),
        ),
        add(...weights),
      ),
    );
  }

  quadratic({ components }: FieldGroup): Quadratic {
    return new Quadratic(this, this.values(components));
  }

  #vertex(i: number, j: number): Real[] {
    return this.at.values(this.#mesh.shapes.vertex, [this.#offset[0] + i, this.#offset[1] + j, 0]);
  }
}

/** A cell's mean, and the derivatives x, y, xx, xy and yy of its reconstruction at the centre. */
export const QUADRATIC_TERMS = 6;

/** The reconstruction in one cell. Offsets are from its centre, in its patch's own frame. */
export class Quadratic {
  readonly mean: Real;
  readonly gradient: Real[];
  readonly #cell: TracedCell;
  readonly #curvatures: Real[];

  constructor(cell: TracedCell, terms: Real[]) {
    this.#cell = cell;
    [this.mean, this.gradient, this.#curvatures] = [terms[0], terms.slice(1, 3), terms.slice(3)];
  }

  /** The mean over a shape with that centre and those moments. A point has none. */
  valueAt([x, y]: Real[], moments: Real[] = [0, 0, 0]): Real {
    const own = this.#cell.moments;
    const squares = [multiply(x, x), multiply(x, y), multiply(y, y)].map((square, n) =>
      multiply(n === 1 ? 1 : 0.5, add(square, subtract(moments[n], own[n]))),
    );
    return add(this.mean, dot(this.gradient, [x, y]), dot(this.#curvatures, squares));
  }

  meanOnFace(axis: number, side: number): Real {
    const [x, y] = this.#cell.tangent(1 - axis, side);
    const moments = [multiply(1 / 12, x, x), multiply(1 / 12, x, y), multiply(1 / 12, y, y)];
    return this.valueAt(this.#cell.offsetToFace(axis, side), moments);
  }

  gradientAt(offset: Real[]): Real[] {
    return this.gradient.map((slope, a) => add(slope, dot(this.#curvatures.slice(a, a + 2), offset)));
  }
}
