import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import type { ElasticSpec } from '../../../engine/physics/solid/spec.ts';
import { when } from '../../parameters.ts';
import { MODEL_OUTPUT, modelResult } from '../model.ts';
import { checkFreeSurfaces } from './free-surfaces.ts';
import { BODY_FORCE, compressible, SOLID_INPUTS, SOLID_NEEDS, solidParts } from './model.ts';

const SCHEMES = { 'second-order': 'Second-order system', 'first-order': 'First-order system' };
const SECOND_ORDER_ONLY = { ...when('scheme', 'second-order'), advanced: true };
/** The largest lambda / mu at which the boundary conditions of the first-order system keep noise from growing. */
const STIFFEST_FIRST_ORDER = 6;

export const linearElasticity = defineNode({
  type: 'physics.linear-elasticity',
  version: 1,
  label: 'Linear elasticity',
  help: 'Small vibrations and stress waves in a solid, in 3D or in plane strain. Both schemes are second-order accurate. Step it with “Explicit stepper”.',
  equations: ['ρ ∂²u/∂t² = ∇·σ + ρf', 'σ = λ(∇·u)I + μ(∇u + ∇uᵀ)'],
  reference:
    'Appelö, Banks, Henshaw and Schwendeman, Numerical Methods for Solid Mechanics on Overlapping Grids: Linear Elasticity',
  inputs: SOLID_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    scheme: {
      kind: 'choice',
      label: 'Scheme',
      help: 'The second-order system steps the displacement alone, and is the faster. The first-order one steps velocity and stress too, by an upwind scheme that suits sharp fronts.',
      default: 'second-order',
      options: options(SCHEMES),
    },
    bodyForce: BODY_FORCE,
    filter: {
      kind: 'number',
      label: 'Filter',
      help: 'The share of the roughest wave that a sixth-order filter removes in each step. Overlapping grids need it.',
      default: 1,
      min: 0,
      max: 1,
      ...SECOND_ORDER_ONLY,
    },
    dissipation: {
      kind: 'number',
      label: 'Dissipation',
      help: 'The strength of a fourth-order damping of the velocity. Raise it if noise grows where unlike grids overlap. It is left out on a single grid.',
      default: 1,
      min: 0,
      ...SECOND_ORDER_ONLY,
    },
    closure: {
      kind: 'choice',
      label: 'Free surfaces',
      help: 'The differences across a surface in the mixed terms. One-sided ones are stable for any λ/μ. Centred ones are for comparison.',
      default: 'one-sided',
      options: options({ 'one-sided': 'One-sided', centred: 'Centred' }),
      ...SECOND_ORDER_ONLY,
    },
  },
  needs: () => SOLID_NEEDS,
  compile(inputs, { scheme: system, bodyForce, dissipation, ...others }, context) {
    const { density, lambda, mu } = compressible(inputs.material);
    const overlaps = inputs.grid.components.length > 1 || inputs.grid.refinement !== undefined;
    const solid: ElasticSpec = {
      kind: 'elastic-solid',
      ...solidParts(inputs, bodyForce, context),
      material: { density, lambda, mu },
      scheme:
        system === 'first-order'
          ? { system }
          : { system, dissipation: overlaps ? dissipation : 0, ...others },
    };
    if (system === 'first-order') {
      checkFreeSurfaces(solid, context);
      if (lambda > STIFFEST_FIRST_ORDER * mu) {
        context.warn(
          `λ/μ is ${formatNumber(lambda / mu)}. Above ${STIFFEST_FIRST_ORDER}, noise at the boundaries can grow in a long run of the first-order system.`,
          'Use the second-order system, or “Incompressible elasticity”.',
          { parameter: 'scheme' },
        );
      }
    }
    return modelResult(solid, SCHEMES[system]);
  },
});
