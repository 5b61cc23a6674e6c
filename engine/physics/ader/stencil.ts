import { formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { type Donor, findDonor, nearestCell } from './donors.ts';
import { Transfer } from './frames.ts';
import { type CellAddress, type Mesh, positionOf } from './mesh.ts';

/** In cells. Of two centres this close, only the first is kept. */
const DUPLICATE = 0.1;
/** In the order in which a stencil takes them. */
export const NEIGHBOURS = [-1, 0, 1].flatMap((j) => [-1, 0, 1].flatMap((i) => (i || j ? { i, j } : [])));

/** A cell of a stencil, seen from the stencil's centre in its patch's own frame. */
export interface Member {
  index: number;
  /** In units of the central cell, along its grid lines. */
  xi: number;
  eta: number;
  /** The means of xi xi, xi eta and eta eta about the member's own centre. */
  moments: number[];
  /** Its weight in a fit. */
  weight: number;
  isGhost: boolean;
  /** Whether it is of another patch. */
  isForeign: boolean;
  /** Given for a stand-in, which has no value of its own. */
  sum?: { indices: number[]; means: number[]; points: number[] };
}

/** A face with no cell of its own patch behind it. */
export interface OpenFace {
  axis: number;
  side: number;
  /** The cell that holds its middle. */
  donor: Donor;
}

/** Neighbours across faces all but decide a fit. With heavier corners, viscosity would not damp a chequerboard. */
function weightAt(squaredDistance: number): number {
  const fourthPower = Math.max(1, squaredDistance * squaredDistance);
  return 1 / (fourthPower * fourthPower);
}

/** The cells from which a cell's quadratic and the gradients on its faces are found. The first is the cell itself. */
export class Stencil {
  readonly cell: CellAddress;
  readonly index: number;
  readonly members: Member[] = [];
  readonly openFaces: OpenFace[] = [];
  /** xi_x, xi_y, eta_x and eta_y. */
  readonly scaling: number[];
  readonly #mesh: Mesh;
  readonly #centre: number[];

  constructor(mesh: Mesh, cell: CellAddress) {
    const { block, i, j } = cell;
    this.cell = cell;
    this.index = block.index(i, j);
    this.scaling = block.inverseJacobian(this.index, 0.5, 0.5);
    this.#mesh = mesh;
    this.#centre = [block.centre(i, j, 0), block.centre(i, j, 1)];
    this.#add(cell, undefined, 1);
  }

  /** Adds those of its own patch, within so many lines, that `accepts` takes. */
  addOwn(reach: number, accepts: (i: number, j: number) => boolean): this {
    const { block, i, j } = this.cell;
    for (let dj = -reach; dj <= reach; dj++)
      for (let di = -reach; di <= reach; di++)
        if (accepts(i + di, j + dj))
          this.#add({ block, i: i + di, j: j + dj }, undefined, weightAt(di * di + dj * dj));
    return this;
  }

  /**
   * The compact transmission condition. For each open face it adds the cells of another patch that are nearest to the
   * face's ends and middle, and to the mirror images of the centre in those.
   */
  addAcrossOpenFaces(): this {
    const { block, i, j } = this.cell;
    for (let face = 0; face < 4; face++) {
      const [axis, side] = [face >> 1, face & 1];
      const step = 2 * side - 1;
      if (this.#mesh.hasValue(block, axis === 0 ? i + step : i, axis === 0 ? j : j + step)) continue;
      const donor = findDonor(this.#mesh, this.cell, block.facePoint(this.index, axis, side));
      if (!donor) throw tooLittleOverlap(this.cell);
      const there = new Transfer(block.now, donor.block.now, donor.shift, 1);
      const back = new Transfer(donor.block.now, block.now, donor.shift, -1);
      const addNearest = (x: number, y: number): void =>
        this.#add(nearestCell(this.#mesh, donor, there.x(x, y), there.y(x, y)), back);
      const points = [0.5, 0, 1].map((share) => block.facePoint(this.index, axis, side, share));
      const [cx, cy] = this.#centre;
      for (const [x, y] of points) addNearest(2 * x - cx, 2 * y - cy);
      for (const [x, y] of points) addNearest(x, y);
      this.openFaces.push({ axis, side, donor });
    }
    return this;
  }

  /** A position in the patch's own frame, as xi and eta. */
  local(x: number, y: number): [number, number] {
    const { scaling } = this;
    const [dx, dy] = [x - this.#centre[0], y - this.#centre[1]];
    return [scaling[0] * dx + scaling[1] * dy, scaling[2] * dx + scaling[3] * dy];
  }

  /** Any cell as a member would be. Without a transfer it is one of the same patch. */
  describe({ block, i, j }: CellAddress, transfer?: Transfer, weight?: number): Member {
    const index = block.index(i, j);
    const [x, y] = [block.centre(i, j, 0), block.centre(i, j, 1)];
    const [xi, eta] = transfer ? this.local(transfer.x(x, y), transfer.y(x, y)) : this.local(x, y);
    const { cos, sin } = transfer ?? { cos: 1, sin: 0 };
    const { scaling } = this;
    const [a, b] = [scaling[0] * cos + scaling[1] * sin, scaling[1] * cos - scaling[0] * sin];
    const [c, d] = [scaling[2] * cos + scaling[3] * sin, scaling[3] * cos - scaling[2] * sin];
    const { moments } = this.#mesh.shapes;
    const [xx, xy, yy] = [moments[0].data[index], moments[1].data[index], moments[2].data[index]];
    return {
      index,
      xi,
      eta,
      moments: [
        a * a * xx + 2 * a * b * xy + b * b * yy,
        a * c * xx + (a * d + b * c) * xy + b * d * yy,
        c * c * xx + 2 * c * d * xy + d * d * yy,
      ],
      weight: weight ?? weightAt(xi * xi + eta * eta),
      isGhost: !block.holds(i, j),
      isForeign: transfer !== undefined,
    };
  }

  #add(cell: CellAddress, transfer?: Transfer, weight?: number): void {
    this.include(this.describe(cell, transfer, weight));
  }

  include(member: Member): void {
    const isTwin = ({ xi, eta }: Member): boolean =>
      (xi - member.xi) ** 2 + (eta - member.eta) ** 2 < DUPLICATE ** 2;
    if (!this.members.some(isTwin)) this.members.push(member);
  }
}

export function tooLittleOverlap(cell: CellAddress): InputError {
  const [{ block }, position] = [cell, positionOf(cell)];
  return new InputError(
    `The cell of ${quote(block.patch.name)} at ${formatPosition(position)} has too few neighbours in the grids that overlap there.`,
    'Widen the overlap, or make the cells of the two grids smaller and more alike.',
    { node: block.patch.node, position },
  );
}
