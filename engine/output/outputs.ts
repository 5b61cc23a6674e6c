import type { Space } from '../field/space.ts';
import type { State } from '../field/state.ts';
import { GasModel } from '../physics/gas/gas-model.ts';
import { IncompressibleFlow } from '../physics/incompressible/flow.ts';
import type { Clock, Model } from '../physics/model.ts';
import { Solid } from '../physics/solid/solid.ts';
import { SphereFlow } from '../physics/staggered/spheres/sphere-flow.ts';
import type { RunEvent, SeriesSamples } from '../plan/events.ts';
import type { StepperSpec } from '../stepping/spec.ts';
import type { Sampler, Stepper } from '../stepping/stepper.ts';
import { createBodyMotion } from './body-motion.ts';
import { createCrossing } from './crossing.ts';
import { createDrift } from './drift.ts';
import { createErrorNorm } from './error-norm.ts';
import { FieldReader } from './field-reader.ts';
import { createForce, createOwnForce } from './forces.ts';
import { FrameTaker } from './frames.ts';
import { type Measures, takeMeasures } from './measures.ts';
import { createPressureForce } from './pressure-force.ts';
import { createLine, createProbe, type LineSampler } from './probes.ts';
import { Series } from './series.ts';
import { createSolidMotion } from './solid-motion.ts';
import { createSolidTotals } from './solid-totals.ts';
import type { OutputSpec } from './spec.ts';
import { createSphereTotals } from './sphere-totals.ts';

export interface OutputSetting {
  plan: { stepper: StepperSpec; outputs: OutputSpec[] };
  models: Model[];
  gridKeys: Map<Space, string>;
  stepper: Stepper;
  state: State;
  clock: Clock;
  emit: (event: RunEvent) => void;
}

/** The output nodes of a run. */
export class Outputs {
  readonly #setting: OutputSetting;
  readonly #reader: FieldReader;
  readonly #series = new Map<string, Series>();
  readonly #lines: LineSampler[] = [];
  readonly #frames: FrameTaker | undefined;
  /** Not a number until there is something to show. */
  readonly #sampledAt = { value: Number.NaN };

  constructor(setting: OutputSetting) {
    const { plan, models, gridKeys, state } = setting;
    const { counting } = setting.stepper;
    const { node, endTime } = plan.stepper;
    if (counting) this.#series.set(node, new Series(node, counting.label, counting.sampler));
    state.declareNumbers('sampled', this.#sampledAt);
    this.#setting = setting;
    this.#reader = new FieldReader(models);
    for (const spec of plan.outputs) {
      const sampler = this.#createSampler(spec);
      if (sampler) this.#series.set(spec.node, new Series(spec.node, spec.label, sampler));
    }
    const count = Math.max(0, ...plan.outputs.map((spec) => (spec.kind === 'frames' ? spec.count : 0)));
    if (count === 0) return;
    const interval = counting?.keepsEveryFrame ? 1 : endTime / count;
    this.#frames = new FrameTaker(this.#reader, gridKeys, interval, setting.emit);
    state.declareNumbers('frames', this.#frames.memory);
  }

  get framesTaken(): number {
    return this.#frames?.memory.taken ?? 0;
  }

  /** Goes on from a checkpoint, with the samples up to it. */
  recall(series: SeriesSamples[]): void {
    for (const samples of series) this.#series.get(samples.node)?.recall(samples);
    for (const line of this.#lines) line.sample();
  }

  sample(): void {
    const time = this.#setting.clock.time.value;
    this.#sampledAt.value = time;
    for (const series of this.#series.values()) series.record(time);
    if (this.#frames?.isDue(time)) this.takeFrame();
  }

  takeFrame(): void {
    const { stepper, clock, emit } = this.#setting;
    if (Number.isNaN(this.#sampledAt.value)) return;
    const frame = this.#frames?.take(stepper.steps, clock.time.value);
    if (frame)
      emit({
        type: 'frame',
        frame: stepper.counting ? { ...frame, label: stepper.counting.frameLabel() } : frame,
      });
  }

  /** Sends the samples that have gathered. */
  report(): void {
    const { emit } = this.#setting;
    for (const series of this.#series.values()) {
      const samples = series.takeNew();
      if (samples) emit({ type: 'series', samples });
    }
    if (Number.isNaN(this.#sampledAt.value)) return;
    for (const line of this.#lines) emit({ type: 'profile', profile: line.profile(this.#sampledAt.value) });
  }

  measure(steady: boolean): Measures {
    const specs = this.#setting.plan.outputs.filter((spec) => spec.kind === 'measure');
    return takeMeasures(specs, this.#series, steady);
  }

  #createSampler(spec: OutputSpec): Sampler | undefined {
    switch (spec.kind) {
      case 'probe':
        return createProbe(spec, this.#reader.read(spec.field));
      case 'line': {
        const line = createLine(spec, this.#reader.read(spec.field));
        this.#lines.push(line);
        return line;
      }
      case 'error':
        return createErrorNorm(spec, this.#reader.read(spec.field), this.#setting.clock);
      case 'force': {
        const own = this.#setting.models.find(({ loads }) => loads);
        if (own?.loads) return createOwnForce(spec, own.loads, own.space.grid.dimension);
        const gas = this.#setting.models.find((model) => model instanceof GasModel);
        if (gas) return createPressureForce(spec, gas.space, gas.fields.pressure);
        const flow = this.#setting.models.find((model) => model instanceof IncompressibleFlow);
        if (!flow) throw new Error('A force needs a flow.');
        return createForce(spec, flow);
      }
      case 'solid-totals':
        return createSolidTotals(this.#reader);
      case 'solid-motion': {
        const solid = this.#setting.models.find(({ node }) => node === spec.solid);
        if (!(solid instanceof Solid)) throw new Error('The solid is not in the run.');
        return createSolidMotion(spec, solid, this.#setting.state);
      }
      case 'sphere-totals':
        return createSphereTotals(
          spec,
          this.#setting.models.filter((model) => model instanceof SphereFlow)[0],
        );
      case 'crossing':
        return createCrossing(spec, (field) => this.#reader.read(field));
      case 'drift': {
        const { models, clock, state } = this.#setting;
        const gas = models.find((model) => model instanceof GasModel);
        if (!gas) throw new Error('A drift needs a gas.');
        return createDrift(spec.node, gas, clock, state);
      }
      case 'body': {
        const { models } = this.#setting;
        const body = models
          .flatMap(({ bodies }) => bodies ?? [])
          .find(({ spec: { key } }) => key === spec.body);
        if (!body) throw new Error('The body is not in the run.');
        return createBodyMotion(spec, body, models[0].space.grid.dimension);
      }
      case 'frames':
      case 'measure':
        return undefined;
    }
  }
}
