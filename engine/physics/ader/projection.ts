import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { add, divide, dot, less, multiply, type Real, select, subtract } from '../../kernel/real.ts';
import { compilePressureGhosts, sweepBoundaries } from './boundaries.ts';
import { type Entry, PressureEquation } from './pressure-equation.ts';
import type { Reconstruction } from './reconstruction.ts';
import { type AderSetting, meansOf } from './setting.ts';
import { AXES, type TracedCell } from './traced-cell.ts';

/** The share of a chequerboard in the pressure that a step removes. It costs an error of that many dt h^2 p_xxx / 4. */
const PRESSURE_SMOOTHING = 0.1;

/** Unknowns that are solved for with the pressure, and that move the walls. They are numbered after the cells. */
export interface Border {
  entries: Entry[];
  rightSide: number[];
  /** Takes their values. It may change the velocities of the frames. */
  take(values: Float64Array): void;
}

/** Makes the volume fluxes free of divergence, and corrects the cells' velocity and pressure to match. */
export class Projection {
  readonly equation: PressureEquation;
  readonly #setting: AderSetting;
  /** Before the correction, and not relative to the faces. */
  readonly #fluxes: Field[];
  readonly #findFluxes: Sweep;
  readonly #findBoundaryFluxes: Sweep;
  readonly #findRightSide: Sweep;
  readonly #fitIncrement: Sweep[];
  readonly #correct: Sweep;

  constructor(setting: AderSetting, reconstruction: Reconstruction, borderUnknowns: number) {
    const { mesh, velocity, times } = setting;
    const fluxes = mesh.space.fields(2).components;
    this.#setting = setting;
    this.#fluxes = fluxes;
    this.equation = new PressureEquation(setting, borderUnknowns);
    this.#findFluxes = mesh.sweep((cell) =>
      cell.storeAll(
        fluxes,
        AXES.map((axis) => this.#predictedFlux(cell, axis)),
      ),
    );
    this.#findBoundaryFluxes = sweepBoundaries(setting, (face) => {
      const { cell, axis, side } = face;
      const inside = velocity.map((group) => cell.quadratic(group).meanOnFace(axis, side));
      const flux = dot(face.velocity(inside, cell.block.now, times.end), cell.frame().turned(face.area));
      face.holder.storeAll([fluxes[axis]], [flux]);
    });
    this.#findRightSide = this.equation.compileRightSide(fluxes);
    this.#fitIncrement = [
      compilePressureGhosts(setting, 'increment'),
      reconstruction.compile([setting.increment]),
    ];
    this.#correct = mesh.sweep((cell) => this.#correctAt(cell));
  }

  /** The velocity and the pressure must have their quadratics. The velocity is left with new means alone. */
  project(border?: Border): void {
    const { mesh, pressure, increment, flux, fluxRate } = this.#setting;
    const { equation } = this;
    const { size } = mesh.space.grid;
    equation.gradients.apply(equation.onFaces, pressure.block);
    this.#findFluxes();
    this.#findBoundaryFluxes();
    mesh.copyToImages(this.#fluxes);
    this.#findRightSide();
    if (border) {
      equation.setBorder(border.entries);
      equation.rightSide.set(border.rightSide, size);
    }
    equation.solve();
    increment.block.set(equation.unknowns.subarray(0, size));
    equation.gradients.apply(equation.onFaces, increment.block);
    for (const sweep of this.#fitIncrement) sweep();
    if (border) {
      border.take(equation.unknowns.subarray(size));
      this.#findBoundaryFluxes();
    }
    this.#correct();
    mesh.copyToImages(pressure.components);
    mesh.copyToImages(flux);
    mesh.copyToImages(fluxRate);
  }

  /**
   * From the quadratics of the face's two cells, or of its only one. A share of the old pressure gradient that those
   * cells felt gives way to the face's own, or nothing would damp a chequerboard in the pressure.
   */
  #predictedFlux(above: TracedCell, axis: number): Real {
    const { spec, velocity, pressure, times } = this.#setting;
    const area = above.faceArea(axis, 0);
    const below = above.beside(axis, -1);
    const weight =
      spec.projection === 'incremental' ? multiply(PRESSURE_SMOOTHING, above.at.uniform(times.step)) : 0;
    const [fromAbove, fromBelow] = [above, below].map((cell, side) => {
      const means = velocity.map((group) => cell.quadratic(group).meanOnFace(axis, side));
      const carried = dot(means, above.frame().turned(area));
      const quadratic = cell.quadratic(pressure);
      const [paired, alone] = [quadratic.gradient, quadratic.gradientAt(cell.offsetToFace(axis, side))].map(
        (gradient) => add(carried, multiply(weight, dot(gradient, area))),
      );
      return { paired, alone };
    });
    const both = multiply(0.5, add(fromAbove.paired, fromBelow.paired));
    const flux = select(above.isLive, select(below.isLive, both, fromAbove.alone), fromBelow.alone);
    return subtract(flux, multiply(weight, above.value(this.equation.onFaces.components[axis])));
  }

  #correctAt(cell: TracedCell): void {
    const { mesh, velocity, pressure, increment, flux, fluxRate, times } = this.#setting;
    const [step, frame, means] = [cell.at.uniform(times.step), cell.frame(), meansOf(velocity)];
    const changes = cell.values(increment.components).map((change) => select(cell.isLive, change, 0));
    const slopes = frame.turned(changes.slice(1, 3));
    const fluxes = AXES.map((axis) => {
      const swept = dot(frame.velocityAt(cell.pointAt(cell.offsetToFace(axis, 0))), cell.faceArea(axis, 0));
      const gradient = cell.value(this.equation.onFaces.components[axis]);
      return subtract(cell.value(this.#fluxes[axis]), add(multiply(step, gradient), swept));
    });
    const rates = AXES.map((axis) => {
      const wasLive = less(0.5, add(cell.value(mesh.wasLive), cell.beside(axis, -1).value(mesh.wasLive)));
      return select(wasLive, divide(subtract(fluxes[axis], cell.value(flux[axis])), step), 0);
    });
    cell.storeAll(
      [...means, ...pressure.components, ...flux, ...fluxRate],
      [
        ...cell.values(means).map((mean, a) => subtract(mean, multiply(step, slopes[a]))),
        ...cell.values(pressure.components).map((term, n) => add(term, changes[n])),
        ...fluxes,
        ...rates,
      ],
    );
  }
}
