import type { State } from '../field/state.ts';
import { requireFinite } from '../physics/finite-data.ts';
import { type Clock, type Dynamics, isMultistep, type MultistepModel, type Redo } from '../physics/model.ts';
import { isOneStep } from '../physics/one-step.ts';
import { DivergenceWatch, describeDivergence } from './divergence-watch.ts';
import type { GridMover } from './grid-mover.ts';
import { LevelTimes } from './level-times.ts';
import { Monitor, type StabilityRegion } from './monitor.ts';
import { createWeights, SCHEMES, type Scheme, type StageWeights, weighStage } from './multistep.ts';
import { MultistepIntegrator } from './multistep-integrator.ts';
import type { AdamsSpec } from './spec.ts';
import type { Stages } from './stages.ts';
import { SteadyWatch } from './steady-watch.ts';
import { FIRST_STEP, StepControl } from './step-control.ts';
import type { Regridding, Stepper, StepperSetting } from './stepper.ts';

const PREDICTOR_REGION: StabilityRegion = { decay: 1, oscillation: 0.6 };
/** The wall conditions of fourth order need the new pressure to third order, before it is solved for. */
const GUESS_LEVELS = 3;
/** An automatic step is taken again if the flow that it led to could not have borne half of it. */
const REJECTED_EXCESS = 2;
const STEPS_BETWEEN_DATA_CHECKS = 20;

interface Member {
  dynamics: Dynamics;
  integrator: MultistepIntegrator;
  monitor: Monitor;
  watch: DivergenceWatch;
  mover: GridMover | undefined;
}

/** A multistep predictor and corrector, explicit or with implicit diffusion, for any set of models. */
export class MultistepStepper implements Stepper {
  readonly isResumable = true;
  readonly regridding: Regridding = {
    initialise: () => this.#initialise(0),
    prepare: () => {
      for (const { integrator, monitor } of this.#members)
        for (const [, field] of integrator.lasting) monitor.model.space.interpolate(field);
    },
    settle: () => {
      const change = this.#relativeChange;
      for (const { dynamics } of this.#members) dynamics.constrain();
      this.#state.save();
      this.#measure();
      this.#relativeChange = change;
    },
  };
  readonly #spec: AdamsSpec;
  readonly #clock: Clock;
  readonly #stages: Stages;
  readonly #state: State;
  readonly #control: StepControl;
  readonly #members: Member[];
  readonly #movers: GridMover[];
  readonly #scheme: Scheme;
  readonly #guessLevels: number;
  readonly #weights: StageWeights;
  readonly #levels: LevelTimes;
  readonly #steadyWatch: SteadyWatch;
  readonly #memory = {
    steps: 0,
    /** The stability limit as it was while the step still kept to it, or at the start. */
    trustedLimit: Infinity,
  };
  readonly #redo: Redo = {
    correct: () => this.#stages.run('correct'),
    solve: () => this.#stages.run('solve'),
  };
  #stableStep = Infinity;
  #relativeChange = 0;

  constructor(spec: AdamsSpec, { models, clock, stages, state, movers }: StepperSetting) {
    this.#spec = spec;
    this.#clock = clock;
    this.#stages = stages;
    this.#state = state;
    this.#movers = movers;
    const scheme = SCHEMES[spec.scheme];
    const guesses =
      scheme.rates + scheme.levels > 3 || models.some(({ space }) => space.order > 2 || space.moves);
    this.#scheme = scheme;
    this.#guessLevels = guesses ? GUESS_LEVELS : 0;
    this.#weights = createWeights(scheme);
    this.#levels = new LevelTimes(Math.max(scheme.levels, scheme.rates, this.#guessLevels), state);
    const knowsPast = models.every((model) => model.knowsPast);
    this.#control = new StepControl(spec, state, scheme.order > 2 && !knowsPast);
    state.declareNumbers('adams', this.#memory);
    this.#members = models.filter(isMultistep).map((model) => this.#enrol(model));
    const monitors = this.#members.map(({ monitor }) => monitor);
    this.#steadyWatch = new SteadyWatch(spec.steadyTolerance, monitors, clock, state);
    // A model with a scheme of its own is stepped by the partner that couples it.
    for (const model of models.filter(isOneStep)) {
      for (const [key, field] of model.state) {
        state.declareField(`${model.node}/${key}`, field);
        state.saved(field);
      }
    }

    // Each loop is whole before the next, so that coupled models all see the same level.
    for (const { integrator } of this.#members) stages.attach('predict', integrator.formPredictor);
    for (const { integrator } of this.#members) stages.attach('correct', integrator.formCorrector);
    for (const stage of ['predict', 'correct'] as const) {
      for (const { integrator } of this.#members) stages.attach(stage, integrator.accept);
      for (const { dynamics } of this.#members) stages.attach(stage, dynamics.constrain);
    }
    for (const { dynamics } of this.#members) if (dynamics.solve) stages.attach('solve', dynamics.solve);
  }

  get steps(): number {
    return this.#memory.steps;
  }

  get stepsLeft(): number {
    return (this.#spec.endTime - this.#clock.time.value) / this.#clock.step.value;
  }

  get steady(): boolean {
    return this.#steadyWatch.isSteady;
  }

  get finished(): boolean {
    return this.steady || this.#clock.time.value >= this.#spec.endTime;
  }

  start(): void {
    this.#initialise(0);
    this.#state.save();
    this.#measure();
    this.#memory.trustedLimit = this.#stableStep;
    this.#chooseStep();
    if (this.#members.every(({ monitor }) => monitor.model.knowsPast)) this.#recordPast();
    this.#stages.run('solve');
    this.#stages.run('sample');
  }

  /** Takes one step. Throws a DivergenceError if the solution blows up. */
  advance(): void {
    const clock = this.#clock;
    const time = clock.time.value;
    this.#state.save();
    this.#record();
    this.#attempt();
    while (this.#spec.step.kind === 'automatic' && this.#overreached(this.#spec.step.safety)) {
      this.#state.restore();
      this.#moveTo(time);
      // What led up to so sudden a change says little of what follows it. Two levels can start afresh.
      if (this.#guessLevels === 0) this.#levels.forgetPast();
      this.#stableStep = Math.max(this.#stableStep, clock.step.value / 10);
      this.#chooseStep();
      this.#attempt();
    }
    this.#levels.addStep(clock.step.value);
    this.#memory.steps++;
    this.#checkHealth(time);
    for (const { dynamics } of this.#members) dynamics.partner?.commit();
    this.#steadyWatch.observe(this.steps, this.#relativeChange);
    this.#stages.run('refine');
    this.#stages.run('sample');
    if (!this.finished) this.#chooseStep();
  }

  #enrol(model: MultistepModel): Member {
    const spec = this.#spec;
    const scheme = this.#scheme;
    const { implicitDiffusion } = scheme;
    const dynamics = model.compile(implicitDiffusion);
    const integrator = new MultistepIntegrator(model, dynamics, {
      clock: this.#clock,
      scheme,
      guessLevels: this.#guessLevels,
    });
    const name = `${model.node}/${model.unknownsName}`;
    for (const [key, field] of [...model.state, ...integrator.lasting]) {
      this.#state.declareField(`${name}/${key}`, field);
    }
    if (dynamics.partner) this.#state.declareNumbers(`${name}/partner`, dynamics.partner.memory);
    for (const field of model.state.values()) this.#state.saved(field);
    const region = spec.corrector ? scheme.region : PREDICTOR_REGION;
    const monitor = new Monitor(model, dynamics, this.#state, region, implicitDiffusion);
    const mover = this.#movers.find(({ space }) => space === model.space);
    return { dynamics, integrator, monitor, mover, watch: new DivergenceWatch(spec, this.#state, name) };
  }

  /** Where the grids cannot get to that time, as when bodies collide, everything stays as it was. */
  #moveTo(time: number): void {
    const before = this.#clock.time.value;
    this.#clock.time.value = time;
    try {
      this.#stages.run('moveGrids');
    } catch (error) {
      this.#clock.time.value = before;
      this.#stages.run('moveGrids');
      throw error;
    }
  }

  #fillExposed(held: number): void {
    for (const { mover, integrator } of this.#members)
      mover?.fillExposed(integrator.pastLevels(this.#levels.times, held));
  }

  #initialise(time: number): void {
    this.#clock.time.value = time;
    for (const { dynamics } of this.#members) dynamics.partner?.initialise?.();
    this.#moveTo(time);
    for (const { dynamics, monitor } of this.#members) {
      dynamics.initialise();
      dynamics.constrain();
      requireFinite(monitor.model, this.#clock);
      dynamics.checkData?.();
    }
  }

  /** A manufactured solution supplies the levels before the start, so that a polynomial one stays exact. */
  #recordPast(): void {
    const step = this.#clock.step.value;
    const count = this.#levels.depth - 1;
    this.#initialise(-count * step);
    for (let held = 1; held <= count; held++) {
      this.#stages.run('solve');
      this.#record();
      this.#levels.addStep(step);
      this.#initialise((held - count) * step);
      this.#fillExposed(held);
    }
  }

  #record(): void {
    const isTrapezoidal = this.#scheme.family === 'adams' || !this.#levels.hasPast;
    for (const { integrator } of this.#members) integrator.record(isTrapezoidal);
    this.#levels.addLevel(this.#clock.time.value);
  }

  #chooseStep(): void {
    const { time, step } = this.#clock;
    let limit = this.#stableStep;
    if (this.#spec.step.kind === 'automatic') {
      for (const { dynamics } of this.#members)
        limit = Math.min(limit, dynamics.partner?.largestStep?.() ?? limit);
      const trial = step.value || FIRST_STEP * this.#spec.endTime;
      for (const mover of this.#movers) limit = Math.min(limit, mover.largestStep(time.value, trial));
    }
    step.value = this.#control.next(time.value, limit, this.#relativeChange);
  }

  #attempt(): void {
    const { endTime, corrector } = this.#spec;
    const step = this.#clock.step.value;
    const nextTime = this.#clock.time.value + step;
    const held = this.#levels.date(step);
    try {
      for (const { dynamics } of this.#members) dynamics.partner?.predict?.();
      this.#moveTo(nextTime > endTime - step / 2 ? endTime : nextTime);
    } catch (error) {
      this.#state.restore();
      throw error;
    }
    this.#fillExposed(held);
    for (const { dynamics } of this.#members) dynamics.partner?.begin();
    for (const { integrator } of this.#members) integrator.extrapolate(this.#levels.ages, held);
    this.#runStage('predict', held);
    // Without an earlier level the predictor is Euler's, and the corrector restores second order.
    if (corrector || held === 1) this.#runStage('correct', held);
    for (const { dynamics } of this.#members) dynamics.partner?.finish(this.#redo);
    this.#measure();
  }

  #runStage(stage: 'predict' | 'correct', held: number): void {
    weighStage(this.#weights, this.#scheme, stage, this.#levels.ages, held);
    for (const { integrator } of this.#members) integrator.weigh(this.#weights);
    this.#stages.run(stage);
    this.#stages.run('solve');
  }

  #overreached(safety: number): boolean {
    const step = this.#clock.step.value;
    return (
      step > REJECTED_EXCESS * Math.max(1, safety) * this.#stableStep && step > 1e-12 * this.#spec.endTime
    );
  }

  #measure(): void {
    this.#stableStep = Infinity;
    this.#relativeChange = 0;
    for (const { monitor } of this.#members) {
      monitor.measure();
      this.#stableStep = Math.min(this.#stableStep, monitor.stableStep);
      this.#relativeChange = Math.max(this.#relativeChange, monitor.relativeChange);
    }
  }

  #checkHealth(timeBefore: number): void {
    const time = this.#clock.time.value;
    const stepSize = this.#clock.step.value;
    for (const { monitor, watch, dynamics } of this.#members) {
      if (watch.hasDiverged(monitor, time, stepSize)) {
        const notFinite = !Number.isFinite(monitor.size);
        if (notFinite) {
          this.#state.restore();
          this.#moveTo(timeBefore);
        }
        const stableStep = this.#memory.trustedLimit;
        throw describeDivergence({
          spec: this.#spec,
          monitor,
          time,
          step: this.steps,
          stepSize,
          stableStep,
          notFinite,
        });
      }
      if (this.steps % STEPS_BETWEEN_DATA_CHECKS === 0) dynamics.checkData?.();
    }
    if (stepSize <= this.#memory.trustedLimit) this.#memory.trustedLimit = this.#stableStep;
  }
}
