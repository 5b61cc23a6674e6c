import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { defineNode } from '../../engine/graph/declaration.ts';
import type { ScalarSpec } from '../../engine/physics/scalar/spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { isHeat } from '../physics/model.ts';
import { requireSecondOrder } from '../physics/order.ts';
import { MODEL } from '../ports.ts';

function heatOf({ models, couplers }: SystemSpec, port: string): ScalarSpec {
  const place = { port, source: (couplers.at(-1) ?? models[0]).node };
  const heat = models.find(isHeat);
  if (couplers.some(({ kind }) => kind === 'conjugate-heat')) {
    throw new InputError(
      'The heat on this wire is joined to another domain already.',
      'Put all bodies of one material into one overset grid.',
      place,
    );
  }
  if (!heat)
    throw new InputError(
      'This wire brings no heat transport.',
      'Wire in “Heat transport”, or a “Buoyancy” coupler that holds it.',
      place,
    );
  if (!heat.unknown.boundaries.some(({ kind }) => kind === 'interface')) {
    throw new InputError(
      'None of its boundaries is an interface.',
      'Wire in an “Interface” node for the boundary where the domains touch.',
      { node: heat.node, port: 'conditions' },
    );
  }
  requireSecondOrder(heat, 'Conjugate heat');
  return heat;
}

export const conjugateHeat = defineNode({
  type: 'coupler.conjugate-heat',
  version: 1,
  label: 'Conjugate heat',
  help: 'Heat passes between two domains that touch: two solids, or a solid and a flow. Each has its own grid, and their points need not match. It is stable for any two materials.',
  equations: ['T₁ = T₂', 'k₁ ∂T₁/∂n = k₂ ∂T₂/∂n'],
  inputs: {
    first: { type: MODEL, label: 'First side', help: 'Heat transport, alone or carried by a flow.' },
    second: { type: MODEL, label: 'Second side', help: 'Heat transport on another grid.' },
  },
  outputs: {
    model: { type: MODEL, label: 'Model', help: 'Both together, for a semi-implicit time stepper.' },
  },
  parameters: {},
  compile({ first, second }, _parameters, { node }) {
    const sides = [heatOf(first, 'first'), heatOf(second, 'second')];
    if (sides[0].grid.node === sides[1].grid.node || sides[0].grid.dimension !== sides[1].grid.dimension) {
      throw new InputError(
        'The two sides need two grids of one dimension.',
        'Give each domain its own overset grid.',
        { port: 'second' },
      );
    }
    const model: SystemSpec = {
      models: [...first.models, ...second.models],
      couplers: [
        ...first.couplers,
        ...second.couplers,
        { kind: 'conjugate-heat', node, sides: sides.map((side) => side.node) },
      ],
    };
    return {
      outputs: { model },
      summary: `Conductivities ${sides.map(({ conductivity = 1 }) => formatNumber(conductivity)).join(' and ')}`,
    };
  },
});
