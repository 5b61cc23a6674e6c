import { createDistribution } from '../../geometry/distribution.ts';
import type { Pose } from '../../geometry/motion.ts';
import { AXES, place } from '../../geometry/placement.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import { norm, plus, times, unit, type Vector } from '../../geometry/vector.ts';
import type { ComponentGridSpec } from '../grid-spec.ts';
import type { OversetGrid, Triple } from '../overset-grid.ts';
import { GridLine, MARGIN } from './grid-line.ts';
import { type OrthogonalShape, orthogonalShape } from './orthogonal-shape.ts';

/** Half steps from a cell's lowest vertex. */
export const CENTRE: Triple = [1, 1, 1];
/** The middles of a cell's low faces, each of which holds the velocity along its normal. */
export const FACES: Triple[] = [
  [0, 1, 1],
  [1, 0, 1],
  [1, 1, 0],
];

/** The cosine and the sine of a longitude, and of a latitude. */
const angles = new Float64Array(4);

/**
 * The coordinates and unit vectors of an orthogonal patch. A straight one has lengths along its basis. A round one
 * has the longitude from its first basis vector, in 3D the latitude, and last the radius.
 */
export class Frame {
  readonly dimension: number;
  readonly isRound: boolean;
  readonly lines: GridLine[];
  readonly basis: Vector[];
  /** Of the angles of a round frame, laid out as their coordinates are. */
  readonly cosines: Float64Array[];
  readonly sines: Float64Array[];
  /** A frame may be carried along, but never turns. The spin is that of its walls. */
  readonly origin = new Float64Array(3);
  readonly velocity = new Float64Array(3);
  readonly spin = new Float64Array(3);
  readonly drawnOrigin: number[];
  private readonly flatBasis = new Float64Array(9);

  constructor({ mapping, cells }: Pick<ComponentGridSpec, 'mapping' | 'cells'>) {
    const shape = orthogonalShape(mapping);
    if (!shape) throw new Error('The patch is not orthogonal.');
    const { origin, basis, ranges } = extentOf(shape);
    this.dimension = cells.length;
    this.isRound = shape.base.kind !== 'box';
    this.basis = basis;
    this.flatBasis.set(basis.flat());
    this.drawnOrigin = place(shape.placement, origin);
    this.origin.set(this.drawnOrigin);
    this.lines = ranges.map((range, axis) => {
      const periodic = isPeriodic(shape.base.faces, axis);
      const distributions = shape.stretches
        .filter((stretch) => stretch.axis === axis)
        .map(({ cluster, ratio }) => createDistribution(cluster, ratio, periodic));
      return new GridLine(cells[axis], periodic, range, distributions);
    });
    const turning = this.isRound ? this.lines.slice(0, -1) : [];
    // At a pole the faces must have no area at all.
    const cosine = (angle: number): number => (Math.abs(Math.cos(angle)) < 1e-14 ? 0 : Math.cos(angle));
    this.cosines = turning.map(({ coordinates }) => coordinates.map(cosine));
    this.sines = turning.map(({ coordinates }) => coordinates.map(Math.sin));
  }

  /** Takes a pose whose placement is a shift alone. */
  follow(pose: Pose | undefined): void {
    if (!pose) return;
    const { matrix } = pose.velocity;
    for (let a = 0; a < 3; a++) {
      this.origin[a] = this.drawnOrigin[a] + pose.placement.shift[a];
      this.spin[a] = matrix[(a + 2) % 3][(a + 1) % 3];
    }
    this.velocity.set(place(pose.velocity, this.origin));
  }

  /** Writes the position of a site given in half steps, and its unit vectors, three numbers each. */
  place(x: Float64Array, directions: Float64Array, halves: Int32Array): void {
    const { dimension, lines, origin, cosines, sines } = this;
    if (this.isRound) {
      angles[0] = cosines[0][halves[0] + 2 * MARGIN];
      angles[1] = sines[0][halves[0] + 2 * MARGIN];
      angles[2] = dimension === 3 ? cosines[1][halves[1] + 2 * MARGIN] : 1;
      angles[3] = dimension === 3 ? sines[1][halves[1] + 2 * MARGIN] : 0;
    }
    this.writeDirections(directions);
    for (let a = 0; a < 3; a++) x[a] = origin[a];
    for (let m = this.isRound ? dimension - 1 : 0; m < dimension; m++) {
      const length = lines[m].coordinates[halves[m] + 2 * MARGIN];
      for (let a = 0; a < 3; a++) x[a] += length * directions[3 * m + a];
    }
  }

  /** Writes the index coordinates of a position, and the unit vectors there. */
  locate(s: Float64Array, directions: Float64Array, x: Float64Array): void {
    const { dimension, origin, flatBasis: basis } = this;
    const dx = x[0] - origin[0];
    const dy = x[1] - origin[1];
    const dz = x[2] - origin[2];
    for (let m = 0; m < 3; m++) s[m] = dx * basis[3 * m] + dy * basis[3 * m + 1] + dz * basis[3 * m + 2];
    if (this.isRound) {
      const across = Math.sqrt(s[0] * s[0] + s[1] * s[1]);
      const radius = Math.sqrt(across * across + s[2] * s[2]);
      angles[0] = across > 0 ? s[0] / across : 1;
      angles[1] = across > 0 ? s[1] / across : 0;
      angles[2] = across / radius;
      angles[3] = s[2] / radius;
      const longitude = Math.atan2(angles[1], angles[0]);
      s[0] = longitude < 0 ? longitude + 2 * Math.PI : longitude;
      if (dimension === 3) s[1] = Math.atan(s[2] / across);
      s[dimension - 1] = radius;
    }
    for (let m = 0; m < dimension; m++) s[m] = this.lines[m].indexOf(s[m]);
    this.writeDirections(directions);
  }

  private writeDirections(directions: Float64Array): void {
    const { flatBasis: basis, dimension } = this;
    for (let n = 0; !this.isRound && n < 9; n++) directions[n] = basis[n];
    for (let a = 0; this.isRound && a < 3; a++) {
      const outward = angles[0] * basis[a] + angles[1] * basis[3 + a];
      directions[a] = angles[0] * basis[3 + a] - angles[1] * basis[a];
      directions[3 + a] = angles[2] * basis[6 + a] - angles[3] * outward;
      directions[3 * (dimension - 1) + a] = angles[2] * outward + angles[3] * basis[6 + a];
    }
  }
}

/** The origin before the placement, the basis after it, and the range of each coordinate. */
function extentOf({ base, columns }: OrthogonalShape): {
  origin: number[];
  basis: Vector[];
  ranges: number[][];
} {
  const [basis, scales] = [columns.map(unit), columns.map(norm)];
  if (base.kind === 'box') {
    const sides = base.upper.map((upper, m) => upper - base.lower[m]);
    return {
      origin: base.lower,
      basis: basis.map((along, m) => times(Math.sign(sides[m]), along)),
      ranges: sides.map((side, m) => [0, Math.abs(side) * scales[m]]),
    };
  }
  if (base.kind === 'ellipsoid') {
    const radii = [0, base.thickness].map((height) => (base.radii[0] + height) * scales[0]);
    return {
      origin: base.centre,
      basis: AXES,
      ranges: [[0, 2 * Math.PI], [-Math.PI / 2, Math.PI / 2], radii],
    };
  }
  const sweep = base.endAngle - base.startAngle;
  const towards = (angle: number): Vector =>
    plus(times(Math.cos(angle), basis[0]), basis[1], Math.sin(angle));
  return {
    origin: base.centre,
    basis: [towards(base.startAngle), towards(base.startAngle + (Math.sign(sweep) * Math.PI) / 2)],
    ranges: [
      [0, Math.abs(sweep)],
      [base.innerRadius * scales[0], base.outerRadius * scales[0]],
    ],
  };
}

/** One for each patch, where it is. */
export function framesOf({ spec, patches }: OversetGrid): Frame[] {
  return patches.map(({ node, name, pose }) => {
    const own = spec.components.find((component) => component.node === node && component.name === name);
    const frame = new Frame(own as ComponentGridSpec);
    frame.follow(pose);
    return frame;
  });
}
