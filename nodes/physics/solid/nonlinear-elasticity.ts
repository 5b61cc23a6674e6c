import { defineNode, options } from '../../../engine/graph/declaration.ts';
import type { ElasticSpec } from '../../../engine/physics/solid/spec.ts';
import { MODEL_OUTPUT, modelResult } from '../model.ts';
import { checkFreeSurfaces } from './free-surfaces.ts';
import { BODY_FORCE, compressible, SOLID_INPUTS, SOLID_NEEDS, solidParts } from './model.ts';

const LAWS = {
  'neo-hookean': 'Neo-Hookean',
  'saint-venant-kirchhoff': 'Saint Venant-Kirchhoff',
  linear: 'Linear',
};
const SHARE = { kind: 'number', default: 0.5, min: 0, max: 1, advanced: true } as const;

export const nonlinearElasticity = defineNode({
  type: 'physics.nonlinear-elasticity',
  version: 1,
  label: 'Nonlinear elasticity',
  help: 'A hyperelastic solid that may turn, bend and stretch far, in 3D or in plane strain. Its grid is the undeformed body. Step it with “Explicit stepper”, alone or coupled to a gas.',
  equations: [
    'ρ ∂²u/∂t² = ∇·P + ρf, F = I + ∇u, J = det F',
    'Neo-Hookean: P = μF + (λ ln J − μ)F⁻ᵀ',
    'Saint Venant-Kirchhoff: P = F(λ tr E I + 2μE), E = (FᵀF − I)/2',
  ],
  reference:
    'Banks, Henshaw, Kapila and Schwendeman, An Added-Mass Partition Algorithm for Fluid-Structure Interactions of Compressible Fluids and Nonlinear Solids',
  inputs: SOLID_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    law: {
      kind: 'choice',
      label: 'Law',
      help: 'All three agree for small motions. The neo-Hookean law holds for large strains. Saint Venant-Kirchhoff fails under strong compression. The linear law takes a turn for a strain, and is for comparison.',
      default: 'neo-hookean',
      options: options(LAWS),
    },
    bodyForce: BODY_FORCE,
    dissipation: {
      ...SHARE,
      label: 'Dissipation',
      help: 'The share of the roughest wave of displacement and tangential stress that is removed in each step. Overlapping grids need it.',
    },
    relaxation: {
      ...SHARE,
      label: 'Stress relaxation',
      help: 'The share by which each step draws the stress towards that of the displacement, so that the two do not drift apart.',
    },
  },
  needs: () => SOLID_NEEDS,
  compile(inputs, { bodyForce, ...scheme }, context) {
    const material = compressible(inputs.material);
    const solid: ElasticSpec = {
      kind: 'elastic-solid',
      ...solidParts(inputs, bodyForce, context),
      material,
      scheme: { system: 'hyperelastic', ...scheme },
    };
    checkFreeSurfaces(solid, context);
    return modelResult(solid, LAWS[scheme.law]);
  },
});
