import { sequence } from '../../../arrays.ts';
import { formatNumber } from '../../../diagnostic.ts';
import { quote } from '../../../expression/wording.ts';
import type { FieldGroup } from '../../../field/field.ts';
import type { Sweep } from '../../../field/space.ts';
import { distance } from '../../../geometry/vector.ts';
import { FACES } from '../../../grid/cells/frame.ts';
import { SphereLayout } from '../../../grid/spheres/sphere-layout.ts';
import { dot, subtract } from '../../../kernel/real.ts';
import type { Cell } from '../../../kernel/tracer.ts';
import { DivergenceError } from '../../divergence.ts';
import type { OneStepScheme } from '../../one-step.ts';
import type { SphereFlow } from './sphere-flow.ts';
import { compileMomentum } from './sphere-momentum.ts';
import { SpherePressure } from './sphere-pressure.ts';

/** The share of the plain viscous limit that the terms left out of it allow. */
const VISCOUS_SHARE = 0.6;
const STILL = [0, 0, 0];

function threeCells(): Cell[] {
  return sequence(3).map(() => ({ value: 0 }));
}

/**
 * Vreman's step. The spheres go first, in `advance`. The stepper then moves the grids, and the fluid follows on the new
 * ones, in `constrain`. A cell that a hole uncovers was interpolated a step before, so it has its values already.
 */
export class SphereScheme implements OneStepScheme {
  readonly fillsExposed = true;
  readonly memory: { offset: number; driving: number; longestStep: number };
  readonly projection: SpherePressure;
  readonly #flow: SphereFlow;
  readonly #intermediate: FieldGroup;
  readonly #driving = threeCells();
  readonly #drift = threeCells();
  /** By patch, the velocity of its frame before the move, and the change since. */
  readonly #before: Float64Array[];
  readonly #changes: Cell[][];
  readonly #changeFrames: Sweep;
  readonly #momentum: Sweep;
  readonly #squaredSpeed: () => Float64Array;
  readonly #meanVelocity: (() => number) | undefined;
  readonly #spacing: number;
  readonly #viscousStep: number;
  readonly #fluidShare: number;
  /** Over which viscous stresses act: the least diameter, or the box. */
  readonly #length: number;
  #isStepping = false;
  #version = 0;

  constructor(flow: SphereFlow) {
    const { spec, space, cells, velocity, shares, context } = flow;
    const { sides, shells } = SphereLayout.of(space.grid.spec);
    this.#flow = flow;
    this.#intermediate = space.fields(3);
    const intermediate = this.#intermediate.components;
    this.projection = new SpherePressure(flow, shares, intermediate);
    this.memory = Object.assign(this.projection.memory, { driving: 0, longestStep: 0 });
    this.#before = cells.frames.map(() => new Float64Array(3));
    this.#changes = cells.frames.map(threeCells);
    this.#changeFrames = cells.sweep(cells.live.slice(1), (site, number) => {
      const change = this.#changes[number].map((cell) => site.at.uniform(cell));
      site.at.storeAll(
        velocity,
        velocity.map((field, m) => subtract(site.at.value(field), dot(site.direction(m, FACES[m]), change))),
      );
    });
    const setting = {
      spec,
      cells,
      clock: context.clock,
      velocity,
      intermediate,
      driving: this.#driving,
      drift: this.#drift,
    };
    this.#momentum = compileMomentum(setting);
    this.#squaredSpeed = cells.reduce(cells.live, ['max'], ({ at }) => [
      dot(at.values(velocity), at.values(velocity)),
    ]);
    this.#meanVelocity = spec.flowRate && flow.compileMeanVelocity(spec.flowRate.axis);
    const [box, ...round] = cells.frames.map(({ lines }) => lines);
    const spacings = box.map(({ length, cells: count }) => length / count);
    const stiffness = round.map(([, meridian, radial]) => {
      const thinnest = Math.min(
        ...sequence(radial.cells).map((k) => radial.at(2 * k + 2) - radial.at(2 * k)),
      );
      return thinnest ** -2 + ((radial.at(0) * meridian.length) / meridian.cells) ** -2;
    });
    this.#spacing = Math.min(...spacings);
    this.#viscousStep =
      VISCOUS_SHARE /
      (2 *
        spec.viscosity *
        Math.max(
          spacings.reduce((sum, h) => sum + h ** -2, 0),
          ...stiffness,
        ));
    const solid = shells.reduce((sum, { radius }) => sum + (4 / 3) * Math.PI * radius ** 3, 0);
    this.#fluidShare = 1 - solid / (sides[0] * sides[1] * sides[2]);
    this.#length = Math.min(...sides, ...shells.map(({ radius }) => 2 * radius));
  }

  initialise(): void {
    const { spec, boundaries, unknowns, pressure, freeSpheres } = this.#flow;
    this.#flow.compileStart()();
    boundaries.update();
    boundaries.requireBalance();
    boundaries.apply(unknowns.block);
    if (spec.projectsStart) {
      this.#intermediate.block.set(unknowns.block);
      this.#project(this.#viscousStep);
      pressure.data.fill(0);
      this.memory.offset = 0;
    }
    freeSpheres?.takeLoads();
  }

  advance(): void {
    const { spec, cells, context, freeSpheres } = this.#flow;
    const step = context.clock.step.value;
    if (spec.flowRate && this.#meanVelocity) {
      const { axis, meanVelocity, largestAcceleration } = spec.flowRate;
      const limit = largestAcceleration || Infinity;
      // The gain must not follow a step that is cut short, or the force would leap with it.
      this.memory.longestStep = Math.max(this.memory.longestStep, step);
      const wanted = (this.#fluidShare * (meanVelocity - this.#meanVelocity())) / this.memory.longestStep;
      this.memory.driving = Math.max(-limit, Math.min(limit, wanted));
      this.#driving[axis].value = this.memory.driving;
    }
    for (const [n, { velocity }] of cells.frames.entries()) this.#before[n].set(velocity);
    this.#requireShortMoves(step);
    freeSpheres?.advance(
      step,
      this.#driving.map(({ value }) => value),
    );
    this.#version = cells.version;
    this.#isStepping = true;
  }

  constrain(): void {
    if (!this.#isStepping) return;
    this.#isStepping = false;
    const { cells, boundaries, unknowns, context, freeSpheres } = this.#flow;
    const hasMoved = cells.version !== this.#version;
    for (let a = 0; a < 3; a++) {
      this.#drift[a].value = 0;
      for (let n = 1; n < cells.frames.length; n++) {
        this.#changes[n][a].value = cells.frames[n].velocity[a] - this.#before[n][a];
        this.#drift[a].value += cells.frames[n].velocity[a] / (cells.frames.length - 1);
      }
    }
    if (hasMoved) this.#changeFrames();
    if (!boundaries.isSteady) {
      boundaries.update();
      boundaries.requireBalance();
      boundaries.apply(unknowns.block);
    }
    this.#momentum();
    boundaries.apply(this.#intermediate.block);
    this.#project(context.clock.step.value);
    freeSpheres?.takeLoads();
  }

  stableStep(): number {
    const { spec, cells } = this.#flow;
    const squaredSpeed = this.#squaredSpeed()[0];
    const sphereSpeed = Math.max(...cells.frames.map(({ velocity }) => distance(velocity, STILL)));
    const carrying = spec.equations === 'stokes' ? sphereSpeed ** 2 : squaredSpeed;
    const step = Math.min(
      this.#viscousStep,
      (2 * spec.viscosity) / carrying,
      this.#spacing / (2 * sphereSpeed),
    );
    return squaredSpeed < Infinity ? step : Number.NaN;
  }

  #project(step: number): void {
    const { spec, space, shares, boundaries, unknowns } = this.#flow;
    const speed = Math.sqrt(this.#squaredSpeed()[0]);
    const tolerance = spec.tolerance * speed * Math.min(speed, spec.viscosity / this.#length);
    shares.follow();
    space.runtime.timer.during('pressure solve', () => this.projection.project(step, tolerance));
    boundaries.apply(unknowns.block);
  }

  #requireShortMoves(step: number): void {
    const { cells, space, context, node, freeSpheres } = this.#flow;
    const fast = cells.frames.findIndex(
      ({ velocity }) => !(step * distance(velocity, STILL) < this.#spacing / Math.sqrt(3)),
    );
    if (fast < 0) return;
    const { velocity, origin } = cells.frames[fast];
    throw new DivergenceError(
      `The run stopped at t = ${formatNumber(context.clock.time.value)}: at a speed of ${formatNumber(distance(velocity, STILL))}, the sphere of ${quote(space.grid.patches[fast].name)} would cross more than 0.58 cells of the box in a step.`,
      `Take a shorter step.${freeSpheres ? ' A free sphere of less than half the fluid’s density is unstable at any step, and needs “Incompressible flow”.' : ''}`,
      { node, position: [...origin] },
    );
  }
}
