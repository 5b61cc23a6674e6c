import { LEVEL_FIELD } from '../grid/refinement-spec.ts';
import { BEAM_FIELDS } from '../physics/beam/beam-spec.ts';
import { flowFieldNames } from '../physics/fluid/spec.ts';
import { fractionNames } from '../physics/gas/gas-spec.ts';
import { errorName, type UnknownSpec } from '../physics/scalar/spec.ts';
import { solidFieldNames } from '../physics/solid/field-names.ts';
import { isSolid, stressLawOf } from '../physics/solid/spec.ts';
import { instantFieldNames, spectralFieldNames } from '../physics/spectral/field-names.ts';
import { isStaggered } from '../physics/staggered/spec.ts';
import { VELOCITY_NAMES } from '../physics/velocity-names.ts';
import type { ModelSpec } from './plan.ts';

/** The fields that outputs can read from a model, in the order in which frames hold them. */
export function fieldNames(model: ModelSpec): string[] {
  return [...modelFields(model), ...(model.grid.refinement ? [LEVEL_FIELD] : [])];
}

function modelFields(model: ModelSpec): string[] {
  switch (model.kind) {
    case 'incompressible-flow':
    case 'ader-flow':
    case 'staggered-flow':
    case 'staggered-spheres':
      return flowFieldNames(model.grid.dimension);
    case 'spectral-flow':
      return spectralFieldNames(model);
    case 'gas':
      return [
        'density',
        ...VELOCITY_NAMES.slice(0, model.grid.dimension),
        'p',
        ...fractionNames(model),
        'temperature',
        'speed',
        'mach',
        'schlieren',
      ];
    case 'scalar':
      return [...(model.background ? ['total'] : []), ...ownFields(model.unknown)];
    case 'elastic-solid':
    case 'rubber':
      return solidFieldNames(model.grid.dimension, stressLawOf(model) !== undefined);
    case 'beam':
      return [...BEAM_FIELDS];
    case 'equation':
      return model.equations.flatMap(({ unknown }) => ownFields(unknown));
  }
}

function ownFields(unknown: UnknownSpec): string[] {
  return unknown.exact ? [unknown.name, errorName(unknown)] : [unknown.name];
}

/** Those whose exact values follow from the model's manufactured solution, if it has one. */
export function manufacturedFieldNames(model: ModelSpec): string[] {
  if (model.kind === 'beam') return model.manufactured ? BEAM_FIELDS.slice(0, 2) : [];
  if (
    model.kind === 'incompressible-flow' ||
    model.kind === 'ader-flow' ||
    isStaggered(model) ||
    isSolid(model)
  )
    return model.exact ? modelFields(model) : [];
  if (model.kind === 'spectral-flow') return model.exact ? instantFieldNames(model.grid.dimension) : [];
  if (model.kind === 'gas')
    return model.manufactured ? modelFields(model).filter((name) => name !== 'schlieren') : [];
  const unknowns = model.kind === 'scalar' ? [model.unknown] : model.equations.map(({ unknown }) => unknown);
  return unknowns.flatMap(({ name, exact }) => (exact ? [name] : []));
}
