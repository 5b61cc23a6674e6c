import { InputError } from '../../engine/diagnostic.ts';
import { type NodeResult, options } from '../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import type { LinearSolverSpec } from '../../engine/linear/solver.ts';
import type { ScalarSpec } from '../../engine/physics/scalar/spec.ts';
import { isSolid } from '../../engine/physics/solid/spec.ts';
import { isStaggered } from '../../engine/physics/staggered/spec.ts';
import { bestSolver, type Solves } from '../../engine/plan/estimate.ts';
import { fieldNames } from '../../engine/plan/field-names.ts';
import type { ModelSpec, SystemSpec } from '../../engine/plan/plan.ts';
import { MODEL, OVERSET_GRID } from '../ports.ts';

export const GRID_INPUT = { type: OVERSET_GRID, label: 'Grid', help: 'The domain to solve on.' };

export const MODEL_OUTPUT = {
  model: { type: MODEL, label: 'Model', help: 'For a time stepper or a coupler.' },
};

export const SOLVER_PARAMETERS = {
  solver: {
    kind: 'choice',
    label: 'Linear solver',
    help: 'Automatic takes the direct solver for small grids and for many solves in 2D, and multigrid otherwise.',
    default: 'automatic',
    options: options({
      automatic: 'Automatic',
      direct: 'Direct',
      multigrid: 'Multigrid',
      bicgstab: 'BiCGStab',
      gmres: 'GMRES',
    }),
    advanced: true,
  },
  tolerance: {
    kind: 'number',
    label: 'Solver tolerance',
    help: 'The relative residual at which an iterative solver stops.',
    default: 1e-7,
    above: 0,
    max: 0.1,
    advanced: true,
  },
} as const;

export function solverSpec(
  { solver, tolerance }: { solver: LinearSolverSpec['method'] | 'automatic'; tolerance: number },
  grid: OversetGridSpec,
  solves: Solves = 'many',
): LinearSolverSpec {
  return { method: solver === 'automatic' ? bestSolver(grid, solves) : solver, tolerance };
}

export function modelResult(model: ModelSpec, summary: string): NodeResult<{ model: SystemSpec }> {
  if (model.grid.poles && model.kind !== 'staggered-spheres') {
    throw new InputError(
      'A shell of this grid is one patch with poles, which only “Staggered spheres” can solve on.',
      'Cover the shell with two or three patches, or use that model.',
      { port: 'grid', source: model.grid.node },
    );
  }
  return {
    outputs: { model: { models: [model], couplers: [] } },
    setting: { fields: fieldNames(model) },
    summary,
  };
}

export function isHeat(model: ModelSpec): model is ScalarSpec {
  return model.kind === 'scalar' && model.conductivity !== undefined;
}

/** For messages. */
export function describeModel(model: ModelSpec): string {
  if (isSolid(model)) return 'a solid';
  if (model.kind === 'beam') return 'a beam';
  if (isStaggered(model)) return 'a staggered flow';
  if (model.kind === 'spectral-flow') return 'a spectral-element flow';
  if (model.kind === 'ader-flow') return 'an ADER flow';
  if (model.kind === 'gas') return 'a compressible gas';
  if (model.kind !== 'scalar')
    return model.kind === 'equation' ? 'a custom equation' : 'an incompressible flow';
  const names = {
    steady: 'a Poisson problem',
    harmonic: 'a Helmholtz problem',
    parabolic: 'advection and diffusion',
    hyperbolic: 'a wave',
  };
  return isHeat(model) ? 'heat transport' : names[(model as ScalarSpec).evolution.kind];
}
