import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { countOf } from '../../../engine/expression/wording.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import { hasMotion } from '../../../engine/grid/grid-spec.ts';
import { SphereLayout } from '../../../engine/grid/spheres/sphere-layout.ts';
import { withPoles } from '../../../engine/grid/spheres/with-poles.ts';
import type { SpheresSpec } from '../../../engine/physics/staggered/spec.ts';
import { boundaryNames } from '../../grid/assembly.ts';
import { positive, when } from '../../parameters.ts';
import { FLOW_INPUTS, requireUnrefined } from '../flow/model.ts';
import { MODEL_OUTPUT, modelResult } from '../model.ts';
import { STAGGERED_PARAMETERS, staggeredSpec } from './common.ts';

const AXES = ['x', 'y', 'z'];
const HELD = when('flowRate', ...AXES);

function requireFitConditions({ node, grid, boundaries, exact, equations, flowRate }: SpheresSpec): void {
  const { shells, periodic } = SphereLayout.of(grid);
  const surfaces = boundaryNames(shells.map(({ component }) => component));
  for (const { kind, node: source, boundaries: names } of boundaries) {
    if (kind === 'outflow') {
      throw new InputError(
        'The staggered scheme for spheres has no outflow.',
        'Make the box periodic, give the velocity there with an “Inflow”, or use “Incompressible flow”.',
        { node: source },
      );
    }
    if (kind !== 'wall' && names.some((name) => surfaces.includes(name)))
      throw new InputError(
        'The staggered scheme for spheres lets the fluid neither slip on a sphere nor cross it.',
        'Give it a “Wall”, or use “Incompressible flow”.',
        { node: source },
      );
  }
  if (exact && equations === 'stokes' && hasMotion(grid)) {
    throw new InputError(
      'Stokes flow holds in the frame of the spheres, so a manufactured one needs spheres that stay still.',
      'Choose the Navier-Stokes equations.',
      { node, parameter: 'equations' },
    );
  }
  if (flowRate && !periodic[flowRate.axis]) {
    throw new InputError(
      `The box is not periodic along ${AXES[flowRate.axis]}, so no force can change the flow rate.`,
      'Make those faces periodic, or choose another axis.',
      { node, parameter: 'flowRate' },
    );
  }
}

export const staggeredSpheres = defineNode({
  type: 'physics.staggered-spheres',
  version: 1,
  label: 'Staggered spheres',
  help: 'Incompressible flow round fixed, driven or free spheres in a box. Each shell becomes one staggered grid with poles, which follows its sphere but does not turn. The step is explicit, so the scheme suits low Reynolds numbers and spheres that keep apart.',
  equations: ['∂u/∂t + ∇·(uu) + ∇q = ν∇²u + f + a', '∇·u = 0', 'm dv/dt = ∮ σn dS + (m − ρV) g + ρV a'],
  reference:
    'Vreman, A staggered overset grid method for resolved simulation of incompressible flow around moving spheres',
  inputs: FLOW_INPUTS,
  outputs: MODEL_OUTPUT,
  parameters: {
    ...STAGGERED_PARAMETERS,
    flowRate: {
      kind: 'choice',
      label: 'Hold the flow rate',
      help: 'A uniform pressure gradient along a periodic axis, ρa, is set at each step to hold the mean velocity of the fluid. It falls short by a times the step.',
      default: 'off',
      options: options({ off: 'No', x: 'Along x', y: 'Along y', z: 'Along z' }),
    },
    meanVelocity: {
      kind: 'number',
      label: 'Mean velocity',
      help: 'Over the fluid, without the spheres.',
      default: 1,
      ...HELD,
    },
    largestAcceleration: {
      kind: 'number',
      label: 'Largest acceleration',
      help: 'A cap on a, or 0 for none.',
      default: 0,
      min: 0,
      ...HELD,
      advanced: true,
    },
    tolerance: {
      ...positive(
        'Pressure tolerance',
        1e-5,
        'The largest residual of the pressure, as a share of the less of U² and νU/d. U is the greatest speed.',
      ),
      max: 0.1,
      advanced: true,
    },
    takesLightSpheres: {
      kind: 'switch',
      label: 'Try light spheres',
      help: 'Runs free spheres of less than half the fluid’s density, to show that the scheme is then unstable.',
      default: false,
      advanced: true,
    },
  },
  compile({ grid: given, conditions }, parameters, context) {
    const { flowRate, meanVelocity, largestAcceleration, takesLightSpheres, viscosity } = parameters;
    if (given.dimension === 2)
      throw new InputError('Spheres need a 3D grid.', 'Use “Staggered flow” in 2D.', {
        port: 'grid',
        source: given.node,
      });
    requireUnrefined(given, 'A staggered flow');
    const grid = withPoles(given);
    const flow: SpheresSpec = {
      kind: 'staggered-spheres',
      ...staggeredSpec(grid, conditions, parameters, context),
      ...(flowRate !== 'off' && {
        flowRate: { axis: AXES.indexOf(flowRate), meanVelocity, largestAcceleration },
      }),
      takesLightSpheres,
    };
    requireFitConditions(flow);
    return modelResult(
      flow,
      `Viscosity ${formatNumber(viscosity)}, ${countOf(grid.components.length - 1, 'sphere')}`,
    );
  },
});
