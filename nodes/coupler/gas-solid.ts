import type { GasSolidSpec } from '../../engine/coupling/gas-solid/spec.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import type { GasSpec } from '../../engine/physics/gas/gas-spec.ts';
import { isSolid, type SolidSpec, stressLawOf } from '../../engine/physics/solid/spec.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import { boundaries, vectorFormula, when } from '../parameters.ts';
import { describeModel } from '../physics/model.ts';
import { MODEL } from '../ports.ts';
import { COUPLING_PARAMETERS } from './coupling-parameters.ts';
import { withInterface } from './interface.ts';
import { soleModel } from './sole-model.ts';

function gasOf(system: SystemSpec): GasSpec {
  const remedy = 'Wire in a “Compressible gas” itself, and all its solids into this one node.';
  return soleModel(system, (model) => model.kind === 'gas', 'gas', remedy);
}

function solidOf({ models: [model], couplers }: SystemSpec): SolidSpec {
  const place = { port: 'solids', source: (couplers.at(-1) ?? model).node };
  if (couplers.length > 0 || !isSolid(model) || !stressLawOf(model)) {
    throw new InputError(
      `This wire brings ${couplers.length > 0 ? 'coupled models' : isSolid(model) ? 'a solid for small motions' : describeModel(model)}.`,
      'Wire in “Nonlinear elasticity”, which has a linear law too.',
      place,
    );
  }
  if (model.grid.dimension === 2 && !model.grid.refinement) return model;
  throw new InputError('A solid in a gas needs a 2D grid without refinement.', 'Give it such a grid.', place);
}

/** The one solid that has this boundary, which must be a wall of the gas and a free or loaded surface of the solid. */
function ownerOf(name: string, gas: GasSpec, solids: SolidSpec[]): SolidSpec {
  const conditionIn = (model: GasSpec | SolidSpec): { kind: string; node: string } | undefined =>
    model.boundaries.find((condition) => condition.boundaries.includes(name));
  const owners = solids.filter(conditionIn);
  if (owners.length !== 1) {
    throw new InputError(
      `${owners.length === 0 ? 'No solid has' : 'Several solids have'} a boundary ${quote(name)}.`,
      'Give each interface one name of its own, in the grids of both the gas and its solid.',
      { parameter: 'boundaries' },
    );
  }
  const needs = [
    { condition: conditionIn(gas), kind: 'slip', label: '“Gas wall”', side: 'gas' },
    { condition: conditionIn(owners[0]), kind: 'traction', label: '“Traction”', side: 'solid' },
  ];
  const unmet = needs.find(({ condition, kind }) => condition?.kind !== kind);
  if (!unmet) return owners[0];
  throw new InputError(
    `The ${unmet.side} has the wrong condition on the interface ${quote(name)}.`,
    `Give that boundary a ${unmet.label}.`,
    { node: unmet.condition?.node },
  );
}

function requireAlikeForced(gas: GasSpec, solids: SolidSpec[]): void {
  const odd = solids.find(({ exact }) => (exact?.forced === true) !== gas.manufactured);
  if (!odd) return;
  throw new InputError(
    'Only one of the gas and this solid is manufactured.',
    'Give both a manufactured solution, or neither.',
    { port: 'solids', source: odd.node },
  );
}

export const gasSolid = defineNode({
  type: 'coupler.gas-solid',
  version: 1,
  label: 'Gas and solids',
  help: 'A gas bends, turns and carries nonlinear elastic solids, in 2D. Each interface is a “Gas wall” of the gas and a “Traction” of a solid, and the gas’s grids there follow it. The added-mass coupling is stable however light the solid.',
  equations: [
    'n·v = n·v̄',
    'σ̄n = −(p − pₑ)n',
    'v = (z̄v̄ + zv + w − w̄)/(z̄ + z), for normal stresses w and impedances z',
  ],
  reference:
    'Banks, Henshaw, Kapila and Schwendeman, An Added-Mass Partition Algorithm for Fluid-Structure Interactions of Compressible Fluids and Nonlinear Solids',
  inputs: {
    gas: { type: MODEL, label: 'Gas', help: 'A compressible gas, with a strip along each interface.' },
    solids: {
      type: MODEL,
      label: 'Solids',
      help: 'Nonlinear elasticity, each on its own grid.',
      multiple: true,
    },
  },
  outputs: { model: { type: MODEL, label: 'Model', help: 'All together, for the explicit stepper.' } },
  parameters: {
    boundaries: {
      ...boundaries(
        'interface',
        'The boundaries where they touch. Each has the same name in the gas and in one solid.',
      ),
      label: 'Interfaces',
    },
    ambientPressure: {
      kind: 'number',
      label: 'Ambient pressure',
      help: 'pₑ, the pressure of the gas at which the solids bear no load.',
      default: 1,
      min: 0,
    },
    ...COUPLING_PARAMETERS,
    projection: {
      kind: 'choice',
      label: 'Projection',
      help: 'The simplified one takes the impedance of the unstrained solid, and the full one that of its present strain. Their results hardly differ.',
      default: 'simplified',
      options: options({ simplified: 'Simplified', full: 'Full' }),
      ...when('coupling', 'amp'),
      advanced: true,
    },
    wallMotion: {
      ...vectorFormula(
        'Manufactured wall',
        [0, 0, 0],
        'If both models are manufactured, the displacement of the gas’s wall. It is ignored otherwise.',
      ),
      advanced: true,
    },
  },
  compile(inputs, parameters, { node }) {
    const { ambientPressure, coupling, projection, subIterations: most, relaxation, tolerance } = parameters;
    const [gas, solids] = [gasOf(inputs.gas), inputs.solids.map(solidOf)];
    const names = [...new Set(parameters.boundaries)];
    const grid = names.reduce((deforming, name) => withInterface(deforming, name, node), gas.grid);
    const interfaces = names.map((name) => ({ name, solid: ownerOf(name, gas, solids).node }));
    const dry = solids.find((solid) => !interfaces.some((wet) => wet.solid === solid.node));
    if (dry) {
      throw new InputError(
        'This solid does not touch the gas.',
        'Name one of its boundaries among the interfaces.',
        {
          port: 'solids',
          source: dry.node,
        },
      );
    }
    requireAlikeForced(gas, solids);
    const coupler: GasSolidSpec = {
      kind: 'gas-solid',
      node,
      gas: gas.node,
      interfaces,
      ambientPressure,
      coupling,
      projection,
      subIterations: { most, relaxation, tolerance },
      ...(gas.manufactured && { wallMotion: parameters.wallMotion }),
    };
    const model: SystemSpec = { models: [{ ...gas, grid }, ...solids], couplers: [coupler] };
    return {
      outputs: { model },
      summary: `${names.join(', ')}: ${coupling === 'amp' ? 'added-mass' : 'traditional'}`,
    };
  },
});
