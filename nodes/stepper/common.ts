import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { NodeContext, NodeResult } from '../../engine/graph/declaration.ts';
import type { Evolution, ScalarSpec } from '../../engine/physics/scalar/spec.ts';
import type { ModelSpec, SystemSpec } from '../../engine/plan/plan.ts';
import type { StepperSpec } from '../../engine/stepping/spec.ts';
import { channels } from '../output/sampling.ts';
import { describeModel } from '../physics/model.ts';
import { MODEL, type Series, SOLUTION, type Solution } from '../ports.ts';
import { requireFollowable } from './moving.ts';
import { requireRefinable } from './refinable.ts';

export const MODEL_INPUT = {
  model: { type: MODEL, label: 'Model', help: 'A model, or a coupler of several.' },
};

export const SOLUTION_OUTPUT = {
  solution: { type: SOLUTION, label: 'Solution', help: 'For frames, probes and other outputs.' },
};

const STEPPERS: Record<Evolution['kind'], string> = {
  steady: '“Steady solve”',
  harmonic: '“WaveHoltz” or “Steady solve”',
  parabolic: '“Time stepper” or “BDF stepper”',
  hyperbolic: '“Modified-equation stepper” or “Implicit wave stepper”',
};

/** Flows that bring a time scheme of their own. Either stepper for flows runs it, so only the model need be swapped. */
export const OWN_SCHEME_KINDS: string[] = ['ader-flow', 'staggered-flow', 'staggered-spheres'];

/** The kinds of model that the explicit stepper advances. */
const ONE_STEP_KINDS: string[] = ['gas', 'elastic-solid', 'rubber', 'beam', ...OWN_SCHEME_KINDS];

export function isOneStepModel({ kind }: ModelSpec): boolean {
  return ONE_STEP_KINDS.includes(kind);
}

export function refusal({ couplers }: SystemSpec, model: ModelSpec, { label }: NodeContext): InputError {
  const [coupler] = couplers.slice(-1);
  const usual = isOneStepModel(model) ? '“Explicit stepper”' : '“Time stepper”';
  const general = model.kind === 'spectral-flow' ? '“Characteristics stepper”' : usual;
  const fitting = model.kind === 'scalar' && !coupler ? STEPPERS[model.evolution.kind] : general;
  return new InputError(
    `${quote(label)} cannot solve ${coupler ? 'coupled models' : describeModel(model)}.`,
    `Use ${fitting}.`,
    {
      port: 'model',
      source: (coupler ?? model).node,
    },
  );
}

/** The system's only model, which must be a linear scalar one of these kinds. */
export function soleScalar(system: SystemSpec, kinds: Evolution['kind'][], context: NodeContext): ScalarSpec {
  const [model] = system.models;
  if (system.couplers.length === 0 && model.kind === 'scalar' && kinds.includes(model.evolution.kind))
    return model;
  throw refusal(system, model, context);
}

/** A system in which the model is solved directly, as an indefinite one must be. */
export function solvedDirectly(model: ScalarSpec): SystemSpec {
  return { models: [{ ...model, solver: { ...model.solver, method: 'direct' } }], couplers: [] };
}

/** A system whose stepper solves no linear system, and so needs no room for a matrix. */
export function withoutMatrices({ models, couplers }: SystemSpec): SystemSpec {
  return {
    models: models.map((model) =>
      'solver' in model ? { ...model, solver: { ...model.solver, method: 'multigrid' } } : model,
    ),
    couplers,
  };
}

function requireJoinedInterfaces(system: SystemSpec): void {
  const joined = system.couplers.flatMap((coupler) =>
    coupler.kind === 'conjugate-heat' ? coupler.sides : [],
  );
  for (const model of system.models.filter(({ node }) => !joined.includes(node))) {
    const unknowns =
      model.kind === 'scalar'
        ? [model.unknown]
        : model.kind === 'equation'
          ? model.equations.map(({ unknown }) => unknown)
          : [];
    const loose = unknowns.flatMap(({ boundaries }) => boundaries).find(({ kind }) => kind === 'interface');
    if (!loose) continue;
    throw new InputError(
      'Nothing lies beyond this interface.',
      'Join its heat transport to another with a “Conjugate heat” coupler, or use another condition.',
      { node: loose.node },
    );
  }
}

function requireOwnElements({ models }: SystemSpec): void {
  const sharer = models.find(({ kind, grid }) => grid.elementDegree && kind !== 'spectral-flow');
  if (!sharer) return;
  throw new InputError(
    'A spectral-element flow has made elements of the cells of this grid, so no other model can use it.',
    'Give each model an “Overset grid” node of its own.',
    { node: sharer.node, port: 'grid' },
  );
}

/** `series` are the channels that the stepper records itself, each of which has an output port. */
export function stepperResult<Channel extends string = never>(
  system: SystemSpec,
  stepper: StepperSpec,
  summary: string,
  ...series: Channel[]
): NodeResult<{ solution: Solution } & Record<Channel, Series>> {
  requireJoinedInterfaces(system);
  requireOwnElements(system);
  requireFollowable(system, stepper);
  requireRefinable(system, stepper);
  const run = { system, stepper };
  return { outputs: { solution: run, ...channels(stepper.node, run, ...series) }, run, summary };
}
