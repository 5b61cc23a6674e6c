import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { select } from '../../kernel/real.ts';
import { hasOutflow, startingVelocity } from '../fluid/spec.ts';
import type { Clock } from '../model.ts';
import type { OneStepScheme } from '../one-step.ts';
import { compilePressureGhosts, compileVelocityGhosts } from './boundaries.ts';
import { compileBalanceCheck } from './flux-balance.ts';
import { positionOf } from './mesh.ts';
import { compilePressureShift } from './old-pressure.ts';
import { OuterStates } from './outer-states.ts';
import { compilePredictor, Predictions } from './predictor.ts';
import { type Border, Projection } from './projection.ts';
import { Reconstruction } from './reconstruction.ts';
import { type AderSetting, formulasAt, meansOf } from './setting.ts';
import { Sources } from './sources.ts';
import { needsStandIns, takeStandIns } from './stand-ins.ts';
import { Stencil } from './stencil.ts';
import { fillUncovered } from './uncovered.ts';
import { compileStableStep, compileUpdate } from './update.ts';

/** A projection leaves some divergence in the cells' own velocities, so a jump needs several. */
const SETTLING = { start: 8, collision: 2 };
const STEPS_BETWEEN_CHECKS = 10;
/** Trial steps from the initial flow, each under the pressure of the last, their share of the stable step, and the most cells that they move. */
const TRIALS = { count: 4, share: 0.5, cells: 0.3 };

/** `settle` projects the flow as it stands, and `trial` ends a step that is then undone. */
export type Occasion = 'settle' | 'trial' | 'step';

/** Rigid bodies that the projection moves. */
export interface BodyCoupling {
  readonly unknowns: number;
  /** Called with the flow as it is before the projection. */
  border(occasion: Occasion): Border;
  /** Ends a step. True if a body's velocity has jumped. */
  finish(): boolean;
}

/**
 * Bergmann, Carlino, Iollo and Telib, "ADER scheme for incompressible Navier-Stokes equations on overset grids with a
 * compact transmission condition". `advance` predicts and updates, and `constrain` projects on the grid as it has moved.
 */
export class AderScheme implements OneStepScheme {
  readonly fillsExposed = true;
  /** `lead` times the increment takes the pressure from `pressureTime` to the end of the step. */
  readonly memory = { pressureTime: 0, lead: 0, steps: 0 };
  readonly projection: Projection;
  readonly stableStep: () => number;
  readonly #setting: AderSetting;
  readonly #clock: Clock;
  readonly #bodies: BodyCoupling | undefined;
  readonly #reconstruction: Reconstruction;
  readonly #sources: Sources;
  readonly #outerStates: OuterStates;
  readonly #predict: Sweep;
  readonly #update: Sweep;
  readonly #shiftPressure: Sweep;
  readonly #velocityGhosts: Sweep;
  readonly #pressureGhosts: Sweep;
  readonly #fitVelocity: Sweep;
  readonly #fitPressure: Sweep;
  readonly #checkBalance: ((removed: number) => void) | undefined;
  #stencils: Stencil[] = [];
  #version = -1;
  #awaitsProjection = false;

  constructor(setting: AderSetting, clock: Clock, bodies?: BodyCoupling) {
    const predictions = new Predictions(setting.mesh.space);
    this.#setting = setting;
    this.#clock = clock;
    this.#bodies = bodies;
    this.#reconstruction = new Reconstruction(setting.mesh);
    this.#sources = new Sources(setting);
    this.#outerStates = new OuterStates(setting, predictions);
    this.#predict = compilePredictor(setting, this.#sources, predictions);
    this.#update = compileUpdate(setting, this.#sources, predictions);
    this.#shiftPressure = compilePressureShift(setting);
    this.#velocityGhosts = compileVelocityGhosts(setting);
    this.#pressureGhosts = compilePressureGhosts(setting, 'pressure');
    this.#fitVelocity = this.#reconstruction.compile(setting.velocity);
    this.#fitPressure = this.#reconstruction.compile([setting.pressure]);
    this.projection = new Projection(setting, this.#reconstruction, bodies?.unknowns ?? 0);
    this.#checkBalance = hasOutflow(setting) ? undefined : compileBalanceCheck(setting);
    this.stableStep = compileStableStep(setting);
  }

  initialise(): void {
    const { spec, mesh, velocity, times } = this.#setting;
    this.#connect();
    this.#setTimes(0, 0);
    mesh.sweep((cell) => {
      const formulas = startingVelocity(spec);
      const means = cell.average((offset) => formulasAt(cell, formulas, cell.pointAt(offset), times.end));
      cell.storeAll(
        meansOf(velocity),
        means.map((mean) => select(cell.isLive, mean, 0)),
      );
    })();
    this.#completeVelocity();
    // Data that are not finite are left for the stepper to find.
    if (!(this.stableStep() > 0)) return;
    this.#settle(SETTLING.start);
    this.#checkBalance?.(this.projection.equation.removed);
    if (this.stableStep() > 0) this.#findFirstPressure();
  }

  advance(): void {
    // A resumed run has yet to meet its grid.
    this.#connect();
    this.#transport(this.#clock.time.value, this.#clock.step.value);
    this.#awaitsProjection = true;
  }

  constrain(): void {
    if (!this.#awaitsProjection) return;
    const { spec, mesh, velocity, pressure, times } = this.#setting;
    const { memory } = this;
    this.#awaitsProjection = false;
    if (this.#connect()) fillUncovered(mesh, meansOf([...velocity, pressure]));
    else mesh.wasLive.data.set(mesh.live.data);
    this.#completeBoth();
    this.#project('step');
    if (spec.projection === 'incremental')
      memory.lead = times.step.value / 2 / (times.middle.value - memory.pressureTime);
    memory.pressureTime = times.middle.value;
    if (++memory.steps % STEPS_BETWEEN_CHECKS === 0) this.#checkBalance?.(this.projection.equation.removed);
    if (this.#bodies?.finish()) this.#settle(SETTLING.collision);
  }

  /** Takes the space's grid, and says whether it has moved. */
  #connect(): boolean {
    const { mesh } = this.#setting;
    if (this.#version === mesh.space.version) return false;
    this.#version = mesh.space.version;
    mesh.placeFrames();
    mesh.follow();
    this.#buildStencils();
    return true;
  }

  #buildStencils(): void {
    const { mesh } = this.#setting;
    this.#stencils = mesh.fringe.map((cell) => {
      const stencil = new Stencil(mesh, cell)
        .addOwn(1, (i, j) => mesh.hasValue(cell.block, i, j))
        .addAcrossOpenFaces();
      return needsStandIns(stencil) ? takeStandIns(mesh, stencil) : stencil;
    });
    this.#reconstruction.connect(this.#stencils);
    this.projection.equation.gradients.connect(this.#stencils);
    this.projection.equation.solver.changed();
    if (!mesh.space.moves) this.#outerStates.connect(this.#stencils);
  }

  #setTimes(start: number, step: number): void {
    const { times } = this.#setting;
    times.step.value = step;
    times.middle.value = start + step / 2;
    times.end.value = start + step;
  }

  #transport(start: number, step: number): void {
    const { spec, mesh, pressure } = this.#setting;
    this.#setTimes(start, step);
    if (spec.projection === 'non-incremental') pressure.block.fill(0);
    if (mesh.space.moves) {
      mesh.placeFramesDuring(step);
      this.#outerStates.connect(this.#stencils);
    }
    this.#sources.prepare();
    this.#predict();
    this.#outerStates.fill();
    this.#update();
    this.#shiftPressure();
  }

  #completeVelocity(): void {
    this.#velocityGhosts();
    this.#fitVelocity();
  }

  #completeBoth(): void {
    this.#completeVelocity();
    this.#pressureGhosts();
    this.#fitPressure();
  }

  #project(occasion: Occasion): void {
    const { memory } = this;
    const { lead } = memory;
    // Bodies feel the pressure where they are in the middle of the step, which is half its shift back.
    memory.lead = -0.5;
    const border = this.#bodies?.border(occasion);
    memory.lead = lead;
    this.projection.project(border);
    this.#completeVelocity();
  }

  /** Lets the velocity answer its boundaries at once, and leaves the pressure and the rates as they were. */
  #settle(projections: number): void {
    const { pressure, increment, fluxRate, times } = this.#setting;
    const restore = keep([...pressure.components, ...increment.components, ...fluxRate]);
    times.step.value = 1;
    for (let n = 0; n < projections; n++) {
      pressure.block.fill(0);
      this.#project('settle');
    }
    restore();
  }

  /** The trials also give the rates of the fluxes, and the accelerations of bodies. No cell is covered or uncovered. */
  #findFirstPressure(): void {
    const { mesh, velocity, flux, times } = this.#setting;
    const restore = keep([...velocity.flatMap(({ components }) => components), ...flux]);
    const moveTo = (time: number): void => {
      mesh.placeFrames(time);
      if (mesh.space.moves) this.#buildStencils();
    };
    mesh.wasLive.data.set(mesh.live.data);
    for (let n = 0; n < TRIALS.count; n++) {
      const longest = TRIALS.share * this.stableStep();
      if (!(longest > 0)) return;
      const step = longest / Math.max(1, this.#fringeTravel(longest) / TRIALS.cells);
      this.#transport(0, step);
      moveTo(step);
      this.#completeBoth();
      this.#project('trial');
      times.step.value = -step;
      this.#shiftPressure();
      moveTo(0);
      this.#completeBoth();
      restore();
    }
  }

  /** The most cells by which the fringe would move in a step. */
  #fringeTravel(step: number): number {
    const { mesh } = this.#setting;
    mesh.placeFrames(step);
    const moved = this.#stencils.map(({ cell }) => positionOf(cell));
    mesh.placeFrames();
    return this.#stencils.reduce((most, stencil, n) => {
      const [x, y] = stencil.cell.block.now.fromLaboratory(moved[n][0], moved[n][1]);
      return Math.max(most, Math.hypot(...stencil.local(x, y)));
    }, 0);
  }
}

/** Gives what puts some fields back as they are now. */
function keep(fields: Field[]): () => void {
  const copies = fields.map(({ data }) => new Float64Array(data));
  return () => {
    for (const [n, { data }] of fields.entries()) data.set(copies[n]);
  };
}
