import { sequence } from '../../arrays.ts';
import { along, type Field } from '../../field/field.ts';
import type { Half, Site } from '../../field/staggered/site.ts';
import { type StaggeredSpace, velocityAt } from '../../field/staggered/staggered-space.ts';
import { cross, minus, vectorOf } from '../../geometry/vector.ts';
import { CENTRE, FACES } from '../../grid/cells/frame.ts';
import { add, divide, multiply, type Real, subtract } from '../../kernel/real.ts';
import { cross as tracedCross } from '../../kernel/real-vectors.ts';
import type { SurfaceLoads } from '../model.ts';
import { type BoundaryFace, inside } from './boundary-faces.ts';
import type { StaggeredSpec } from './spec.ts';
import { outerOffset, type VelocityBoundaries } from './velocity-boundaries.ts';

/** Where the parts of a load begin among its nine numbers. The torque is about the origin of the patch's frame. */
export const LoadPart = { pressure: 0, viscous: 3, torque: 6 } as const;

export interface LoadSetting {
  cells: StaggeredSpace;
  spec: StaggeredSpec;
  boundaries: VelocityBoundaries;
  velocity: Field[];
  /** Over the density. */
  pressure: Field;
}

/** The load of the fluid on each boundary face, by the midpoint rule. */
export class WallLoads implements SurfaceLoads {
  readonly density: number;
  readonly #setting: LoadSetting;
  readonly #sums = new Map<BoundaryFace, () => Float64Array>();

  constructor(setting: LoadSetting) {
    this.density = setting.spec.density;
    this.#setting = setting;
  }

  /** In an array that is reused. */
  of(face: BoundaryFace): Float64Array {
    const sums =
      this.#sums.get(face) ??
      this.#setting.cells.reduce([face.real], Array(9).fill('add'), (site) => this.#terms(site, face));
    this.#sums.set(face, sums);
    return sums();
  }

  on(names: string[], centre: number[]): (() => Float64Array) | undefined {
    const { cells, boundaries } = this.#setting;
    const faces = boundaries.faces.filter(({ name }) => names.includes(name));
    if (faces.length === 0) return undefined;
    const total = new Float64Array(6);
    return () => {
      total.fill(0);
      for (const face of faces) {
        const load = this.of(face);
        const force = vectorOf(
          sequence(3).map((a) => load[LoadPart.pressure + a] + load[LoadPart.viscous + a]),
        );
        const lever = cross(minus(vectorOf(cells.frames[face.number].origin), vectorOf(centre)), force);
        for (let a = 0; a < 3; a++) {
          total[a] += force[a];
          total[3 + a] += load[LoadPart.torque + a] + lever[a];
        }
      }
      return total;
    };
  }

  #terms(site: Site, face: BoundaryFace): Real[] {
    const { spec, boundaries } = this.#setting;
    const { axis, inward, middle, condition } = face;
    const velocity = velocityAt(site, this.#setting.velocity);
    const viscosity = site.at.uniform(spec.viscosity);
    const loadOf = (stress: Real, component: number, where: Half): Real[] => {
      const size = multiply(site.at.uniform(inward * spec.density), site.area(axis, where), stress);
      const force = sequence(3).map((a) => multiply(size, site.direction(component, where)[a] ?? 0));
      return [...force, ...tracedCross(site.arm(where), force)];
    };
    const [first, second] = [1, 3].map((depth) => inside(face, CENTRE, depth));
    const [wall, near, far] = [middle, first, second].map((where) => site.coordinate(axis, where));
    const p = site.samples(this.#setting.pressure, CENTRE);
    const onWall = add(
      p(first),
      multiply(divide(subtract(near, wall), subtract(far, near)), subtract(p(first), p(second))),
    );
    const pressure = loadOf(multiply(-1, onWall), axis, middle);
    const shears = site.axes
      .filter((m) => m !== axis)
      .flatMap((m) =>
        // Each of the cell's two faces stands for half of it.
        [0, 1].map((side) => {
          const where = along(m, 2 * side, inside(face, FACES[m], 0));
          const given = site.at.value(boundaries.given.components[m], along(m, side, outerOffset(face, m)));
          const turning = site.isRound && axis === site.last ? divide(given, wall) : 0;
          const strain = subtract(site.gradient(velocity[m], axis, where), turning);
          return loadOf(multiply(0.5, viscosity, strain), m, where);
        }),
      );
    // Where the fluid sticks, continuity leaves no normal strain.
    const stretch = loadOf(multiply(2, viscosity, site.gradient(velocity[axis], axis, first)), axis, middle);
    const viscous = sequence(6).map((n) =>
      condition.kind === 'slip' ? stretch[n] : add(...shears.map((load) => load[n])),
    );
    return [
      ...pressure.slice(0, 3),
      ...viscous.slice(0, 3),
      ...sequence(3).map((a) => add(pressure[3 + a], viscous[3 + a])),
    ];
  }
}
