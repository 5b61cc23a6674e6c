import { availableParallelism } from 'node:os';
import { contentHash } from '../content-hash.ts';
import { type Diagnostic, InputError } from '../diagnostic.ts';
import { ElementSpace } from '../field/elements/element-space.ts';
import { Space } from '../field/space.ts';
import { State } from '../field/state.ts';
import { isElementGrid } from '../grid/elements/element-grid.ts';
import { hasMotion, type OversetGridSpec } from '../grid/grid-spec.ts';
import { Reassembly } from '../grid/moving/reassembly.ts';
import { assembleOversetGrid } from '../grid/overset/assemble.ts';
import { type OversetGrid, PointKind } from '../grid/overset-grid.ts';
import { countPoints } from '../grid/patch.ts';
import { viewGrid } from '../grid/view-grid.ts';
import { Runtime, type RuntimeOptions } from '../kernel/runtime.ts';
import { Outputs } from '../output/outputs.ts';
import type { Clock, Model } from '../physics/model.ts';
import { RefinedSpace } from '../refinement/refined-space.ts';
import { attachRefiners, type Refiner } from '../refinement/refiner.ts';
import { GridMover } from '../stepping/grid-mover.ts';
import { Stages } from '../stepping/stages.ts';
import type { Stepper } from '../stepping/stepper.ts';
import { createStepper } from './create-stepper.ts';
import type { RunOptions } from './events.ts';
import type { RunPlan } from './plan.ts';
import { createModels } from './system.ts';

/** Below this share of the points, a thread costs more in hand-overs than it saves. */
const POINTS_PER_THREAD = 20_000;

/** A grid at the start, and if it moves, what assembles it at other times. */
interface AssembledGrid {
  grid: OversetGrid;
  reassembly?: Reassembly;
}

/** By content hash. Models with equal grids share one. */
export type PlanGrids = Map<string, AssembledGrid>;

function assembleGrid(spec: OversetGridSpec): AssembledGrid {
  if (!hasMotion(spec)) return { grid: assembleOversetGrid(spec) };
  const reassembly = new Reassembly(spec);
  return { grid: reassembly.at(0), reassembly };
}

/** Throws an InputError for a grid that cannot be solved on. */
export function assembleGrids(plan: RunPlan): PlanGrids {
  const specs = new Map(plan.system.models.map(({ grid }) => [contentHash(grid), grid]));
  const grids = new Map([...specs].map(([key, spec]) => [key, assembleGrid(spec)]));
  const fault = gridDiagnostics(grids).find((diagnostic) => diagnostic.severity === 'error');
  if (fault) throw InputError.from(fault);
  return grids;
}

export function gridDiagnostics(grids: PlanGrids): Diagnostic[] {
  return [...grids.values()].flatMap(({ grid }) => grid.diagnostics);
}

export function totalPoints(grids: OversetGrid[]): number {
  return grids
    .flatMap((grid) => grid.patches)
    .flatMap((patch) => [
      countPoints(patch, PointKind.discretization),
      countPoints(patch, PointKind.interpolation),
    ])
    .reduce((sum, count) => sum + count, 0);
}

export function createRuntime(points: number, threads?: number, options?: RuntimeOptions): Runtime {
  const useful = Math.max(1, Math.min(availableParallelism(), Math.floor(points / POINTS_PER_THREAD)));
  return new Runtime(threads ?? useful, options);
}

function createSpace(runtime: Runtime, grid: OversetGrid): Space {
  if (isElementGrid(grid)) return new ElementSpace(runtime, grid);
  const { refinement } = grid.spec;
  return refinement ? new RefinedSpace(runtime, grid, refinement) : new Space(runtime, grid);
}

/** A plan brought to life, ready for its next step. */
export interface Simulation {
  clock: Clock;
  models: Model[];
  stepper: Stepper;
  refiners: Refiner[];
  outputs: Outputs;
  /** What the models and the stepper have warned of so far. */
  warnings: Diagnostic[];
  /** Sends what has gathered and then a checkpoint, if the stepper can go on from one. */
  checkpoint(): void;
}

export function startSimulation(
  plan: RunPlan,
  grids: PlanGrids,
  runtime: Runtime,
  options: RunOptions = {},
): Simulation {
  const { onEvent: emit = () => {}, resume } = options;
  const gridKeys = new Map<Space, string>();
  const spaces = new Map<string, Space>();
  for (const [key, { grid }] of grids) {
    const space = createSpace(runtime, grid);
    gridKeys.set(space, key);
    spaces.set(key, space);
    if (options.onEvent) emit({ type: 'grid', key, grid: viewGrid(grid) });
  }
  const warnings: Diagnostic[] = [];
  const clock = { time: { value: 0 }, step: { value: 0 } };
  const warn = (diagnostic: Diagnostic): void => void warnings.push(diagnostic);
  const models = createModels(plan.system, (spec) => spaces.get(contentHash(spec.grid)) as Space, {
    clock,
    warn,
  });
  const stages = new Stages(runtime.timer);
  const state = new State(runtime.heap);
  state.declareNumbers('time', clock.time);
  state.declareNumbers('step', clock.step);
  const movers = [...spaces]
    .filter(([, space]) => space.moves)
    .map(([key, space]) => {
      const own = models.filter((model) => model.space === space);
      return new GridMover(
        space,
        own.flatMap(({ bodies = [] }) => bodies),
        own.flatMap(({ walls = [] }) => walls),
        grids.get(key)?.reassembly,
      );
    });
  for (const mover of movers) stages.attach('moveGrids', () => mover.moveTo(clock.time.value));
  const setting = { models, clock, warn, stages, state, movers };
  const stepper = createStepper(plan.stepper, setting);
  const refiners = attachRefiners([...spaces.values()], stepper, setting);
  for (const [n, mover] of movers.entries()) mover.declareState(`grid ${n}`, state);
  const outputs = new Outputs({ plan, models, stepper, gridKeys, clock, state, emit });
  stages.attach('sample', () => outputs.sample());
  if (resume) {
    state.load(resume.checkpoint);
    for (const mover of movers) mover.resumeAt(clock.time.value);
    outputs.recall(resume.series);
  } else {
    for (const refiner of refiners) refiner.refineInitialData();
    stepper.start();
  }
  const checkpoint = (): void => {
    if (!stepper.isResumable) return;
    outputs.report();
    const place = { step: stepper.steps, time: clock.time.value, frames: outputs.framesTaken };
    emit({ type: 'checkpoint', checkpoint: { ...place, ...state.snapshot() } });
  };
  return { clock, models, stepper, refiners, outputs, warnings, checkpoint };
}
