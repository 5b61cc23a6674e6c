import type { Field } from '../../field/field.ts';
import type { Pose } from '../../geometry/motion.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { forEachPoint, localIndex, vertexBox, wrapIndex } from '../../grid/layout.ts';
import type { Layout, Patch } from '../../grid/overset-grid.ts';
import { patchPosition } from '../../grid/patch.ts';
import { NODES, PAIR } from './basis.ts';
import { Frame } from './frames.ts';

/** The quadrilaterals of all patches, each in its own frame. A cell is kept at the index of its lowest vertex. */
export interface Shapes {
  vertex: Field[];
  centre: Field[];
  area: Field;
  /** The means of xx, xy and yy about the centre. */
  moments: Field[];
}

/** The cells of one patch. Its shape never changes, and its frames say where it is. */
export class Block {
  readonly number: number;
  /** As it was at t = 0. */
  readonly patch: Patch;
  readonly layout: Layout;
  readonly isPeriodic: boolean[];
  /** -1 where the axes turn clockwise. */
  readonly handedness: number;
  readonly now = new Frame();
  /** At the Gauss times of the present step. */
  readonly during = NODES.map(() => new Frame());
  readonly #home: Pose | undefined;
  readonly #shapes: Shapes;
  /** For each axis, the translation across it if it is periodic. */
  readonly #periods: number[][];

  /** Measures the cells, ghosts included. */
  constructor(number: number, patch: Patch, shapes: Shapes) {
    const { layout, offset } = patch;
    this.number = number;
    this.patch = patch;
    this.layout = layout;
    this.isPeriodic = [0, 1].map((axis) => isPeriodic(patch.faces, axis));
    this.#home = patch.pose;
    this.#shapes = shapes;
    const position = new Float64Array(3);
    const whole = vertexBox(layout, layout.ghosts);
    forEachPoint(layout, whole, (point) => {
      patchPosition(position, patch, point);
      shapes.vertex[0].data[offset + point] = position[0];
      shapes.vertex[1].data[offset + point] = position[1];
    });
    forEachPoint(layout, { first: whole.first, last: [whole.last[0] - 1, whole.last[1] - 1, 0] }, (point) =>
      this.#measure(offset + point),
    );
    const first = this.index(0, 0);
    const [a, b, c, d] = this.jacobian(first, 0.5, 0.5);
    this.handedness = Math.sign(a * d - b * c);
    this.#periods = [0, 1].map((axis) =>
      shapes.vertex.map(({ data }) => data[first + layout.cells[axis] * layout.strides[axis]] - data[first]),
    );
  }

  get middle(): Frame {
    return this.during[1];
  }

  place(frame: Frame, pose: Pose | undefined, ahead: number): void {
    if (this.#home && pose) frame.place(this.#home, pose, ahead);
  }

  /** The global index of a cell, or of the real one that a periodic image stands for. */
  index(i: number, j: number): number {
    const { layout, isPeriodic } = this;
    return (
      this.patch.offset +
      localIndex(
        layout,
        isPeriodic[0] ? wrapIndex(i, layout.cells[0]) : i,
        isPeriodic[1] ? wrapIndex(j, layout.cells[1]) : j,
        0,
      )
    );
  }

  /** That of the cell so many steps along an axis. */
  beside(i: number, j: number, axis: number, steps: number): number {
    return axis === 0 ? this.index(i + steps, j) : this.index(i, j + steps);
  }

  holds(i: number, j: number): boolean {
    return this.reaches(0, i) && this.reaches(1, j);
  }

  reaches(axis: number, index: number): boolean {
    return this.isPeriodic[axis] || (index >= 0 && index < this.layout.cells[axis]);
  }

  /** One coordinate of a centre. Past a periodic face it is that of the image. */
  centre(i: number, j: number, a: number): number {
    let centre = this.#shapes.centre[a].data[this.index(i, j)];
    if (this.isPeriodic[0]) centre += Math.floor(i / this.layout.cells[0]) * this.#periods[0][a];
    if (this.isPeriodic[1]) centre += Math.floor(j / this.layout.cells[1]) * this.#periods[1][a];
    return centre;
  }

  /** One coordinate of the bilinear map from the unit square. */
  point(cell: number, xi: number, eta: number, a: number): number {
    const { data } = this.#shapes.vertex[a];
    const up = cell + this.layout.strides[1];
    const low = data[cell] + xi * (data[cell + 1] - data[cell]);
    return low + eta * (data[up] + xi * (data[up + 1] - data[up]) - low);
  }

  /** x_xi, x_eta, y_xi and y_eta. */
  jacobian(cell: number, xi: number, eta: number): number[] {
    return [
      this.point(cell, 1, eta, 0) - this.point(cell, 0, eta, 0),
      this.point(cell, xi, 1, 0) - this.point(cell, xi, 0, 0),
      this.point(cell, 1, eta, 1) - this.point(cell, 0, eta, 1),
      this.point(cell, xi, 1, 1) - this.point(cell, xi, 0, 1),
    ];
  }

  /** xi_x, xi_y, eta_x and eta_y. */
  inverseJacobian(cell: number, xi: number, eta: number): number[] {
    const [a, b, c, d] = this.jacobian(cell, xi, eta);
    const scale = 1 / (a * d - b * c);
    return [d * scale, -b * scale, -c * scale, a * scale];
  }

  /** The point at the share `along` of a face. */
  facePoint(cell: number, axis: number, side: number, along = 0.5): number[] {
    const [xi, eta] = axis === 0 ? [side, along] : [along, side];
    return [this.point(cell, xi, eta, 0), this.point(cell, xi, eta, 1)];
  }

  /** The normal of a face towards rising index, times its length. */
  faceArea(cell: number, axis: number, side: number): number[] {
    const [a, b, c, d] = this.jacobian(cell, side, side);
    const sign = this.handedness;
    return axis === 0 ? [sign * d, -sign * b] : [-sign * c, sign * a];
  }

  /** Two Gauss points each way are exact for these integrals. Sums are about a vertex, to keep their digits. */
  #measure(cell: number): void {
    const { vertex, centre, area, moments } = this.#shapes;
    const [x0, y0] = [vertex[0].data[cell], vertex[1].data[cell]];
    let [size, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
    for (const xi of PAIR) {
      for (const eta of PAIR) {
        const [a, b, c, d] = this.jacobian(cell, xi, eta);
        const weight = Math.abs(a * d - b * c) / 4;
        const dx = this.point(cell, xi, eta, 0) - x0;
        const dy = this.point(cell, xi, eta, 1) - y0;
        size += weight;
        x += weight * dx;
        y += weight * dy;
        xx += weight * dx * dx;
        xy += weight * dx * dy;
        yy += weight * dy * dy;
      }
    }
    area.data[cell] = size;
    centre[0].data[cell] = x0 + x / size;
    centre[1].data[cell] = y0 + y / size;
    moments[0].data[cell] = (xx - (x * x) / size) / size;
    moments[1].data[cell] = (xy - (x * y) / size) / size;
    moments[2].data[cell] = (yy - (y * y) / size) / size;
  }
}
