import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import { hasMotion } from '../../engine/grid/grid-spec.ts';
import { LEVEL_FIELD } from '../../engine/grid/refinement-spec.ts';
import { fieldNames } from '../../engine/plan/field-names.ts';
import type { ModelSpec, SystemSpec } from '../../engine/plan/plan.ts';
import { SCHEMES } from '../../engine/stepping/multistep.ts';
import type { StepperSpec } from '../../engine/stepping/spec.ts';

/** Levels change every few steps, so only a run that solves no linear system can have them. */
export function requireRefinable({ models }: SystemSpec, stepper: StepperSpec): void {
  for (const model of models) {
    const { refinement } = model.grid;
    if (!refinement) continue;
    requireExplicit(model, stepper, refinement.node);
    if (hasMotion(model.grid) && stepper.kind !== 'one-step') {
      throw new InputError(
        'Only under a gas can a grid both move and be refined.',
        'Remove the motion, or the refinement.',
        {
          node: refinement.node,
        },
      );
    }
    if (model.kind === 'scalar' && model.grid.layers > 1 && model.closure !== 'extrapolation') {
      throw new InputError(
        'Above second order, this boundary closure is built for one fixed grid, so it cannot serve a refined one.',
        'Choose extrapolation, or the order 2.',
        { node: model.node, parameter: 'closure' },
      );
    }
    const offered = models
      .filter(({ grid }) => grid.refinement?.node === refinement.node)
      .flatMap(fieldNames)
      .filter((name) => name !== LEVEL_FIELD);
    const unknown = refinement.fields.find((name) => !offered.includes(name));
    if (unknown !== undefined) {
      throw new InputError(
        `The model has no field ${quote(unknown)} to watch.`,
        `Choose among ${offered.join(', ')}.`,
        { node: refinement.node, parameter: 'fields' },
      );
    }
  }
}

function requireExplicit(model: ModelSpec, stepper: StepperSpec, node: string): void {
  if (model.kind === 'incompressible-flow' || model.kind === 'rubber') {
    throw new InputError(
      `An incompressible ${model.kind === 'rubber' ? 'solid' : 'flow'} solves for its pressure over the whole grid at once, and refinement serves only explicit models.`,
      'Remove the refinement, and add a finer component grid where detail matters.',
      { node },
    );
  }
  if (stepper.kind === 'one-step' || stepper.kind === 'modified-equation') return;
  if (stepper.kind === 'adams' && !SCHEMES[stepper.scheme].implicitDiffusion) return;
  const cause = 'This stepper solves over the whole grid at once, and refinement serves only explicit steps.';
  if (stepper.kind === 'adams') {
    throw new InputError(cause, 'Choose an explicit scheme, or remove the refinement.', {
      node: stepper.node,
      parameter: 'scheme',
    });
  }
  throw new InputError(
    cause,
    'Remove the refinement. Or use “Modified-equation stepper” for a wave, or an explicit scheme of “Time stepper” for transport.',
    { node: stepper.node, port: 'model' },
  );
}
