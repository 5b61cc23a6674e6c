import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Diagnostic, InputError } from '../diagnostic.ts';
import { StageTimer } from '../kernel/stage-timer.ts';
import { estimateSystem } from './estimate.ts';
import type { Progress, RunOptions, RunSummary } from './events.ts';
import type { RunPlan } from './plan.ts';
import {
  assembleGrids,
  createRuntime,
  gridDiagnostics,
  type Simulation,
  startSimulation,
  totalPoints,
} from './simulation.ts';

const SLICE_MILLISECONDS = 50;
const REPORT_MILLISECONDS = 150;
/** WebAssembly is slower in a 64-bit memory, so only a run that is estimated to need this much gets one. */
const LONG_ADDRESS_BYTES = 1.5 * 2 ** 30;

/** Wall time that leaves out pauses. */
class Stopwatch {
  #origin = performance.now();

  get seconds(): number {
    return (performance.now() - this.#origin) / 1000;
  }

  async excluding<Result>(wait: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await wait();
    this.#origin += performance.now() - start;
    return result;
  }
}

interface Outcome {
  status: RunSummary['status'];
  diagnostics: Diagnostic[];
}

/**
 * Runs a plan to its end. Bad input that shows during set-up is thrown as an InputError. What goes wrong
 * later gives a failed run that keeps its frames and series.
 */
export async function runPlan(plan: RunPlan, options: RunOptions = {}): Promise<RunSummary> {
  const stopwatch = new Stopwatch();
  const cpuAtStart = process.cpuUsage();
  const emit = options.onEvent ?? (() => {});
  const timer = new StageTimer();
  const grids = timer.during('grid assembly', () => assembleGrids(plan));
  const points = totalPoints([...grids.values()].map(({ grid }) => grid));
  const levelBytes = plan.system.models.map(({ grid }) => grid.refinement?.memoryBytes ?? 0);
  const addressBits =
    Math.max(estimateSystem(plan.system).memoryBytes, ...levelBytes) > LONG_ADDRESS_BYTES ? 64 : 32;
  const runtime = createRuntime(points, options.threads, { backend: options.backend, addressBits, timer });
  try {
    const simulation = timer.during('set-up', () => startSimulation(plan, grids, runtime, options));
    const { stepper, outputs, clock, refiners } = simulation;
    const outcome = await march(plan, simulation, stopwatch, timer, options);
    const taken = timer.during('output', () => {
      outputs.takeFrame();
      outputs.report();
      return outcome.status === 'failed'
        ? { measures: {}, diagnostics: [] }
        : outputs.measure(stepper.steady);
    });
    const { backend } = runtime;
    const cpu = process.cpuUsage(cpuAtStart);
    const summary: RunSummary = {
      status: outcome.status,
      steady: stepper.steady,
      counts: stepper.counting?.counts,
      steps: stepper.steps,
      time: clock.time.value,
      points,
      ...(refiners.length > 0 && { refinement: refiners.map(({ summary }) => summary) }),
      wallSeconds: stopwatch.seconds,
      cpuSeconds: (cpu.user + cpu.system) / 1e6,
      ...(options.resume && { isResumed: true }),
      peakMemoryBytes: process.resourceUsage().maxRSS * 1024,
      threads: runtime.threads,
      backend,
      kernels: runtime.kernelCounts,
      stages: timer.stages,
      measures: taken.measures,
      diagnostics: [
        ...outcome.diagnostics,
        ...simulation.warnings,
        ...gridDiagnostics(grids),
        ...taken.diagnostics,
        ...runtime.notices,
      ],
    };
    emit({ type: 'finished', summary });
    return summary;
  } finally {
    await runtime.close();
  }
}

async function march(
  plan: RunPlan,
  simulation: Simulation,
  stopwatch: Stopwatch,
  timer: StageTimer,
  options: RunOptions,
): Promise<Outcome> {
  const { stepper, outputs } = simulation;
  const progress = trackProgress(plan, simulation, stopwatch);
  const control = async (): Promise<'continue' | 'stop'> => {
    await nextTurn();
    return options.control ? stopwatch.excluding(options.control) : 'continue';
  };
  const { checkpointSeconds = Infinity } = options;
  let reportAt = 0;
  let checkpointAt = stopwatch.seconds + checkpointSeconds;
  while (!stepper.finished) {
    if (performance.now() >= reportAt) {
      timer.during('output', () => outputs.report());
      options.onEvent?.({ type: 'progress', progress: progress() });
      reportAt = performance.now() + REPORT_MILLISECONDS;
    }
    const stops = (await control()) === 'stop';
    if (stopwatch.seconds >= checkpointAt || (stops && checkpointAt < Infinity)) {
      timer.during('output', () => simulation.checkpoint());
      checkpointAt = stopwatch.seconds + checkpointSeconds;
    }
    if (stops) return { status: 'stopped', diagnostics: [] };
    const sliceEnd = performance.now() + SLICE_MILLISECONDS;
    try {
      timer.during('stepping', () => {
        do stepper.advance();
        while (!stepper.finished && performance.now() < sliceEnd);
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { status: 'failed', diagnostics: [error.toDiagnostic()] };
    }
  }
  options.onEvent?.({ type: 'progress', progress: progress() });
  return { status: 'completed', diagnostics: unsettledWarning(plan, simulation) };
}

function unsettledWarning({ stepper: spec }: RunPlan, { stepper }: Simulation): Diagnostic[] {
  if (spec.kind !== 'adams' || spec.steadyTolerance === undefined || stepper.steady) return [];
  const message = 'The end time came before a steady state. Run for longer, if the solution has one.';
  return [{ severity: 'warning', node: spec.node, parameter: 'endTime', message }];
}

/** The time left is the steps to come, times the mean cost of a step. */
function trackProgress(plan: RunPlan, { stepper, clock }: Simulation, stopwatch: Stopwatch): () => Progress {
  const { endTime } = plan.stepper;
  const [setUpSeconds, firstStep] = [stopwatch.seconds, stepper.steps];
  return () => {
    const [time, stepSize, wallSeconds] = [clock.time.value, clock.step.value, stopwatch.seconds];
    const stepsLeft = stepper.finished ? 0 : stepper.stepsLeft;
    const secondsLeft = (stepsLeft * (wallSeconds - setUpSeconds)) / Math.max(1, stepper.steps - firstStep);
    return {
      counts: stepper.counting?.counts,
      step: stepper.steps,
      time,
      endTime,
      stepSize,
      wallSeconds,
      secondsLeft,
    };
  };
}
