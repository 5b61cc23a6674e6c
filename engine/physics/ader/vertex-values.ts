import type { Field, FieldGroup } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { MovingSurface } from '../../field/surface.ts';
import { add, divide, multiply, type Real, select } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { LocalFlow } from '../fluid/quantities.ts';
import type { SurfaceLoads } from '../model.ts';
import type { AderSetting } from './setting.ts';
import { type Quadratic, SIDES } from './traced-cell.ts';

/** The flow at a vertex: the mean of the quadratics of the live cells round it. `lead` weighs the pressure's increment. */
export function flowAtVertex(setting: AderSetting, at: Point, lead: Readonly<Cell>): LocalFlow {
  const here = setting.mesh.cellAt(at);
  const around = SIDES.flatMap((xi) =>
    SIDES.map((eta) => {
      const cell = here.beside(0, -xi).beside(1, -eta);
      return { cell, offset: cell.offsetTo(xi, eta) };
    }),
  );
  const count = add(...around.map(({ cell }) => select(cell.isLive, 1, 0)));
  const mean = (group: FieldGroup, read: (quadratic: Quadratic, offset: Real[]) => Real): Real =>
    divide(
      add(...around.map(({ cell, offset }) => select(cell.isLive, read(cell.quadratic(group), offset), 0))),
      count,
    );
  const value = (group: FieldGroup): Real => mean(group, (quadratic, offset) => quadratic.valueAt(offset));
  return {
    velocity: () => setting.velocity.map(value),
    slopes: () =>
      setting.velocity.map((group) =>
        here
          .frame()
          .turned(at.axes.map((a) => mean(group, (quadratic, offset) => quadratic.gradientAt(offset)[a]))),
      ),
    pressure: () => add(value(setting.pressure), multiply(at.uniform(lead), value(setting.increment))),
  };
}

/** The stress at the vertices of the boundaries, and its integrals. */
export class BoundaryStress implements SurfaceLoads {
  readonly density: number;
  /** Kinematic, like the next. */
  readonly pressure: Field;
  /** The xx, xy and yy of nu (grad u + grad u^T). */
  readonly viscous: Field[];
  readonly #setting: AderSetting;
  readonly #flowAt: (at: Point) => LocalFlow;

  constructor(setting: AderSetting, flowAt: (at: Point) => LocalFlow) {
    this.#setting = setting;
    this.#flowAt = flowAt;
    this.density = setting.spec.density;
    [this.pressure, ...this.viscous] = setting.mesh.space.fields(4).components;
  }

  /** Compiles the filling of its fields on some boundaries. */
  compile(boundaries: string[]): Sweep {
    const { spec, mesh } = this.#setting;
    const { space } = mesh;
    const fields = [this.pressure, ...this.viscous];
    // Where grids share a wall, some of its points take their values from the others.
    const isShared = space.facesNamed(boundaries).some((face, _, [first]) => face.patch !== first.patch);
    const sweep = space.sweep(space.onFaces(isShared ? space.faces : space.facesNamed(boundaries)), (at) => {
      const flow = this.#flowAt(at);
      const [[ux, uy], [vx, vy]] = flow.slopes();
      const strains = [add(ux, ux), add(uy, vx), add(vy, vy)];
      at.storeAll(fields, [
        flow.pressure(),
        ...strains.map((strain) => multiply(at.uniform(spec.viscosity), strain)),
      ]);
    });
    return () => {
      sweep();
      if (isShared) for (const field of fields) space.interpolate(field);
    };
  }

  on(boundaries: string[], centre: number[]): (() => Float64Array) | undefined {
    const surface = new MovingSurface(this.#setting.mesh.space, boundaries);
    if (surface.elements.length === 0) return undefined;
    const fill = this.compile(boundaries);
    const [p, xx, xy, yy] = [this.pressure, ...this.viscous].map(({ data }) => data);
    const load = new Float64Array(6);
    return () => {
      fill();
      load.fill(0);
      for (const { index, area, position } of surface.elements) {
        const x = this.density * ((p[index] - xx[index]) * area[0] - xy[index] * area[1]);
        const y = this.density * ((p[index] - yy[index]) * area[1] - xy[index] * area[0]);
        load[0] += x;
        load[1] += y;
        load[5] += (position[0] - centre[0]) * y - (position[1] - centre[1]) * x;
      }
      return load;
    };
  }
}
