import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { findDivergence } from '../../../engine/expression/divergence.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { defineNode, type NodeContext, options } from '../../../engine/graph/declaration.ts';
import type { RubberSpec } from '../../../engine/physics/solid/spec.ts';
import { MODEL_OUTPUT, modelResult, SOLVER_PARAMETERS, solverSpec } from '../model.ts';
import { checkFreeSurfaces } from './free-surfaces.ts';
import { BODY_FORCE, SOLID_INPUTS, SOLID_NEEDS, solidParts } from './model.ts';
import type { SolidCondition } from './ports.ts';

const SCHEMES = { 'modified-equation': 'Modified equation', 'predictor-corrector': 'Predictor-corrector' };
const NEARLY_INCOMPRESSIBLE = 0.49;

function checkDivergence(conditions: SolidCondition[], { warn }: NodeContext): void {
  for (const condition of conditions) {
    const { node } = condition;
    if (
      condition.role === 'exact' &&
      condition.exact.forced &&
      findDivergence(condition.exact.displacement)
    ) {
      throw new InputError(
        'The displacement has a divergence, so no incompressible solid can match it.',
        'Derive it from a stream function ψ, as (∂ψ/∂y, -∂ψ/∂x).',
        { node, parameter: 'displacement' },
      );
    }
    if (condition.role !== 'initial') continue;
    for (const parameter of ['displacement', 'velocity'] as const) {
      if (!findDivergence(condition.initial[parameter])) continue;
      warn(
        `The initial ${parameter} has a divergence, which an incompressible solid cannot have. The run damps it away, with a burst of pressure.`,
        'Give formulas that keep the volume.',
        { node, parameter },
      );
    }
  }
}

export const incompressibleElasticity = defineNode({
  type: 'physics.incompressible-elasticity',
  version: 1,
  label: 'Incompressible elasticity',
  help: 'Small vibrations of rubber or soft tissue, in 3D or in plane strain. Only the shear speed limits the step. Displacement and pressure are both second-order accurate. Step it with “Explicit stepper”.',
  equations: ['ρ ∂²u/∂t² = −∇p + μ∇²u + ρf', '∇·u = 0'],
  reference:
    'Banks, Henshaw, Newell and Schwendeman, Fractional-Step Finite Difference Schemes for Incompressible Elasticity on Overset Grids',
  inputs: SOLID_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    scheme: {
      kind: 'choice',
      label: 'Scheme',
      help: 'The modified-equation scheme solves for the pressure once a step. The predictor-corrector has the velocity as an unknown, and takes three times the work.',
      default: 'modified-equation',
      options: options(SCHEMES),
    },
    bodyForce: BODY_FORCE,
    removesDrift: {
      kind: 'switch',
      label: 'Remove drift',
      help: 'Keeps a free body in place, by taking out its rigid motion every 200 steps.',
      default: false,
    },
    dissipation: {
      kind: 'number',
      label: 'Upwind dissipation',
      help: 'Free surfaces and overlaps are unstable without it. 1 is the most that leaves the step as it is.',
      default: 1,
      min: 0,
      max: 1,
      advanced: true,
    },
    divergenceDamping: {
      kind: 'number',
      label: 'Divergence damping',
      help: 'The share of any rate of swelling that the pressure removes in a step. It must be below 2.',
      default: 1,
      min: 0,
      max: 1.99,
      advanced: true,
    },
    ...SOLVER_PARAMETERS,
  },
  needs: () => SOLID_NEEDS,
  compile(inputs, { bodyForce, solver, tolerance, ...scheme }, context) {
    const { density, lambda, mu } = inputs.material;
    const rubber: RubberSpec = {
      kind: 'rubber',
      ...solidParts(inputs, bodyForce, context),
      material: { density, mu },
      ...scheme,
      solver: solverSpec({ solver, tolerance }, { ...inputs.grid, layers: 1 }),
    };
    const held = rubber.boundaries.find(({ kind }) => kind !== 'traction');
    if (scheme.removesDrift && held) {
      throw new InputError(
        `The solid is held at ${quote(held.boundaries[0])}, so it cannot drift.`,
        'Switch this off, or free every boundary.',
        { parameter: 'removesDrift' },
      );
    }
    const ratio = lambda === undefined ? 0.5 : lambda / (2 * (lambda + mu));
    if (ratio < NEARLY_INCOMPRESSIBLE) {
      context.warn(
        `The material has a Poisson’s ratio of ${formatNumber(ratio)}, but this model takes it as 0.5 and keeps only the shear modulus.`,
        'Make the material incompressible, or use “Linear elasticity”.',
        { port: 'material' },
      );
    }
    checkDivergence(inputs.conditions, context);
    checkFreeSurfaces(rubber, context);
    return modelResult(rubber, SCHEMES[scheme.scheme]);
  },
});
